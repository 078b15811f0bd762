export type DialectName = "draft-03" | "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12";

/** What a metaschema asks of a keyword's value. `metaschema.ts` checks each. */
export type Shape =
  | "any"
  | "string"
  | "boolean"
  | "number"
  | "positive-number"
  | "count"
  | "list"
  | "distinct-list"
  | "names"
  | "some-names"
  | "names-map"
  | "type"
  | "type-or-schema"
  | "id"
  | "anchor"
  | "vocabulary"
  | "schema"
  | "schema-or-boolean"
  | "schema-list"
  | "schema-or-list"
  | "schema-map"
  | "dependencies";

export interface Keyword {
  shape: Shape;
  /** Assertions and applicators decide verdicts. A container only stores subschemas for references. */
  role: "core" | "assertion" | "applicator" | "annotation" | "container";
  /** Its subschemas apply to the same instance, not to a property or an item. */
  inPlace?: true;
  /** Instances of other types pass it. */
  appliesTo?: "string" | "number" | "object" | "array";
  /** It does nothing without this sibling. */
  needs?: string;
}

export interface Dialect {
  name: DialectName;
  /** 3, 4, 6, 7, 19 or 20, for `since` and `until`. */
  rank: number;
  /** The official spelling for `$schema`. */
  uri: string;
  idKeyword: "id" | "$id";
  /** By the specification, `$ref` switches its siblings off. Ajv applies them all the same. */
  refHidesSiblings: boolean;
  hasBooleanSchemas: boolean;
  /** The dialect's own keywords. */
  keywords: ReadonlyMap<string, Keyword>;
}

type Changes = Partial<Omit<Dialect, "keywords">> & { keywords: Record<string, Keyword>; drops?: string[] };

export function extend(base: Dialect, { keywords, drops = [], ...changes }: Changes): Dialect {
  const merged = new Map([...base.keywords, ...Object.entries(keywords)]);
  for (const name of drops) merged.delete(name);
  return { ...base, ...changes, keywords: merged };
}

export function decidesVerdicts(keyword: Keyword | undefined): boolean {
  return keyword?.role === "assertion" || keyword?.role === "applicator";
}

/** The one type of instance that a key is for, if it has one. `format` counts as a keyword for strings. */
export function subjectOfKey(key: string, dialect: Dialect): Keyword["appliesTo"] {
  return key === "format" ? "string" : dialect.keywords.get(key)?.appliesTo;
}

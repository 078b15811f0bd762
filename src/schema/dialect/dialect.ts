export type DraftName = "draft-03" | "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12";

/** The dialects of the schemas inside API descriptions. OpenAPI 3.2 keeps that of 3.1. */
export type EmbeddedDialectName =
  "swagger-2.0" | "swagger-2.0-parameter" | "openapi-3.0" | "openapi-3.1" | "asyncapi" | "kubernetes";

export type DialectName = DraftName | EmbeddedDialectName;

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
  /** Its `mapping` refers to schemas, as that of OpenAPI's `discriminator` does. */
  hasMapping?: true;
}

export interface Dialect {
  name: DialectName;
  /** The draft that an API description's dialect builds on. A rule for that draft runs here too. */
  base?: Dialect;
  /** 3, 4, 6, 7, 19 or 20: the age of its draft, for sorting. For what a dialect can do, ask the fields below. */
  rank: number;
  /** The official spelling for `$schema`. */
  uri: string;
  idKeyword: "id" | "$id";
  /** An id makes a resource, from which the references inside it start. */
  idsSetBase: boolean;
  /** How its validators read a pattern: by ECMA-262 with the `u` flag or without it, or as Go's RE2 does. */
  patternSyntax: "unicode" | "legacy" | "re2";
  /** What `type` may name, and whether it may list several. */
  typeNames: ReadonlySet<unknown>;
  hasTypeLists: boolean;
  /** `type: array` must have `items` beside it. */
  arraysNeedItems: boolean;
  /** By the specification, `$ref` switches its siblings off. Ajv applies them all the same. */
  refHidesSiblings: boolean;
  hasBooleanSchemas: boolean;
  /** It has `unevaluatedProperties` and `unevaluatedItems`, so what a subschema evaluates can change a verdict. */
  hasUnevaluated: boolean;
  /** Those two have a vocabulary of their own, and are no part of the applicators'. */
  hasUnevaluatedVocabulary: boolean;
  /** `required` is `true` in a property's own subschema, and no list of names in the object's. */
  requiredIsFlag: boolean;
  /** `exclusiveMinimum` and `exclusiveMaximum` are booleans that change `minimum` and `maximum`. */
  exclusiveIsFlag: boolean;
  /** `1.0` has the type `integer`. */
  zeroFractionIsInteger: boolean;
  /** The keyword that lists a subschema for each position of an array. */
  tupleKeyword: "items" | "prefixItems";
  /** The keyword for the items after those positions. */
  restKeyword: "additionalItems" | "items";
  /** An entry of `dependencies` may be one name, without a list around it. */
  dependencyMayBeName: boolean;
  /** Its metaschema takes an empty list of values or of schemas. */
  allowsEmptyLists: boolean;
  /** What its metaschema takes for the name of an anchor. */
  anchorName: RegExp;
  /** Dropped keywords that its metaschema still constrains, so that nobody gives them a new meaning. */
  reserved: ReadonlyMap<string, Shape>;
  /** The formats that its specification lists. */
  formats: ReadonlySet<string>;
  /** The dialect's own keywords. */
  keywords: ReadonlyMap<string, Keyword>;
}

interface Changes extends Partial<Omit<Dialect, "keywords">> {
  keywords: Record<string, Keyword>;
  /** The keywords of the base that it lacks. */
  drops?: string[];
  addsFormats?: string[];
}

// Rules read dialects and keywords all the time. That is quickest if all have one hidden class, which spreads don't give.
function tableOf(keywords: Changes["keywords"], table = new Map<string, Keyword>()): Map<string, Keyword> {
  for (const name in keywords) {
    const { shape, role, inPlace, appliesTo, needs, hasMapping } = keywords[name]!;
    table.set(name, { shape, role, inPlace, appliesTo, needs, hasMapping });
  }
  return table;
}

export function firstDialect({ keywords, ...facts }: Omit<Dialect, "keywords"> & Pick<Changes, "keywords">): Dialect {
  return Object.assign({}, { base: undefined, keywords: tableOf(keywords) }, facts);
}

export function extend(base: Dialect, { keywords, drops = [], addsFormats = [], ...changes }: Changes): Dialect {
  const merged = tableOf(keywords, new Map(base.keywords));
  for (const name of drops) merged.delete(name);
  return Object.assign({}, base, { formats: new Set([...base.formats, ...addsFormats]), keywords: merged }, changes);
}

export const isLaterThan = (dialect: Dialect, other: Dialect): boolean => dialect.rank > other.rank;

/** Whether a list of dialects, such as a rule's, names this one or the draft that it builds on. */
export function isAmong(dialect: Dialect, names: readonly DialectName[]): boolean {
  return names.includes(dialect.name) || (dialect.base !== undefined && names.includes(dialect.base.name));
}

/** Whether the draft that an API description's dialect builds on has a keyword that the dialect leaves out. */
export function dropsKeyword({ base, keywords }: Dialect, name: string): boolean {
  return base !== undefined && base.keywords.has(name) && !keywords.has(name);
}

export function decidesVerdicts(keyword: Keyword | undefined): boolean {
  return keyword?.role === "assertion" || keyword?.role === "applicator";
}

/** The one type of instance that a key is for, if it has one. `format` counts as a keyword for strings. */
export function subjectOfKey(key: string, dialect: Dialect): Keyword["appliesTo"] {
  return key === "format" ? "string" : dialect.keywords.get(key)?.appliesTo;
}

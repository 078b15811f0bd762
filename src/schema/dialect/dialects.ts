import { extend, firstDialect, type Dialect, type DialectName, type Keyword, type Shape } from "./dialect.js";

type Applies = NonNullable<Keyword["appliesTo"]>;
const core = (shape: Shape): Keyword => ({ shape, role: "core" });
const note = (shape: Shape): Keyword => ({ shape, role: "annotation" });
const asserts = (appliesTo: Applies, shape: Shape): Keyword => ({ shape, role: "assertion", appliesTo });
const descends = (appliesTo: Applies, shape: Shape): Keyword => ({ shape, role: "applicator", appliesTo });
const inPlace = (shape: Shape): Keyword => ({ shape, role: "applicator", inPlace: true });
const container: Keyword = { shape: "schema-map", role: "container" };

export const draft03 = firstDialect({
  name: "draft-03",
  rank: 3,
  uri: "http://json-schema.org/draft-03/schema#",
  idKeyword: "id",
  idsSetBase: true,
  typeNames: new Set(["null", "boolean", "string", "integer", "number", "array", "object"]),
  hasTypeLists: true,
  patternSyntax: "unicode",
  arraysNeedItems: false,
  refHidesSiblings: true,
  hasBooleanSchemas: false,
  hasUnevaluated: false,
  hasUnevaluatedVocabulary: false,
  requiredIsFlag: true,
  exclusiveIsFlag: true,
  zeroFractionIsInteger: false,
  tupleKeyword: "items",
  restKeyword: "additionalItems",
  dependencyMayBeName: true,
  allowsEmptyLists: true,
  anchorName: /^[A-Za-z_][-\w.]*$/,
  reserved: new Map(),
  formats: new Set(
    "color date date-time email host-name ip-address ipv6 phone regex style time uri utc-millisec".split(" "),
  ),
  keywords: {
    $schema: core("string"),
    id: core("string"),
    $ref: inPlace("string"),
    definitions: container,
    title: note("string"),
    description: note("string"),
    default: note("any"),
    format: note("string"),
    type: inPlace("type-or-schema"),
    disallow: inPlace("type-or-schema"),
    extends: inPlace("schema-or-list"),
    enum: { shape: "distinct-list", role: "assertion" },
    required: { shape: "boolean", role: "assertion" },
    minimum: asserts("number", "number"),
    maximum: asserts("number", "number"),
    exclusiveMinimum: { ...asserts("number", "boolean"), needs: "minimum" },
    exclusiveMaximum: { ...asserts("number", "boolean"), needs: "maximum" },
    divisibleBy: asserts("number", "positive-number"),
    minLength: asserts("string", "count"),
    maxLength: asserts("string", "count"),
    pattern: asserts("string", "string"),
    items: descends("array", "schema-or-list"),
    additionalItems: { ...descends("array", "schema-or-boolean"), needs: "items" },
    minItems: asserts("array", "count"),
    maxItems: asserts("array", "count"),
    uniqueItems: asserts("array", "boolean"),
    properties: descends("object", "schema-map"),
    patternProperties: descends("object", "schema-map"),
    additionalProperties: descends("object", "schema-or-boolean"),
    dependencies: { ...inPlace("dependencies"), appliesTo: "object" },
  },
});

export const draft04 = extend(draft03, {
  name: "draft-04",
  rank: 4,
  uri: "http://json-schema.org/draft-04/schema#",
  requiredIsFlag: false,
  dependencyMayBeName: false,
  allowsEmptyLists: false,
  formats: new Set(["date-time", "email", "hostname", "ipv4", "ipv6", "uri"]),
  drops: ["disallow", "extends", "divisibleBy"],
  keywords: {
    type: { shape: "type", role: "assertion" },
    required: asserts("object", "some-names"),
    multipleOf: asserts("number", "positive-number"),
    minProperties: asserts("object", "count"),
    maxProperties: asserts("object", "count"),
    allOf: inPlace("schema-list"),
    anyOf: inPlace("schema-list"),
    oneOf: inPlace("schema-list"),
    not: inPlace("schema"),
  },
});

export const draft06 = extend(draft04, {
  name: "draft-06",
  rank: 6,
  uri: "http://json-schema.org/draft-06/schema#",
  idKeyword: "$id",
  hasBooleanSchemas: true,
  exclusiveIsFlag: false,
  zeroFractionIsInteger: true,
  addsFormats: ["json-pointer", "uri-reference", "uri-template"],
  drops: ["id"],
  keywords: {
    $id: core("string"),
    examples: note("list"),
    const: { shape: "any", role: "assertion" },
    enum: { shape: "list", role: "assertion" },
    required: asserts("object", "names"),
    exclusiveMinimum: asserts("number", "number"),
    exclusiveMaximum: asserts("number", "number"),
    contains: descends("array", "schema"),
    propertyNames: descends("object", "schema"),
  },
});

export const draft07 = extend(draft06, {
  name: "draft-07",
  rank: 7,
  uri: "http://json-schema.org/draft-07/schema#",
  addsFormats: ["date", "idn-email", "idn-hostname", "iri", "iri-reference", "regex", "relative-json-pointer", "time"],
  keywords: {
    if: inPlace("schema"),
    then: { ...inPlace("schema"), needs: "if" },
    else: { ...inPlace("schema"), needs: "if" },
    $comment: note("string"),
    readOnly: note("boolean"),
    writeOnly: note("boolean"),
    contentEncoding: { ...note("string"), appliesTo: "string" },
    contentMediaType: { ...note("string"), appliesTo: "string" },
  },
});

export const draft2019 = extend(draft07, {
  name: "2019-09",
  rank: 19,
  uri: "https://json-schema.org/draft/2019-09/schema",
  refHidesSiblings: false,
  hasUnevaluated: true,
  anchorName: /^[A-Za-z][-\w.:]*$/,
  reserved: new Map([["dependencies", "dependencies"]]),
  addsFormats: ["duration", "uuid"],
  drops: ["dependencies"],
  keywords: {
    $id: core("id"),
    $anchor: core("anchor"),
    $vocabulary: core("vocabulary"),
    $recursiveAnchor: core("boolean"),
    $recursiveRef: inPlace("string"),
    $defs: container,
    deprecated: note("boolean"),
    contentSchema: { ...note("schema"), appliesTo: "string", needs: "contentMediaType" },
    dependentRequired: asserts("object", "names-map"),
    dependentSchemas: { ...inPlace("schema-map"), appliesTo: "object" },
    minContains: { ...asserts("array", "count"), needs: "contains" },
    maxContains: { ...asserts("array", "count"), needs: "contains" },
    unevaluatedItems: descends("array", "schema"),
    unevaluatedProperties: descends("object", "schema"),
  },
});

export const draft2020 = extend(draft2019, {
  name: "2020-12",
  rank: 20,
  uri: "https://json-schema.org/draft/2020-12/schema",
  hasUnevaluatedVocabulary: true,
  tupleKeyword: "prefixItems",
  restKeyword: "items",
  anchorName: /^[A-Za-z_][-\w.]*$/,
  reserved: new Map([...draft2019.reserved, ["$recursiveAnchor", "anchor"], ["$recursiveRef", "string"]]),
  drops: ["additionalItems", "$recursiveAnchor", "$recursiveRef"],
  keywords: {
    $dynamicAnchor: core("anchor"),
    $dynamicRef: inPlace("string"),
    prefixItems: descends("array", "schema-list"),
    items: descends("array", "schema"),
  },
});

export const DIALECTS: readonly Dialect[] = [draft03, draft04, draft06, draft07, draft2019, draft2020];

/** The keywords of every dialect from draft-04 on, each as the latest dialect that has it defines it. */
export const ANY_KEYWORD: ReadonlyMap<string, Keyword> = new Map(DIALECTS.slice(1).flatMap((d) => [...d.keywords]));

export function dialectNamed(name: DialectName): Dialect {
  return DIALECTS.find((dialect) => dialect.name === name)!;
}

export const ALL_DIALECTS: readonly DialectName[] = DIALECTS.map(({ name }) => name);

export function between(first: DialectName, last: DialectName): readonly DialectName[] {
  return ALL_DIALECTS.slice(ALL_DIALECTS.indexOf(first), ALL_DIALECTS.indexOf(last) + 1);
}

export const since = (first: DialectName): readonly DialectName[] => between(first, "2020-12");
export const until = (last: DialectName): readonly DialectName[] => between("draft-03", last);

const BY_URI = new Map<string, Dialect>();
for (const dialect of DIALECTS) {
  const rest = dialect.uri.slice(dialect.uri.indexOf(":")).replace("#", "");
  for (const scheme of ["http", "https"]) BY_URI.set(scheme + rest, dialect).set(`${scheme}${rest}#`, dialect);
}

/** The official dialect that a URI names, with either scheme and with or without `#`. */
export function dialectOfUri(uri: string): Dialect | undefined {
  return BY_URI.get(uri);
}

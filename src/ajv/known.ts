// The keywords and formats that Ajv knows, set up as SchemaStore's CI does.
import type { JsonType } from "../json/index.js";
import type { Dialect } from "../schema/index.js";

/** Bits that say what Ajv does with a keyword. A subschema with none of them is trivial. */
export const USE = { ref: 1, any: 2, number: 4, string: 8, array: 16, object: 32, format: 64 } as const;
export const TYPED = USE.number | USE.string | USE.array | USE.object | USE.format;

const EDITOR_KEYWORDS = `allowTrailingCommas defaultSnippets enumDescriptions markdownDescription
  markdownEnumDescriptions x-taplo x-taplo-info x-intellij-enum-metadata x-intellij-html-description
  x-intellij-language-injection x-tombi-additional-key-label x-tombi-array-values-order
  x-tombi-array-values-order-by x-tombi-string-formats x-tombi-table-keys-order x-tombi-toml-version`;

type DialectTest = (dialect: Dialect) => boolean;
const has =
  (keyword: string): DialectTest =>
  (dialect) =>
    dialect.keywords.has(keyword);
/** Ajv has no class for draft-03. */
export const ajvSupports: DialectTest = ({ name }) => name !== "draft-03";
const hasPlainId: DialectTest = ({ idKeyword }) => idKeyword === "id";
const hasDollarId: DialectTest = ({ idKeyword }) => idKeyword === "$id";
const isModern: DialectTest = ({ hasUnevaluated }) => hasUnevaluated;
const always: DialectTest = () => true;

const KEYWORD_ROWS: readonly (readonly [isIn: DialectTest, use: number, keywords: string])[] = [
  [always, 0, `$async $schema $defs definitions title description default ${EDITOR_KEYWORDS}`],
  [hasPlainId, 0, "id"],
  [
    hasDollarId,
    0,
    "$id $vocabulary examples deprecated readOnly writeOnly contentEncoding contentMediaType contentSchema",
  ],
  [always, USE.ref, "$ref"],
  [always, USE.any, "$comment type nullable const enum not anyOf oneOf allOf if then else"],
  [hasDollarId, USE.any, "id"],
  [isModern, USE.any, "$dynamicAnchor $dynamicRef $recursiveAnchor $recursiveRef"],
  [always, USE.format, "format"],
  [always, USE.number, "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf"],
  [always, USE.string, "minLength maxLength pattern"],
  [always, USE.string, "formatMinimum formatMaximum formatExclusiveMinimum formatExclusiveMaximum"],
  [always, USE.array, "minItems maxItems items contains uniqueItems uniqueItemProperties"],
  [has("additionalItems"), USE.array, "additionalItems"],
  [isModern, USE.array, "minContains maxContains unevaluatedItems"],
  [has("prefixItems"), USE.array, "prefixItems"],
  [always, USE.object, "minProperties maxProperties required propertyNames dependencies"],
  [always, USE.object, "properties patternProperties additionalProperties"],
  [isModern, USE.object, "dependentRequired dependentSchemas unevaluatedProperties"],
];

const KEYWORDS = new Map<Dialect, ReadonlyMap<string, number>>();

/** Each keyword that Ajv knows in the dialect, with its use. */
export function ajvKeywords(dialect: Dialect): ReadonlyMap<string, number> {
  let keywords = KEYWORDS.get(dialect);
  if (keywords) return keywords;
  const rows = KEYWORD_ROWS.filter(([isIn]) => ajvSupports(dialect) && isIn(dialect));
  keywords = new Map(rows.flatMap(([, use, names]) => names.split(/\s+/).map((name) => [name, use] as const)));
  KEYWORDS.set(dialect, keywords);
  return keywords;
}

const FORMATS = `date time date-time duration uri uri-reference uri-template url email hostname ipv4 ipv6 regex uuid
  json-pointer json-pointer-uri-fragment relative-json-pointer byte int32 int64 float double password binary`;
const INTERNATIONAL_FORMATS = "iri iri-reference idn-email idn-hostname";

const FORMAT_SETS = new Map<Dialect, ReadonlySet<string>>();

export function ajvFormats(dialect: Dialect): ReadonlySet<string> {
  let formats = FORMAT_SETS.get(dialect);
  if (formats) return formats;
  formats = new Set((dialect.formats.has("iri") ? `${FORMATS} ${INTERNATIONAL_FORMATS}` : FORMATS).split(/\s+/));
  FORMAT_SETS.set(dialect, formats);
  return formats;
}

const SERVED: Record<JsonType, number> = {
  null: 0,
  boolean: 0,
  string: USE.string | USE.format,
  integer: USE.number | USE.format,
  number: USE.number | USE.format,
  array: USE.array,
  object: USE.object,
};

/** The typed uses that strict mode allows where these types are in force. */
export function usesServedBy(types: readonly JsonType[]): number {
  let uses = 0;
  for (const type of types) uses |= SERVED[type];
  return uses;
}

/** The types that a keyword of this use is for. */
export function typesServing(use: number): JsonType[] {
  return (["string", "number", "array", "object"] as const).filter((type) => SERVED[type] & use);
}

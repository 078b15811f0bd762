// Tells schemas from the other JSON and YAML of a repository.
import { isObject, typeOf, type JsonObject, type JsonValue } from "../../json/index.js";
import { ANY_KEYWORD, type Shape } from "../../schema/index.js";
import { holdsDescription } from "../../syntax/index.js";
import { fileNameOf, parentOf } from "../../text/index.js";

/**
 * - `likely`: it looks or is named like a schema, but may be an example, or only hold schemas. It counts if any file
 *   refers to it
 * - `doubtful`: a map of names to schemas, or a few everyday keywords. It counts if a schema refers to it
 * - `description`: an API description, which holds schemas
 * - `declared`: it depends on what its `$schema` turns out to be
 */
export type Recognition =
  | { kind: "schema" }
  | { kind: "description" }
  | { kind: "data"; reason: string }
  | { kind: "likely" | "doubtful"; reason: string }
  | { kind: "declared"; metaschema: string };

export const DESCRIPTION: Recognition = { kind: "description" };
const SCHEMA: Recognition = { kind: "schema" };
const data = (reason: string): Recognition => ({ kind: "data", reason });

const DIALECT_ADDRESS = /^\s*(https?:\/\/)?(www\.)?(json-schema\.org\/|spec\.openapis\.org\/oas\/[\d.]+\/dialect\/)/i;
const DECLARES_DIALECT = /\$schema["']?\s*(:\s*)?["']?(https?:\\?\/\\?\/)?(www\.)?json-schema\.org/;
const TOOL_FILE =
  /^(\._.*|package\.json|composer\.json|npm-shrinkwrap\.json|.*[.-]lock\.(json|ya?ml)|[jt]sconfig(\..*)?\.json|jsonschema\.json)$/;
const SCHEMA_NAME = /(^|[._-])schema\.(jsonc?|ya?ml)$|\.schema$/i;
const COLLECTION_NAME = /(^|[._-])(definitions|defs)([._-]|$)/i;
const SCHEMA_FOLDER = /^(json-?)?schemas?$/i;
/** What a schema without any of these words says isn't worth a parser's time. */
const SCHEMA_WORD =
  /\$(schema|ref|defs|id|dynamicRef)\b|\b(type|enum|const|required|items|definitions|pattern|format|not|if|(all|any|one)Of|(min|max|exclusiveM)[a-zA-Z]+|[a-z]*[pP]roperties|[a-z]+Items|multipleOf)\b/;
const DOCUMENT_KEYS = ["openapi", "swagger", "asyncapi", "apiVersion"];
const TYPES = new Set(["null", "boolean", "string", "integer", "number", "array", "object"]);

/** V8 finds a short word with a rare first character many times faster than a longer one, or a regular expression. */
const declaresDialect = (text: string): boolean => text.includes("$sche") && DECLARES_DIALECT.test(text);
export const isTemplate = (text: string): boolean =>
  ["{{", "{%", "<%"].some((mark) => text.includes(mark)) || (text.includes("#@") && /^\s*#@/m.test(text));

/** What the name and a glance at the text say, so that lockfiles and the like are never parsed. */
export function whyPlainlyData(uri: string, text: string): string | undefined {
  const name = fileNameOf(uri);
  if (text.trim() === "") return "it is empty";
  if (TOOL_FILE.test(name))
    return !name.startsWith("._") && declaresDialect(text) ? undefined : "it is a tool's own file";
  const hasKeyword = SCHEMA_NAME.test(name) || SCHEMA_WORD.test(text) || declaresDialect(text);
  return hasKeyword ? undefined : "it has no keyword of JSON Schema";
}

const OPENS_WITH_DIALECT =
  /^\s*\{\s*("[^"\\]*"\s*:\s*"[^"\\]*"\s*,\s*){0,4}"\$schema"\s*:\s*"https?:\/\/json-schema\.org\//;

/** Whether the first lines show it to be a schema, so that it needn't be parsed to tell. */
export function opensWithDialect(uri: string, text: string): boolean {
  return OPENS_WITH_DIALECT.test(text) && !fileNameOf(uri).startsWith("._");
}

/** Whether a file that can't be opened might be a schema. */
export function mightBeSchema(uri: string): boolean {
  return !TOOL_FILE.test(fileNameOf(uri));
}

/** Whether a text that doesn't parse was meant to be an API description as it stands, and is no template for one. */
function isBrokenDescription(uri: string, text: string): boolean {
  if (!/\.(jsonc?|ya?ml)$/i.test(uri) || isTemplate(text)) return false;
  return /^\uFEFF?(\{?\s{0,6}"|')?((openapi|swagger|asyncapi)["']?\s*:\s*["']?[23]|kind["']?\s*:\s*["']?CustomResourceDefinition\b)/m.test(
    text,
  );
}

export const hasDocumentKey = (text: string): boolean =>
  /^\uFEFF? {0,4}["']?(openapi|swagger|asyncapi|apiVersion)["']?\s*:/m.test(text);

/** Whether a text that doesn't parse was meant to be a schema. */
export function isBrokenSchema(uri: string, text: string): boolean {
  // A glob also finds prose and code, which may well quote a schema.
  if (!/\.(jsonc?|ya?ml|schema)$/i.test(uri) && !/^\s*\{/.test(text)) return false;
  // Such a key mostly comes early, and else it is only looked for if it would matter.
  return !hasDocumentKey(text.slice(0, 4096)) && looksLikeSchema(uri, text) && !hasDocumentKey(text);
}

function looksLikeSchema(uri: string, text: string): boolean {
  if (declaresDialect(text) || SCHEMA_NAME.test(fileNameOf(uri))) return true;
  if (/^\s*(\{\s*)?["']?\$schema["']?\s*:/.test(text)) return false;
  const hasType = /\btype["']?\s*:\s*["']?(object|array|string|integer|number|boolean)\b/.test(text);
  if (!hasType) return false;
  // The structure must open at the top level: data files hold schemas deeper down.
  const hasStructure =
    /^\uFEFF?(|[ \t]{1,4}"|\{[^{]*")(properties|definitions|\$defs|items|(all|any|one)Of)"?\s*:/m.test(text);
  return hasStructure || SCHEMA_FOLDER.test(fileNameOf(parentOf(uri)));
}

/** What a text was meant to be, if it doesn't parse. */
export function kindIfBroken(uri: string, text: string): "schema" | "description" | "data" {
  return isBrokenSchema(uri, text) ? "schema" : isBrokenDescription(uri, text) ? "description" : "data";
}

const isSchemaValue = (value: JsonValue): boolean => isObject(value) || typeof value === "boolean";
const isTypeName = (value: JsonValue): boolean => typeof value === "string" && TYPES.has(value);

function fits(shape: Shape, value: JsonValue): boolean {
  switch (shape) {
    case "string":
    case "id":
    case "anchor":
      return typeof value === "string";
    case "boolean":
      return typeof value === "boolean";
    case "number":
    case "positive-number":
    case "count":
      return typeOf(value) === "number" || typeOf(value) === "integer";
    case "list":
    case "distinct-list":
      return Array.isArray(value);
    case "names":
    case "some-names":
      return Array.isArray(value) && value.every((name) => typeof name === "string");
    case "type":
    case "type-or-schema":
      return Array.isArray(value) ? value.length > 0 && value.every(isTypeName) : isTypeName(value);
    case "schema":
    case "schema-or-boolean":
    case "schema-or-list":
      return isSchemaValue(value) || (Array.isArray(value) && value.length > 0 && value.every(isSchemaValue));
    case "schema-list":
      return Array.isArray(value) && value.every(isSchemaValue);
    case "schema-map":
      return isObject(value) && isMostly(Object.values(value), isSchemaValue);
    case "dependencies":
    case "names-map":
      return isObject(value) && Object.values(value).every((entry) => typeof entry === "object");
    case "vocabulary":
      return isObject(value);
    case "any":
      return true;
  }
}

function isMostly(values: readonly JsonValue[], test: (value: JsonValue) => boolean): boolean {
  return 2 * values.filter(test).length >= values.length;
}

/** Keywords that, with a value of the right shape, are rare in other data. */
const TELLING =
  /^(type|enum|const|\$ref|\$dynamicRef|\$defs|(all|any|one)Of|[a-z]+Properties|propertyNames|[a-z]+Items|multipleOf|(min|max)Length|exclusiveM.*|dependent.*)$/;
const EXTENSION = /^(x-|\$|markdown|enum[A-Z]|nullable$)/;
const DEEPEST_LOOK = 4;

interface Evidence {
  /** Keys that speak for a schema, keywords that might be anything, and keys that speak against. */
  telling: number;
  neutral: number;
  foreign: number;
  /** It has subschemas that look like schemas themselves. */
  isNested: boolean;
}

function subschemasIn(shape: Shape, value: JsonValue): JsonValue[] {
  if (shape === "schema-map") return Object.values(value as JsonObject);
  return shape.startsWith("schema") ? (Array.isArray(value) ? value : [value]) : [];
}

function evidenceOf(object: JsonObject, depth: number): Evidence {
  const evidence = { telling: 0, neutral: 0, foreign: 0, isNested: false };
  for (const [key, value] of Object.entries(object)) {
    const shape = ANY_KEYWORD.get(key)?.shape;
    if (!shape && EXTENSION.test(key)) continue;
    if (!shape || !fits(shape, value)) {
      evidence.foreign++;
      continue;
    }
    const members = depth < DEEPEST_LOOK ? subschemasIn(shape, value).filter(isObject) : [];
    const isNested =
      members.length > 0 && 3 * members.filter((member) => resembles(member, depth + 1)).length >= members.length;
    evidence.isNested ||= isNested;
    evidence[isNested || TELLING.test(key) ? "telling" : "neutral"]++;
  }
  return evidence;
}

function resembles(value: JsonValue, depth: number): boolean {
  if (!isObject(value)) return false;
  const { telling, neutral, foreign } = evidenceOf(value, depth);
  return telling > 0 && foreign <= telling + neutral;
}

/** Whether a value has the structure of a schema so plainly that no `$schema` is needed to tell. */
export function hasSchemaStructure(value: JsonValue): boolean {
  if (!isObject(value)) return false;
  const { telling, neutral, foreign, isNested } = evidenceOf(value, 0);
  return isNested && (foreign < telling + neutral || (value.type === "object" && isObject(value.properties)));
}

export function recognise(uri: string, value: JsonValue): Recognition {
  const name = fileNameOf(uri);
  const hasSchemaName = SCHEMA_NAME.test(name);
  if (holdsDescription(value) && !TOOL_FILE.test(name)) return DESCRIPTION;
  if (!isObject(value)) return hasSchemaName && typeof value === "boolean" ? SCHEMA : data("it holds no object");
  const { $schema } = value;
  if (typeof $schema === "string" && DIALECT_ADDRESS.test($schema)) return SCHEMA;
  if (TOOL_FILE.test(name)) return data("it is a tool's own file");
  const documentKey = DOCUMENT_KEYS.find((key) => Object.hasOwn(value, key) && !isObject(value[key]));
  if (documentKey) return data(`it is a document with \`${documentKey}\` at its top`);
  if (typeof $schema === "string") return { kind: "declared", metaschema: $schema };
  if (hasSchemaStructure(value)) return SCHEMA;

  const { telling, neutral, foreign } = evidenceOf(value, 0);
  const isAmongSchemas = SCHEMA_FOLDER.test(fileNameOf(parentOf(uri)));
  if (telling > 0 && foreign === 0) return SCHEMA;
  const members = Object.entries(value).flatMap(([key, member]) => (isObject(member) ? [{ key, member }] : []));
  const isHeldSchema = ({ key, member }: (typeof members)[number]): boolean =>
    !ANY_KEYWORD.has(key) && !EXTENSION.test(key) && resembles(member, 1);
  const holder: Recognition = { kind: hasSchemaName ? "likely" : "doubtful", reason: "it only holds schemas" };
  if (hasSchemaName && telling + neutral >= foreign)
    return telling === 0 && members.some(isHeldSchema) ? holder : SCHEMA;
  if (isAmongSchemas && (telling > 0 ? foreign <= telling + neutral : foreign === 0 && neutral > 1)) return SCHEMA;
  if (foreign === 0) return { kind: "doubtful", reason: "it isn't plainly a schema" };
  const objects = members.map(({ member }) => member);
  if (objects.length === 0 || !isMostly(objects, (member) => resembles(member, 1))) {
    return data("it doesn't have the shape of a schema");
  }
  return COLLECTION_NAME.test(name) ? SCHEMA : holder;
}

/** False if, whatever their values, `recognise` takes an object with these keys for no more than `doubtful`. */
export function mayBeSchemaByKeys(uri: string, keys: readonly string[]): boolean {
  const name = fileNameOf(uri);
  if (SCHEMA_NAME.test(name) || COLLECTION_NAME.test(name) || keys.includes("$schema")) return true;
  const keywords = keys.filter((key) => ANY_KEYWORD.has(key));
  const foreign = keys.filter((key) => !ANY_KEYWORD.has(key) && !EXTENSION.test(key)).length;
  if (keywords.length === 0) return false;
  if (foreign > keywords.length) return keywords.includes("type") && keywords.includes("properties");
  const mayNest = keywords.some((key) => ANY_KEYWORD.get(key)!.shape.startsWith("schema"));
  return foreign === 0 || mayNest || SCHEMA_FOLDER.test(fileNameOf(parentOf(uri)));
}

/** Among examples and tests, a file may be an instance of a schema that describes schemas, so only `$schema` tells. */
export function recogniseExample(text: string, value: JsonValue | undefined, recognition: Recognition): Recognition {
  const declares = value === undefined ? declaresDialect(text) : isObject(value) && value.$schema !== undefined;
  if (recognition.kind !== "schema" || declares) return recognition;
  return { kind: "likely", reason: "it lies among examples or tests without a `$schema`" };
}

/** Whether the instances of a schema are schemas themselves. */
export function isMetaschema(value: JsonValue): boolean {
  if (!isObject(value)) return false;
  if (isObject(value.$vocabulary) || value.$dynamicAnchor === "meta") return true;
  const bases = [value, ...(Array.isArray(value.allOf) ? value.allOf : [])];
  if (bases.some((base) => isObject(base) && typeof base.$ref === "string" && DIALECT_ADDRESS.test(base.$ref)))
    return true;
  const { properties } = value;
  return isObject(properties) && ["type", "properties", "items", "enum"].every((key) => Object.hasOwn(properties, key));
}

import {
  ALL_DIALECTS,
  code,
  decidesVerdicts,
  declaredTypes,
  fitsShape,
  isObject,
  listed,
  looksLikeSchema,
  mayBe,
  meantKeyword,
  memoized,
  move,
  set,
  unknownKeysOf,
  type Finding,
  type JsonObject,
  type Path,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { propertyShutOut } from "../shared/closing.js";

/** Properties with these names show that the instance is itself a schema. */
const SCHEMA_WORDS = ["allOf", "anyOf", "oneOf", "$ref", "properties", "patternProperties", "additionalItems", "items"];
const OBJECT_KEYWORDS = ["additionalProperties", "unevaluatedProperties", "patternProperties"];

/** Whether an entry that is a valid schema was still meant as the keyword of its name. */
function wasMeantAsKeyword(node: Subschema, properties: JsonObject, name: string): boolean {
  const value = properties[name];
  const { required } = node.schema;
  if (Array.isArray(required) && required.includes(name)) return false;
  const schemaWords = SCHEMA_WORDS.filter((word) => word !== name && node.child("properties", word));
  if (schemaWords.some((word) => word !== "items" && word !== "properties")) return false;
  if (!isObject(value)) return name !== "patternProperties" && (value === false || schemaWords.length === 0);
  if (name === "patternProperties") return !looksLikeSchema(value) && Object.values(value).some(looksLikeSchema);
  if (schemaWords.length > 0 || node.has(name)) return false;
  // Many formats have a flag, or a bag of free-form values, of this name. Many APIs have a list of pairs.
  const isBag = (type: string): boolean =>
    type === "object" ? !value.properties : type === "array" && !!node.dialect.base;
  return !declaredTypes(value)?.some((type) => type === "boolean" || isBag(type));
}

function keywordsInProperties(node: Subschema, properties: JsonObject): Finding[] {
  const findings: Finding[] = [];
  for (const name in properties) {
    const value = properties[name]!;
    const isSchema = isObject(value) || (typeof value === "boolean" && node.dialect.hasBooleanSchemas);
    if (isSchema && !OBJECT_KEYWORDS.includes(name)) continue;
    const keyword = node.dialect.keywords.get(name);
    if (!keyword || !fitsShape(value, keyword.shape, node.dialect)) continue;
    if (isSchema && !wasMeantAsKeyword(node, properties, name)) continue;
    const closes = value === false && name.endsWith("Properties") && !node.has(name);
    const effect = closes ? "the object stays open" : "isn't applied as a keyword";
    const isFree = !node.has(name);
    const shutOut = name === "additionalProperties" ? propertyShutOut(node, value) : undefined;
    const moving =
      shutOut === undefined
        ? "move it out, beside `properties`"
        : `move it out, and declare ${code(shutOut)} here too, or it counts as additional`;
    findings.push({
      at: ["properties", name],
      message: `${code(name)} is inside \`properties\`, where it names a property and ${effect}`,
      help: isFree ? moving : `remove it, or merge it into the outer ${code(name)}`,
      harmless: value === true && name.endsWith("Properties"),
      fix:
        isFree && shutOut === undefined ? { safety: "unsafe", edits: [move(["properties", name], [name])] } : undefined,
    });
  }
  return findings;
}

/** A root or a definition that checks nothing may only be there to group schemas. */
function isGroup(node: Subschema): boolean {
  if (Object.keys(node.schema).some((key) => decidesVerdicts(node.dialect.keywords.get(key)))) return false;
  if (node.children.some(({ detachedAt }) => detachedAt)) return true;
  return node.isDefinition && node.referrers.length === 0;
}

/** Without `$schema`, a root with nothing but named schemas is a collection for other files to pick from. */
function isCollection(node: Subschema, names: readonly string[]): boolean {
  if (node.parent || node.has("$schema") || names.length < 2 || node.referrers.length > 0) return false;
  return !node.keys.some((key) => decidesVerdicts(node.dialect.keywords.get(key)));
}

/** How often a key must stand on a string, a number or the like, where no property can be meant. */
const LEAST_HOUSE_USES = 3;

/** The keys that a file uses as keywords of its own, such as a `term` that points into a glossary. */
const houseKeywords = memoized(({ document }): Set<string> => {
  const uses = new Map<string, number>();
  for (const node of document.subschemas) {
    const keys = unknownKeysOf(node).filter((key) => looksLikeSchema(node.schema[key]));
    if (keys.length === 0 || mayBe(node, "object") || mayBe(node, "array")) continue;
    for (const key of keys) {
      const isLink = (node.schema[key] as JsonObject).$ref !== undefined;
      uses.set(key, (uses.get(key) ?? 0) + (isLink ? LEAST_HOUSE_USES : 1));
    }
  }
  return new Set([...uses.keys()].filter((key) => uses.get(key)! >= LEAST_HOUSE_USES));
});

function propertiesOutside(node: Subschema, knownKeywords: readonly string[]): Finding[] {
  if (node.keyword === "properties" && node.key === "patternProperties") return [];
  const { schema } = node;
  const unknown = unknownKeysOf(node, knownKeywords);
  if (unknown.length === 0) return [];
  const names = unknown.filter(
    (key) => !key.startsWith("$") && looksLikeSchema(schema[key]) && meantKeyword(node, key) === undefined,
  );
  if (names.length === 0 || isGroup(node)) return [];
  const house = houseKeywords(node.document.root);
  const misplaced = isCollection(node, names) ? [] : names.filter((name) => !house.has(name));
  return misplaced.length > 0
    ? outsideFindings(node, misplaced)
    : outsideFindings(node, names).map((finding) => ({ ...finding, pedantic: true }));
}

function outsideFindings(node: Subschema, names: readonly string[]): Finding[] {
  const { schema } = node;
  const [at, ...also] = names.map((name): Path => [name]);
  const [are, them] = names.length === 1 ? ["is not a keyword", "it"] : ["are not keywords", "them"];
  const message = `${listed(names.map(code))} ${are}, so the ${also.length > 0 ? "schemas" : "schema"} in ${them} ${also.length > 0 ? "check" : "checks"} nothing`;
  const { properties = {} } = schema;
  const canMove = isObject(properties) && names.every((name) => !Object.hasOwn(properties, name));
  if (!canMove || node.refHidesSiblings || !mayBe(node, "object")) {
    return [{ at: at!, also, message, help: `move ${them} to the \`properties\` of the object, or remove ${them}` }];
  }
  const edits = names.map((name) => move([name], ["properties", name]));
  if (!node.has("properties")) edits.unshift(set(["properties"], {}, names[0]));
  const covers = [["required"], ["additionalProperties"], ["default"], ["examples"]];
  return [
    { at: at!, also, message, help: `move ${them} into \`properties\``, fix: { safety: "unsafe", edits }, covers },
  ];
}

export const misplacedKeyword: Rule = {
  id: "misplaced_keyword",
  summary: "Keywords belong beside `properties`, and properties inside it.",
  why: "One misplaced brace turns a keyword into a property's name, or a property into an unknown key. Neither is checked.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "unknown-keys",
  keywords: ["properties"],
  fixes: "unsafe",
  supersedes: [
    "closed_allof_conflict",
    "draft_ref_siblings",
    "missing_description",
    "required_properties_in_properties",
    "required_property_forbidden",
    "unknown_keywords_prefix",
    "valid_default",
    "valid_examples",
  ],

  check({ schema, node, file }) {
    const outside = propertiesOutside(node, file.settings.knownKeywords);
    return isObject(schema.properties) ? [...keywordsInProperties(node, schema.properties), ...outside] : outside;
  },

  examples: {
    "`additionalProperties` inside `properties`": {
      bad: `{ "properties": { "name": { "type": "string" }, "additionalProperties": false } }`,
      fixed: `{ "properties": { "name": { "type": "string" } }, "additionalProperties": false }`,
      unsafe: true,
    },
    "`required` inside `properties`": {
      bad: `{ "properties": { "name": {}, "required": ["name"] } }`,
      fixed: `{ "properties": { "name": {} }, "required": ["name"] }`,
      unsafe: true,
    },
    "`patternProperties` inside `properties`": {
      bad: `{ "properties": { "id": {}, "patternProperties": { "^a": { "type": "string" } } } }`,
      fixed: `{ "properties": { "id": {} }, "patternProperties": { "^a": { "type": "string" } } }`,
      unsafe: true,
    },
    "a property without `properties`": {
      bad: `{ "type": "object", "port": { "type": "integer" } }`,
      fixed: `{ "type": "object", "properties": { "port": { "type": "integer" } } }`,
      unsafe: true,
    },
    "a nested object without `properties`": {
      bad: `{ "tls": { "properties": { "key": {} } } }`,
      fixed: `{ "properties": { "tls": { "properties": { "key": {} } } } }`,
      unsafe: true,
    },
    "has no fix if the keyword is there too": { bad: `{ "properties": { "required": ["a"] }, "required": ["b"] }` },
    "has no fix if the instance is no object": { bad: `{ "type": "string", "port": { "type": "integer" } }` },
    "allows properties with keywords' names": { good: `{ "properties": { "if": {}, "$ref": {}, "then": true } }` },
    "allows a schema of schemas": { good: `{ "properties": { "allOf": {}, "additionalProperties": {} } }` },
    "allows a flag called `additionalProperties`": {
      good: `{ "properties": { "additionalProperties": { "type": "boolean" } } }`,
    },
    "allows extensions and data": { good: `{ "x-form": { "type": "string" }, "widget": { "type": "slider" } }` },
    "allows what a reference enters": { good: `{ "$ref": "#/port", "port": { "type": "integer" } }` },
    "allows a group of definitions": { good: `{ "$defs": { "net": { "port": { "type": "integer" } } } }` },
    "leaves a misspelt keyword to its rule": { good: `{ "type": "array", "item": { "type": "string" } }` },
    "allows by default a keyword that links to a glossary": {
      preset: "bugs",
      good: `{ "type": "object", "term": { "$ref": "terms.json#/a" }, "properties": { "age": { "type": "integer", "term": { "$ref": "terms.json#/b" } } } }`,
    },
    "allows by default a keyword that is used throughout": {
      preset: "bugs",
      good: `{ "anyOf": [{ "type": "null", "ui": { "type": "string" } }, { "type": "string", "ui": { "type": "string" } }, { "const": 1, "ui": { "type": "string" } }] }`,
    },
    "allows by default a file of named schemas": {
      preset: "bugs",
      good: `{ "colour": { "type": "string" }, "weight": { "type": "number" } }`,
    },
    "never closes an object against the properties of its branches": {
      bad: `{ "properties": { "id": {}, "additionalProperties": false }, "allOf": [{ "properties": { "name": {} } }] }`,
    },
    "allows an API's list of further properties": {
      dialect: "openapi-3.0",
      good: `{ "properties": { "additionalProperties": { "type": "array", "items": {} } } }`,
    },
  },
};

// Random schemas, keyword by keyword. Names and numbers come from small sets, so that keywords meet.
import { ANY_KEYWORD } from "../../src/schema/index.js";

export const NAMES = ["a", "b", "c", "ab"];
const ODD_NAMES = ["a/b", "a b", "type", "$ref", "0", "é~", "constructor"];
const TYPES = ["null", "boolean", "string", "integer", "number", "array", "object"];
const NUMBERS = [-1.5, -1, 0, 0.5, 1, 1, 2, 2, 2.5, 3];
const VALUES = [null, null, true, false, 0, 1, 1, 2, 1.5, "", "a", "a", "b", "1", [], [1], ["a", 1], {}, { a: 1 }];
const PATTERNS = ["^a", "b$", "^[ab]+$", ".*", "^c$", "[$a]", "^a|b$"];
const FORMATS = ["date", "email", "int32", "float", "uri", "regex", "colour"];

/** Keywords that change each other's meaning, or that a rule weighs against each other. */
const CIRCLES = [
  "type nullable enum const format",
  "enum const enumDescriptions default examples",
  "type minimum maximum exclusiveMinimum exclusiveMaximum multipleOf",
  "type minLength maxLength pattern format formatMinimum contentEncoding contentMediaType contentSchema",
  "properties patternProperties additionalProperties unevaluatedProperties required propertyNames",
  "required minProperties maxProperties dependencies dependentRequired dependentSchemas properties",
  "items prefixItems additionalItems unevaluatedItems minItems maxItems uniqueItems",
  "contains minContains maxContains maxItems unevaluatedItems items",
  "if then else unevaluatedProperties",
  "allOf anyOf oneOf not type",
  "title description $comment markdownDescription x-note deprecated readOnly",
  "definitions $defs",
].map((circle) => circle.split(" "));
const KEYWORDS = CIRCLES.flat();
export const DOCUMENTATION = ["title", "description", "examples", "$comment", "default", "markdownDescription"];

const name = (random) => random.pick(random.chance(0.05) ? ODD_NAMES : NAMES);
const names = (random) => [...new Set(random.several(1, 3, () => name(random)))];
const value = (random) => structuredClone(random.pick(VALUES));
const sentence = (random) =>
  `${random.pick(["", "", " "])}Note ${random.between(1, 9999)}${random.pick(["", "", ".", "...", " ", ". "])}`;

function withRepeat(list, random) {
  return random.chance(0.12) ? random.shuffled([...list, structuredClone(random.pick(list))]) : list;
}

/** A well-formed value for a keyword. */
export function valueFor(keyword, context) {
  const { random, dialect, depth } = context;
  const below = () => randomSchema({ ...context, depth: depth - 1 });
  const map = (keys, make) => Object.fromEntries(random.chance(0.1) ? [] : keys.map((key) => [key, make()]));
  switch (keyword) {
    case "type":
      return random.chance(0.7) ? random.pick(TYPES) : random.some(TYPES, 1, 3);
    case "enum":
      return withRepeat(structuredClone(random.some([...new Set(VALUES)], 1, 3)), random);
    case "examples":
      return withRepeat([value(random), sentence(random)], random);
    case "enumDescriptions":
      return random.several(1, 3, () => sentence(random));
    case "required":
      return withRepeat(names(random), random);
    case "pattern":
      return random.pick(PATTERNS);
    case "format":
      return random.pick(FORMATS);
    case "formatMinimum":
      return "2020-06-01";
    case "nullable":
      return random.chance(0.9);
    case "patternProperties":
      return map(random.some(PATTERNS, 1, 2), below);
    case "propertyNames":
      return random.pick([{ type: "string" }, { type: "string", maxLength: 1 }, { enum: names(random) }, below()]);
    case "items":
      return dialect.rank < 20 && random.chance(0.4) ? random.several(0, 2, below) : below();
  }
  switch ((dialect.keywords.get(keyword) ?? ANY_KEYWORD.get(keyword))?.shape) {
    case "any":
      return value(random);
    case "boolean":
      return random.chance(0.5);
    case "number":
      return random.pick(NUMBERS);
    case "positive-number":
      return random.pick([1, 1, 2, 0.5]);
    case "count":
      return random.between(0, 3);
    case "names-map":
      return map(names(random), () => (random.chance(0.1) ? [] : names(random)));
    case "dependencies":
      return map(names(random), () => (random.chance(0.6) ? names(random) : below()));
    case "schema-map":
      return map(names(random), below);
    case "schema-list":
      return withRepeat(random.several(1, 3, below), random);
    case "schema-or-boolean":
      return random.chance(0.6) ? random.chance(0.4) : below();
    case "schema":
      return keyword.startsWith("unevaluated") && random.chance(0.6) ? random.chance(0.3) : below();
    default:
      return sentence(random);
  }
}

const needsSubschemas = (keyword) => /^schema-(list|map)$/.test(ANY_KEYWORD.get(keyword)?.shape);

/** Adds a keyword, most often one that bears on those in `near`. Now and then it is another dialect's. */
export function addKeyword(schema, context, near = Object.keys(schema)) {
  const { random, dialect, depth } = context;
  const related = CIRCLES.filter((circle) => circle.some((keyword) => near.includes(keyword))).flat();
  const admitsForeign = random.chance(0.08);
  const choices = (related.length > 0 && random.chance(0.75) ? related : KEYWORDS).filter((keyword) => {
    if (depth <= 0 && needsSubschemas(keyword)) return false;
    return dialect.keywords.has(keyword) || admitsForeign || (keyword === "nullable" && "type" in schema);
  });
  const keyword = random.pick(choices);
  if (keyword === undefined || keyword in schema) return;
  schema[keyword] = valueFor(keyword, context);
  if (keyword === "if" && random.chance(0.8)) schema[random.pick(["then", "else"])] ??= valueFor("then", context);
  if (keyword === "formatMinimum") schema.format = "date";
  if (dialect.rank <= 4 && keyword.startsWith("exclusive")) schema[keyword.replace("exclusiveM", "m")] ??= 1;
}

export function randomSchema(context) {
  const { random, dialect, depth } = context;
  if (depth < -1 || random.chance(0.15)) return dialect.hasBooleanSchemas ? random.pick([true, false, {}]) : {};
  const schema = random.chance(0.35) ? { type: valueFor("type", context) } : {};
  for (let left = random.between(1, depth > 0 ? 3 : 2) - Object.keys(schema).length; left > 0; left--) {
    addKeyword(schema, context, "type" in schema || !context.near ? undefined : context.near);
  }
  return schema;
}

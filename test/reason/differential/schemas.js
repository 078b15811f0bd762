// Random well-formed schemas that are dense with keywords for one type, so that many are unsatisfiable for a subtle reason.
import { NAMES } from "./universe.js";

const TYPES = ["null", "boolean", "string", "integer", "number", "array", "object"];
const VALUES = [null, true, 0, 1, 2, 1.5, "", "a", "b", "ab", [], [1], [1, 1], {}, { a: 1 }];
const PATTERNS = ["^a", "b$", "^[ab]+$", "a|^$", "^.$", "^(?!a)", "^(ab?)*$", "\\bb", "^(.)\\1", "(?<=a.)c"];

const GROUPS = {
  any: "type enum const allOf anyOf oneOf not if $ref",
  number: "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf",
  string: "minLength maxLength pattern pattern",
  array: "items tuple rest contains contains minContains maxContains minItems maxItems uniqueItems unevaluatedItems",
  object:
    "properties properties required required patternProperties additionalProperties propertyNames minProperties " +
    "maxProperties dependencies dependentRequired dependentSchemas unevaluatedProperties",
};
const SUBJECTS = ["number", "string", "array", "array", "object", "object", "object"];

function keywordsFor(choice, context) {
  const { random, dialect, depth, isBelow } = context;
  const inPlace = () => randomSchema({ ...context, depth: depth - 1 });
  const below = (subject = random.pick(["number", "number", "string", context.subject])) =>
    randomSchema({ ...context, subject, depth: depth - 1, isBelow: true });
  const map = (keys, make) => Object.fromEntries(random.some(keys, 1, 2).map((key) => [key, make()]));
  const names = () => random.some(NAMES, 1, 2);
  const bound = () => random.pick([-1, 0, 0.5, 1, 2, 3]);
  const one = (value) => ({ [choice]: value });
  switch (choice) {
    case "type":
      return one(random.chance(0.6) ? context.subject : random.some(TYPES, 1, 3));
    case "enum":
      return one(structuredClone(random.some(VALUES, 1, 4)));
    case "const":
      return one(structuredClone(random.pick(VALUES)));
    case "allOf":
    case "anyOf":
    case "oneOf":
      return one(random.several(1, 3, inPlace));
    case "not":
      return one(inPlace());
    case "if":
      return { if: inPlace(), then: inPlace(), ...(random.chance(0.5) ? { else: inPlace() } : {}) };
    case "$ref":
      // A cycle that never moves into the instance has no meaning.
      return isBelow ? { allOf: [one(random.pick(["#", "#/definitions/shared"]))] } : {};
    case "minimum":
    case "maximum":
      return one(bound());
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return dialect.exclusiveIsFlag ? { [choice.slice(9).toLowerCase()]: bound(), ...one(true) } : one(bound());
    case "multipleOf":
      return one(random.pick([0.5, 1, 1.5, 2, 3]));
    case "pattern":
      return one(random.pick(PATTERNS));
    case "tuple":
      return { [dialect.tupleKeyword]: random.several(1, 2, () => below()) };
    case "rest":
      return { [dialect.restKeyword]: below() };
    case "uniqueItems":
      return one(true);
    case "properties":
      return one(map(NAMES, below));
    case "patternProperties":
      return one(map(PATTERNS.slice(0, 8), below));
    case "propertyNames":
      return one(below("string"));
    case "required":
      return one(names());
    case "dependentRequired":
      return one(map(NAMES, names));
    case "dependentSchemas":
      return one(map(NAMES, inPlace));
    case "dependencies":
      return one(map(NAMES, () => (random.chance(0.5) ? names() : inPlace())));
    default:
      return one(/^(min|max)/.test(choice) ? random.between(0, 3) : below());
  }
}

function addKeywords(schema, context) {
  const { random, dialect, subject, depth } = context;
  const choice = random.pick(GROUPS[random.chance(depth > 0 ? 0.4 : 0.5) ? "any" : subject].split(" "));
  const isAssertion = dialect.keywords.get(choice)?.role === "assertion" || choice === "$ref";
  const isKnown = dialect.keywords.has(choice) || choice === "tuple" || choice === "rest";
  return isKnown && (depth > 0 || isAssertion) ? Object.assign(schema, keywordsFor(choice, context)) : schema;
}

function randomSchema(context) {
  const { random, dialect } = context;
  if (random.chance(0.06)) return dialect.hasBooleanSchemas ? random.chance(0.3) : { not: {} };
  const schema = {};
  for (let left = random.between(1, 3); left > 0; left--) addKeywords(schema, context);
  return schema;
}

/** Two schemas. The second is often the first with a keyword added or taken away, as a new version is. */
export function randomPair(random, dialect) {
  const context = { random, dialect, subject: random.pick(SUBJECTS), depth: random.between(1, 3), isBelow: false };
  const root = () => {
    const parts = random.several(1, 2, () => randomSchema(context));
    const definitions = { shared: randomSchema({ ...context, depth: 1 }) };
    const schema = { $schema: dialect.uri, type: context.subject, allOf: parts, definitions };
    if (dialect.hasUnevaluated && random.chance(0.3)) {
      const keyword = context.subject === "array" ? "unevaluatedItems" : "unevaluatedProperties";
      Object.assign(schema, keywordsFor(random.pick(["anyOf", "oneOf", "if"]), context), { [keyword]: false });
    }
    return addKeywords(schema, context);
  };
  const first = root();
  if (random.chance(0.4)) return [first, root()];
  const second = structuredClone(first);
  const changed = random.pick([...second.allOf, second.definitions.shared].filter((part) => typeof part === "object"));
  // Without its bound, the exclusive flag of draft-04 would be malformed.
  const keys = Object.keys(changed ?? {}).filter((key) => !(dialect.exclusiveIsFlag && key.endsWith("imum")));
  if (keys.length > 0 && random.chance(0.5)) delete changed[random.pick(keys)];
  else addKeywords(changed ?? second, context);
  return [first, second];
}

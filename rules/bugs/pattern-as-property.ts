import {
  ALL_DIALECTS,
  code,
  compilePattern,
  isObject,
  move,
  remove,
  rename,
  set,
  type Edit,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

const PATTERN_SIGN = /^\^.*[\w\].)]|\.[*+]/;
/** A star after anything that a pattern would repeat, or a dotted or slashed path with wildcards. */
const GLOB = /(?:^|[^.\])])\*|^[\w-]+\.\*\.\w|^[\w-]+[./][\w./-]+\.\*$/;

const isGlob = (name: string): boolean => !name.startsWith("^") && GLOB.test(name);

function editsFor(node: Subschema, names: readonly string[], takesAll: boolean): Edit[] | undefined {
  const { patternProperties = {} } = node.schema;
  if (!isObject(patternProperties) || names.some((name) => Object.hasOwn(patternProperties, name))) return undefined;
  const moves = names.map((name) => move(["properties", name], ["patternProperties", name]));
  if (node.has("patternProperties")) return takesAll ? [...moves, remove(["properties"])] : moves;
  return takesAll ? [rename(["properties"], "patternProperties")] : [set(["patternProperties"], {}), ...moves];
}

export const patternAsProperty: Rule = {
  id: "pattern_as_property",
  summary: "A pattern belongs in `patternProperties`.",
  why: "A key of `properties` is compared letter by letter, so the properties that the pattern describes go unchecked.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],
  fixes: "unsafe",
  supersedes: ["closed_allof_conflict", "required_property_forbidden", "simple_properties_identifiers"],

  check({ schema: { properties, required }, node }) {
    if (!isObject(properties)) return [];
    const keys = Object.keys(properties);
    let names = keys.filter((name) => name.length < 500 && PATTERN_SIGN.test(name));
    if (names.length === 0) return [];
    const hasGlobs = keys.some(isGlob);
    const literal = new Set(Array.isArray(required) ? required : []);
    names = names.filter((name) => (name.startsWith("^") || !hasGlobs) && !literal.has(name) && compilePattern(name));
    const edits = editsFor(node, names, names.length === keys.length);
    const fix = edits && { safety: "unsafe" as const, edits };
    return names.map((name, index) => ({
      at: ["properties", name],
      message: `${code(name)} is a key of \`properties\`, so it only matches a property with exactly that name`,
      help: fix ? "move it to `patternProperties`" : "merge it into `patternProperties`",
      fix,
      covers: index === 0 ? [["required"], ["additionalProperties"]] : [],
    }));
  },

  examples: {
    "an anchored pattern": {
      bad: `{ "properties": { "^[a-z]+$": { "type": "string" } } }`,
      fixed: `{ "patternProperties": { "^[a-z]+$": { "type": "string" } } }`,
      unsafe: true,
    },
    "a pattern among names": {
      bad: `{ "properties": { "id": {}, "x-.*": true } }`,
      fixed: `{ "properties": { "id": {} }, "patternProperties": { "x-.*": true } }`,
      unsafe: true,
    },
    "has no fix if the pattern is there too": {
      bad: `{ "properties": { ".+": {} }, "patternProperties": { ".+": {} } }`,
    },
    "allows globs": { good: `{ "properties": { "*.js": {}, "**/*.*": {}, "README.*": {} } }` },
    "allows paths with wildcards": { good: `{ "properties": { "hosts.*.name": {} } }` },
    "allows operators": { good: `{ "properties": { "^": {}, "^=": {} } }` },
    "allows a required name": { good: `{ "properties": { "^build": {} }, "required": ["^build"] }` },
  },
};

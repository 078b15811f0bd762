import {
  closest,
  code,
  declaredTypes,
  inPlaceAncestors,
  isObject,
  listedValues,
  observersOf,
  set,
  since,
  type Fix,
  type JsonValue,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { indexesWhere } from "../shared/branch-lists.js";
import { isEmptySchema } from "../shared/drop-keyword.js";

/** A suggestion costs a search of the declared names, so only the first few get one. */
const MOST_SUGGESTIONS = 5;

function matchingNoPattern({ schema, document }: Subschema, names: readonly string[]): Set<string> {
  const patterns = isObject(schema.patternProperties) ? Object.keys(schema.patternProperties) : [];
  return document.project.patterns.unmatched(patterns, names);
}

const allowsObjects = ({ schema }: Subschema): boolean =>
  declaredTypes(schema)?.includes("object") ?? listedValues(schema)?.some(isObject) ?? true;

/** Whether `properties` would be at home here, and no other rule would take it out again. */
function takesProperties(node: Subschema): boolean {
  const { schema, refHidesSiblings } = node;
  if (refHidesSiblings || isEmptySchema(schema.not)) return false;
  if (schema.properties !== undefined && !isObject(schema.properties)) return false;
  return [node, ...inPlaceAncestors(node)].every(allowsObjects);
}

function declaring(node: Subschema, names: readonly string[]): Fix | undefined {
  if (names.length === 0 || !takesProperties(node)) return undefined;
  const { known, possible } = observersOf(node, ["unevaluatedProperties"]);
  if (known) return undefined;
  const anything = (): JsonValue => (node.dialect.hasBooleanSchemas ? true : {});
  const edits = node.has("properties")
    ? names.map((name) => set(["properties", name], anything()))
    : [set(["properties"], Object.fromEntries(names.map((name) => [name, anything()])))];
  return { safety: possible ? "unsafe" : "safe", buriesBug: true, edits };
}

export const requiredPropertiesInProperties: Rule = {
  id: "required_properties_in_properties",
  summary: "Declare each required name in `properties`.",
  why: "A required name that is declared nowhere is often misspelt, and editors and code generators have nothing to show for it.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["required"],
  fixes: "safe",

  check({ schema, node }) {
    const { required, properties, additionalProperties = true } = schema;
    if (additionalProperties !== true) return [];
    const isDeclaredIn = (map: JsonValue | undefined, name: string): boolean =>
      isObject(map) && Object.hasOwn(map, name);
    const missing = indexesWhere(required, (name) => typeof name === "string" && !isDeclaredIn(properties, name));
    if (missing.length === 0) return [];
    const above = inPlaceAncestors(node)
      .map((ancestor) => ancestor.schema.properties)
      .filter(isObject);
    const undeclared = missing
      .map((at) => ({ at, name: (required as string[])[at]! }))
      .filter(({ name }) => !above.some((map) => isDeclaredIn(map, name)));
    // Ajv's strict mode refuses a declared name that a pattern matches too.
    const declarable = matchingNoPattern(
      node,
      undeclared.map(({ name }) => name),
    );
    const fix = declaring(node, [...declarable]);
    const nearest = isObject(properties) ? properties : (above[0] ?? {});
    return undeclared.map(({ at, name }, rank) => {
      const meant = rank < MOST_SUGGESTIONS ? closest(name, Object.keys(nearest)) : undefined;
      return {
        at: ["required", at],
        message: `${code(name)} is required, but \`properties\` doesn't declare it`,
        help: meant === undefined ? "declare it in `properties`" : `did you mean ${code(meant)}? If not, declare it`,
        fix: declarable.has(name) ? fix : undefined,
      };
    });
  },

  examples: {
    "declares the name": {
      dialect: "draft-07",
      bad: `{ "properties": { "host": { "type": "string" } }, "required": ["host", "port"] }`,
      fixed: `{ "properties": { "host": { "type": "string" }, "port": true }, "required": ["host", "port"] }`,
    },
    "writes `{}` in draft-04": {
      dialect: "draft-04",
      bad: `{ "required": ["port"] }`,
      fixed: `{ "required": ["port"], "properties": { "port": {} } }`,
    },
    "minds other files at an entry point": {
      bad: `{ "required": ["port"] }`,
      fixed: `{ "required": ["port"], "properties": { "port": true } }`,
      unsafe: true,
    },
    "has no fix where `unevaluatedProperties` checks the name": {
      bad: `{ "required": ["port"], "unevaluatedProperties": { "type": "integer" } }`,
    },
    "has no fix for a name that a pattern matches": {
      dialect: "draft-07",
      bad: `{ "required": ["x-id"], "patternProperties": { "^x-": { "type": "string" } } }`,
    },
    "has no fix where no object passes": { dialect: "draft-07", bad: `{ "type": "string", "required": ["port"] }` },
    "isn't fooled by names that every object inherits": {
      dialect: "draft-07",
      bad: `{ "properties": { "a": true }, "required": ["constructor"] }`,
      fixed: `{ "properties": { "a": true, "constructor": true }, "required": ["constructor"] }`,
    },
    "allows a name that an enclosing subschema declares": {
      good: `{ "properties": { "url": true }, "anyOf": [{ "not": { "required": ["url"] } }] }`,
    },
    "allows a name that `additionalProperties` describes": {
      good: `{ "required": ["en"], "additionalProperties": { "type": "string" } }`,
    },
    "declares nothing below a subschema that no object passes": {
      dialect: "draft-07",
      bad: `{ "enum": [1], "allOf": [{ "required": ["a"] }] }`,
    },
  },
};

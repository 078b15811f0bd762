import {
  code,
  isObject,
  observersOf,
  set,
  type Complaint,
  type Finding,
  type Fix,
  type JsonValue,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

const holdsEntryPoint = (node: Subschema): boolean => node.isPublic || node.children.some(holdsEntryPoint);

/** A declared name escapes `additionalProperties`, so it takes that schema along. */
function declarationIn(node: Subschema): JsonValue | undefined {
  const rest = node.child("additionalProperties");
  if (!rest || typeof rest.value === "boolean") return {};
  return holdsEntryPoint(rest) ? undefined : rest.value;
}

function declaring(node: Subschema, names: readonly string[]): Fix | undefined {
  const { properties, required, additionalProperties = true } = node.schema;
  const value = declarationIn(node);
  if (names.length === 0 || value === undefined || (properties !== undefined && !isObject(properties)))
    return undefined;
  const edits = properties
    ? names.map((name) => set(["properties", name], value))
    : [set(["properties"], Object.fromEntries(names.map((name) => [name, value])), "required")];
  const isOpen = additionalProperties === true || (isObject(additionalProperties) && isEmpty(additionalProperties));
  const isUnseen = node.has("additionalProperties") || !observersOf(node, ["unevaluatedProperties"]).possible;
  // Such a list forbids only having all of the names, which is seldom meant.
  const buriesBug = node.keyword === "not" && Array.isArray(required) && required.length >= 3;
  return { safety: isOpen && isUnseen ? "safe" : "unsafe", edits, buriesBug };
}

const isEmpty = (object: object): boolean => Object.keys(object).length === 0;

function findingsOf(complaints: Complaint<"undeclared">[], node: Subschema): Finding[] {
  const patterns = node.childrenOf("patternProperties").map(({ key }) => key as string);
  // Strict mode refuses a declared name that a pattern matches too.
  const names = complaints.map(({ name }) => name);
  const free = node.document.project.patterns.unmatched(patterns, names);
  const fix = declaring(node, [...free]);
  return complaints.map(({ name, index }) => ({
    at: ["required", index],
    message: `${code(name)} is required, but strict mode finds no \`properties\` that declares it here`,
    help: free.has(name)
      ? "declare it in the `properties` beside `required`"
      : "declare and require it in an `allOf` branch",
    fix: free.has(name) ? fix : undefined,
  }));
}

export const strictRequired: Rule = {
  ...STRICT_RULE,
  id: "strict_required",
  summary: "Declare each required property beside `required`.",
  why:
    "Ajv's strict mode takes an undeclared name for a typo. It compiles branches and conditions before the parent's " +
    "`properties`, so a declaration there doesn't count for them.",
  fixes: "safe",

  check: (context) => strictFindings(context, "undeclared", findingsOf),

  examples: {
    "declares a name that only the parent does": {
      dialect: "draft-07",
      bad: `{ "type": "object", "properties": { "url": { "type": "string" } }, "not": { "required": ["url"] } }`,
      fixed: `{ "type": "object", "properties": { "url": { "type": "string" } }, "not": { "properties": { "url": {} }, "required": ["url"] } }`,
    },
    "adds to the declared names": {
      dialect: "draft-04",
      bad: `{ "properties": { "a": {} }, "required": ["a", "b", "c"] }`,
      fixed: `{ "properties": { "a": {}, "b": {}, "c": {} }, "required": ["a", "b", "c"] }`,
    },
    "opens a closed object only on request": {
      dialect: "draft-07",
      bad: `{ "required": ["a"], "additionalProperties": false }`,
      fixed: `{ "properties": { "a": {} }, "required": ["a"], "additionalProperties": false }`,
      unsafe: true,
    },
    "takes the schema of the other properties along": {
      bad: `{ "required": ["a"], "additionalProperties": { "type": "string" } }`,
      fixed: `{ "properties": { "a": { "type": "string" } }, "required": ["a"], "additionalProperties": { "type": "string" } }`,
      unsafe: true,
    },
    "changes what unevaluatedProperties may see only on request": {
      bad: `{ "required": ["a"] }`,
      fixed: `{ "properties": { "a": {} }, "required": ["a"] }`,
      unsafe: true,
    },
    "never copies an id": { bad: `{ "required": ["a"], "additionalProperties": { "$id": "rest.json" } }` },
    "leaves a name that a pattern matches": { bad: `{ "required": ["a"], "patternProperties": { "^a": {} } }` },
    "counts an earlier branch": { good: `{ "allOf": [{ "properties": { "a": {} } }, { "required": ["a"] }] }` },
    "counts a target without references": {
      good: `{ "$ref": "#/$defs/a", "required": ["a"], "$defs": { "a": { "properties": { "a": {} } } } }`,
    },
  },
};

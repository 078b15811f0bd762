import { ALL_DIALECTS, declaredTypes, inPlaceAncestors, set, type Rule, type Subschema } from "../../src/rule/kit.js";
import { isEmptySchema } from "../shared/drop-keyword.js";

const BRANCHES = ["allOf", "anyOf", "oneOf", "dependencies", "dependentSchemas"];

/** Tombi leaves undeclared keys to the outermost table of several, unless a `then` or an `else` stands between. */
function isBranchOfTable(node: Subschema): boolean {
  for (let inner = node; BRANCHES.includes(inner.keyword!); inner = inner.parent!) {
    if (declaredTypes(inner.parent!.schema)?.includes("object")) return true;
  }
  return false;
}

/** A definition counts as a branch if every reference to it is one. */
function isOnlyBranch(node: Subschema): boolean {
  const uses = node.isDefinition
    ? node.referrers.map(({ from }) => from)
    : [node, ...node.referrers.map(({ from }) => from)];
  return uses.length > 0 && uses.every(isBranchOfTable);
}

export const tombiImplicitlyClosed: Rule = {
  id: "tombi_implicitly_closed",
  summary: "Give each object an `additionalProperties`, since Tombi's default differs.",
  why: "In its strict mode, which is on by default, Tombi reads a missing `additionalProperties` as `false`.",
  severity: "warning",
  presets: ["tombi"],
  dialects: ALL_DIALECTS,
  keywords: ["type", "properties"],
  fixes: "unsafe",

  check({ schema, node }) {
    const isTable = declaredTypes(schema)?.includes("object") ?? (node.has("properties") && !node.inPlace);
    if (!isTable || node.has("additionalProperties") || node.has("$ref") || isEmptySchema(schema.not)) return [];
    // `additionalProperties: true` would switch it off.
    if ([node, ...inPlaceAncestors(node)].some((outer) => outer.has("unevaluatedProperties"))) return [];
    return [
      {
        at: [node.has("type") ? "type" : "properties"],
        message:
          "the object has no `additionalProperties`, so Tombi rejects the undeclared keys that other tools allow",
        help: "add `additionalProperties: true`, or `false` if the object is closed",
        fix: { safety: "unsafe", edits: [set(["additionalProperties"], true)] },
        pedantic: isOnlyBranch(node),
      },
    ];
  },

  examples: {
    "opens the object for Tombi too": {
      bad: `{ "type": "object", "properties": { "name": {} } }`,
      fixed: `{ "type": "object", "properties": { "name": {} }, "additionalProperties": true }`,
      unsafe: true,
    },
    "allows a closed object": { good: `{ "type": "object", "additionalProperties": false }` },
    "spares an object that is closed from outside": {
      good: `{ "allOf": [{ "type": "object" }], "unevaluatedProperties": false }`,
    },
    "spares a condition": { good: `{ "if": { "properties": { "a": { "const": 1 } } }, "then": false }` },
    "leaves it to a reference's target": { good: `{ "type": "object", "$ref": "#/$defs/a", "$defs": { "a": {} } }` },
    "spares an object that nothing passes": { good: `{ "type": "object", "not": {} }` },
    "allows by default the branches of an open table": {
      preset: "tombi",
      good: `{ "type": "object", "additionalProperties": true, "allOf": [{ "type": "object" }, { "$ref": "#/$defs/a" }], "$defs": { "a": { "type": "object" } } }`,
    },
    "finds a branch that no table holds": {
      preset: "tombi",
      bad: `{ "anyOf": [{ "type": "object" }] }`,
      fixed: `{ "anyOf": [{ "type": "object", "additionalProperties": true }] }`,
      unsafe: true,
    },
  },
};

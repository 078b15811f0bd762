import { declaredTypes, isObject, since, type Rule, type Subschema } from "../../src/rule/kit.js";

const PARTIAL = new Set<unknown>([
  "allOf",
  "if",
  "then",
  "else",
  "not",
  "contains",
  "dependencies",
  "dependentSchemas",
]);

/** It describes only a part of an object, and closing it would reject the rest. */
function isPartial(node: Subschema): boolean {
  for (let outer: Subschema | undefined = node; outer && !outer.isDefinition; outer = outer.parent) {
    if (PARTIAL.has(outer.keyword)) return true;
  }
  return false;
}

export const guideAdditionalProperties: Rule = {
  id: "guide_additional_properties",
  summary: "Say whether an object takes properties beyond those that it declares.",
  why: "Without it, a misspelt key passes, and a reader can't tell whether that was meant.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: since("draft-04"),
  keywords: ["properties"],

  check({ schema, node }) {
    if (!isObject(schema.properties) || node.has("additionalProperties") || node.has("unevaluatedProperties"))
      return [];
    if (declaredTypes(schema)?.includes("object") === false || isPartial(node)) return [];
    // A branch that only picks among the properties of its parent.
    if (node.inPlace && node.parent!.has("properties")) return [];
    return [
      {
        at: ["properties"],
        message: "the object doesn't say whether it takes other properties, so any key passes",
        help: "set `additionalProperties`: `false` if the list is complete, else `true`",
      },
    ];
  },

  examples: {
    "finds an object that is open by default": { bad: `{ "type": "object", "properties": { "name": {} } }` },
    "allows one that is open on purpose": { good: `{ "properties": { "name": {} }, "additionalProperties": true }` },
    "allows unevaluatedProperties": { good: `{ "properties": { "name": {} }, "unevaluatedProperties": false }` },
    "spares a part of an object": { good: `{ "allOf": [{ "properties": { "name": {} } }] }` },
    "spares a condition": { good: `{ "if": { "properties": { "a": { "properties": { "b": {} } } } }, "then": {} }` },
    "spares a branch over its parent's properties": {
      good: `{ "properties": { "a": {} }, "additionalProperties": false, "oneOf": [{ "properties": { "a": { "const": 1 } } }] }`,
    },
    "spares what is no object": { good: `{ "type": "string", "properties": { "name": {} } }` },
  },
};

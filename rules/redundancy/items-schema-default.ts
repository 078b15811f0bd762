import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { redundantButEvaluating, isEmptySchema } from "../shared/drop-keyword.js";

export const itemsSchemaDefault: Rule = {
  id: "items_schema_default",
  summary: "Remove an `items` that accepts everything.",
  why: "Items are free unless a schema says otherwise. From 2019-09 on an empty `items` still marks them as evaluated, so it stays wherever `unevaluatedItems` may look.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["items"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptySchema(schema.items)) return [];
    return [redundantButEvaluating(node, "items", "unevaluatedItems", "`items` accepts every item")];
  },

  examples: {
    "removes an empty subschema": {
      dialect: "draft-07",
      bad: `{ "type": "array", "items": {} }`,
      fixed: `{ "type": "array" }`,
    },
    "removes `true` where nothing can observe it": {
      bad: `{ "properties": { "tags": { "type": "array", "items": true } } }`,
      fixed: `{ "properties": { "tags": { "type": "array" } } }`,
    },
    "has no fix where `unevaluatedItems` sees it": {
      bad: `{ "allOf": [{ "items": true }], "unevaluatedItems": false }`,
    },
    "minds other files at an entry point": {
      bad: `{ "type": "array", "items": true }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "is silent there by default": { preset: "recommended", good: `{ "type": "array", "items": true }` },
    "allows a constraint": { good: `{ "items": { "type": "string" } }` },
  },
};

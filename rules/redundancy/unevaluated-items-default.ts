import { since, type Rule } from "../../src/rule/kit.js";
import { redundantButEvaluating, isEmptySchema } from "../shared/drop-keyword.js";

export const unevaluatedItemsDefault: Rule = {
  id: "unevaluated_items_default",
  summary: "Remove an `unevaluatedItems` that accepts everything.",
  why: "It rejects no item. It does mark them all as evaluated, so it stays wherever another `unevaluatedItems` may look.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["unevaluatedItems"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptySchema(schema.unevaluatedItems)) return [];
    return [
      redundantButEvaluating(node, "unevaluatedItems", "unevaluatedItems", "`unevaluatedItems` accepts every item"),
    ];
  },

  examples: {
    "removes it where nothing can observe it": {
      bad: `{ "items": { "type": "array", "unevaluatedItems": true } }`,
      fixed: `{ "items": { "type": "array" } }`,
    },
    "has no fix below another": { bad: `{ "allOf": [{ "unevaluatedItems": {} }], "unevaluatedItems": false }` },
    "minds other files at an entry point": {
      bad: `{ "type": "array", "unevaluatedItems": {} }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "allows `false`": { good: `{ "unevaluatedItems": false }` },
  },
};

import { until, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, pedanticUnlessSafe, withoutFix } from "../shared/drop-keyword.js";

export const itemsArrayDefault: Rule = {
  id: "items_array_default",
  summary: "Remove an empty tuple.",
  why: "`items: []` describes no position, and from draft-04 on the metaschema forbids it.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: until("2019-09"),
  keywords: ["items"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.items) || schema.items.length > 0) return [];
    const finding = redundantKeyword(node, "items", "`items` is a tuple without positions");
    if (!node.has("additionalItems")) return [finding];
    return [
      pedanticUnlessSafe(withoutFix(finding, "`additionalItems` covers every item here, so write it as `items`")),
    ];
  },

  examples: {
    "removes an empty list": { bad: `{ "type": "array", "items": [] }`, fixed: `{ "type": "array" }` },
    "has no fix where `additionalItems` needs the tuple": { bad: `{ "items": [], "additionalItems": false }` },
    "allows a position": { good: `{ "items": [{ "type": "string" }] }` },
  },
};

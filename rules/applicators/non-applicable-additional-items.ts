import { until, type Rule } from "../../src/rule/kit.js";
import { isEmptySchema, keywordWithoutPartner } from "../shared/drop-keyword.js";

export const nonApplicableAdditionalItems: Rule = {
  id: "non_applicable_additional_items",
  summary: "Use `additionalItems` only beside a tuple.",
  why: "It covers the items past the end of a list in `items`. Without such a list validators ignore it, so `additionalItems: false` limits nothing.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: until("2019-09"),
  keywords: ["additionalItems"],
  fixes: "safe",

  check({ schema, node }) {
    if (Array.isArray(schema.items)) return [];
    const hasItems = node.has("items");
    const message = `\`additionalItems\` is never applied, as ${hasItems ? "`items` is not a list" : "there is no `items`"}`;
    const remedy = hasItems ? "put `items` in a list if it describes the first item only" : "write it as `items`";
    const finding = keywordWithoutPartner(node, "additionalItems", message, remedy);
    // An empty one wouldn't reject anything beside a tuple either.
    return [{ ...finding, also: hasItems ? [["items"]] : [], pedantic: isEmptySchema(schema.additionalItems) }];
  },

  examples: {
    "finds it beside one schema for all items": {
      bad: `{ "items": { "type": "string" }, "additionalItems": false }`,
      fixed: `{ "items": { "type": "string" } }`,
    },
    "finds it alone, and hides no bug by default": {
      preset: "bugs",
      bad: `{ "type": "array", "additionalItems": { "type": "string" } }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "minds its documentation": {
      bad: `{ "type": "array", "additionalItems": { "description": "A path" } }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "allows it beside a tuple": { good: `{ "items": [{ "type": "string" }], "additionalItems": false }` },
    "allows `true` by default": { preset: "bugs", good: `{ "items": { "type": "string" }, "additionalItems": true }` },
  },
};

import { equal, keywordHoldsDocumentation, until, type Rule } from "../../src/rule/kit.js";
import {
  isEmptySchema,
  keywordWithoutPartner,
  LOSES_DOCUMENTATION,
  redundantKeyword,
  withUnsafeFix,
} from "../shared/drop-keyword.js";

export const nonApplicableAdditionalItems: Rule = {
  id: "non_applicable_additional_items",
  summary: "Use `additionalItems` only beside a tuple.",
  why: "It covers the items past the end of a list in `items`. Without such a list validators ignore it, so a schema in it checks nothing. `additionalItems: false` is only a habit there, and gets a warning.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: until("2019-09"),
  keywords: ["additionalItems"],
  fixes: "safe",

  check({ schema, node }) {
    if (Array.isArray(schema.items)) return [];
    const hasItems = node.has("items");
    const message = `\`additionalItems\` is never applied, as ${hasItems ? "`items` is not a list" : "there is no `items`"}`;
    const { additionalItems, items } = schema;
    const also = hasItems ? [["items"]] : [];
    // Where `items` checks every item, none is left to refuse or to check again.
    if (additionalItems === false || equal(additionalItems, items)) {
      const finding = redundantKeyword(node, "additionalItems", message);
      const loses = keywordHoldsDocumentation(node, "additionalItems");
      return [
        {
          ...(loses ? withUnsafeFix(finding, LOSES_DOCUMENTATION) : finding),
          also,
          harmless: true,
          pedantic: isEmptySchema(additionalItems),
        },
      ];
    }
    const remedy = hasItems ? "put `items` in a list if it describes the first item only" : "write it as `items`";
    const finding = keywordWithoutPartner(node, "additionalItems", message, remedy);
    // An empty one wouldn't reject anything beside a tuple either.
    return [{ ...finding, also, pedantic: isEmptySchema(additionalItems) }];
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
    "allows `false` among real bugs": {
      preset: "bugs",
      good: `{ "items": { "type": "string" }, "additionalItems": false }`,
    },
    "removes `false` by default": {
      preset: "codegen",
      bad: `{ "type": "array", "minItems": 1, "items": { "type": "string" }, "additionalItems": false }`,
      fixed: `{ "type": "array", "minItems": 1, "items": { "type": "string" } }`,
    },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { keywordWithoutPartner } from "../shared/drop-keyword.js";

export const maxContainsWithoutContains: Rule = {
  id: "max_contains_without_contains",
  summary: "Use `maxContains` only beside `contains`.",
  why: "It limits how many items match `contains`. Alone it limits nothing, and is often a slip for `maxItems`.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["maxContains"],
  fixes: "safe",

  check({ node }) {
    if (node.has("contains")) return [];
    const message = "`maxContains` has no `contains` beside it, so it limits nothing";
    return [keywordWithoutPartner(node, "maxContains", message, "add `contains`, write `maxItems`")];
  },

  examples: {
    "finds a lone limit": { bad: `{ "type": "array", "maxContains": 3 }`, fixed: `{ "type": "array" }` },
    "hides no bug by default": {
      preset: "bugs",
      bad: `{ "allOf": [{ "contains": { "const": 0 } }], "maxContains": 1 }`,
      fixed: `{ "allOf": [{ "contains": { "const": 0 } }] }`,
      unsafe: true,
    },
    "allows it beside `contains`": { good: `{ "contains": { "const": 0 }, "maxContains": 3 }` },
  },
};

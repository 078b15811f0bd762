import { since, type Rule } from "../../src/rule/kit.js";
import { keywordWithoutPartner, redundantKeyword } from "../shared/drop-keyword.js";

export const minContainsWithoutContains: Rule = {
  id: "min_contains_without_contains",
  summary: "Use `minContains` only beside `contains`.",
  why: "It says how many items must match `contains`. Alone it demands nothing, and is often a slip for `minItems`.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["minContains"],
  fixes: "safe",

  check({ node }) {
    if (node.has("contains")) return [];
    const message = "`minContains` has no `contains` beside it, so it demands nothing";
    if (node.schema.minContains === 0) return [{ ...redundantKeyword(node, "minContains", message), harmless: true }];
    return [keywordWithoutPartner(node, "minContains", message, "add `contains`, write `minItems`")];
  },

  examples: {
    "finds a lone limit": { bad: `{ "type": "array", "minContains": 2 }`, fixed: `{ "type": "array" }` },
    "hides no bug by default": {
      preset: "bugs",
      bad: `{ "items": { "type": "string" }, "minContains": 2 }`,
      fixed: `{ "items": { "type": "string" } }`,
      unsafe: true,
    },
    "allows it beside `contains`": { good: `{ "contains": { "const": 0 }, "minContains": 2 }` },
    "allows 0 among real bugs": { preset: "bugs", good: `{ "minContains": 0 }` },
  },
};

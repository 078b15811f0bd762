import { since, type Rule } from "../../src/rule/kit.js";
import { nestedBranches } from "../shared/branch-lists.js";

export const flattenNestedAllof: Rule = {
  id: "flatten_nested_allof",
  summary: "Merge an `allOf` that is a whole branch of another.",
  why: "All branches of both must pass, so the nesting only makes the schema and its error paths deeper.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["allOf"],
  fixes: "safe",

  check: ({ node }) => nestedBranches(node, "allOf"),

  examples: {
    "splices the branches in": {
      bad: `{ "allOf": [{ "allOf": [{ "minimum": 0 }, { "maximum": 9 }] }, { "multipleOf": 3 }] }`,
      fixed: `{ "allOf": [{ "minimum": 0 }, { "maximum": 9 }, { "multipleOf": 3 }] }`,
    },
    "undoes all levels at once": {
      bad: `{ "allOf": [{ "allOf": [{ "allOf": [{ "minimum": 0 }, true] }, { "maximum": 9 }] }] }`,
      fixed: `{ "allOf": [{ "minimum": 0 }, true, { "maximum": 9 }] }`,
    },
    "allows a branch with more in it": { good: `{ "allOf": [{ "title": "Range", "allOf": [{ "minimum": 0 }] }] }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { nestedBranches } from "../shared/branch-lists.js";

export const flattenNestedAnyof: Rule = {
  id: "flatten_nested_anyof",
  summary: "Merge an `anyOf` that is a whole branch of another.",
  why: "Any one branch of either will do, so the nesting only hides how many choices there are.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["anyOf"],
  fixes: "safe",

  check: ({ node }) => nestedBranches(node, "anyOf"),

  examples: {
    "splices the branches in": {
      bad: `{ "anyOf": [{ "anyOf": [{ "type": "string" }, { "type": "number" }] }, { "type": "null" }] }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "number" }, { "type": "null" }] }`,
    },
    "minds what Ajv takes as evaluated beside a reference": {
      bad: `{ "$ref": "#/items", "items": true, "anyOf": [{ "anyOf": [{ "items": false }, true] }] }`,
      fixed: `{ "$ref": "#/items", "items": true, "anyOf": [{ "items": false }, true] }`,
      unsafe: true,
    },
    "allows a branch with more in it": {
      good: `{ "anyOf": [{ "title": "Scalar", "anyOf": [{ "type": "string" }] }] }`,
    },
    "leaves an empty inner list": { good: `{ "anyOf": [{ "anyOf": [] }] }` },
  },
};

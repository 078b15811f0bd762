import type { Rule } from "../../src/rule/kit.js";
import { nestedBranches } from "../shared/branch-lists.js";

export const flattenNestedExtends: Rule = {
  id: "flatten_nested_extends",
  summary: "Merge an `extends` list that is a whole entry of another.",
  why: "All entries of both lists apply, so the nesting only makes the schema deeper.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["extends"],
  fixes: "safe",

  check: ({ node }) => nestedBranches(node, "extends"),

  examples: {
    "splices the entries in": {
      bad: `{ "extends": [{ "extends": [{ "minimum": 0 }, { "maximum": 9 }] }] }`,
      fixed: `{ "extends": [{ "minimum": 0 }, { "maximum": 9 }] }`,
    },
    "allows an entry with more in it": {
      good: `{ "extends": [{ "type": "integer", "extends": [{ "minimum": 0 }] }] }`,
    },
  },
};

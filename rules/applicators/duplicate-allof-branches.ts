import { since, type Rule } from "../../src/rule/kit.js";
import { duplicateBranches } from "../shared/branch-lists.js";

export const duplicateAllofBranches: Rule = {
  id: "duplicate_allof_branches",
  summary: "List each branch of `allOf` once.",
  why: "A repeat checks nothing new, and may be a copy that was meant to be edited.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["allOf"],
  fixes: "safe",

  check: (context) => duplicateBranches(context, "allOf"),

  examples: {
    "keeps the first, whatever the order of keys": {
      bad: `{ "allOf": [{ "minimum": 0, "maximum": 9 }, { "maximum": 9, "minimum": 0 }] }`,
      fixed: `{ "allOf": [{ "minimum": 0, "maximum": 9 }] }`,
    },
    "allows branches that differ in documentation": {
      good: `{ "allOf": [{ "minimum": 0 }, { "minimum": 0, "title": "Count" }] }`,
    },
  },
};

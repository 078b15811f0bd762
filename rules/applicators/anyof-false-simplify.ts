import { since, type Rule } from "../../src/rule/kit.js";
import { onlyFalseBranch } from "../shared/branch-lists.js";

export const anyofFalseSimplify: Rule = {
  id: "anyof_false_simplify",
  summary: "Replace `anyOf: [false]`.",
  why: "It reads as a choice, but there is nothing to choose and every instance fails.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["anyOf"],
  fixes: "safe",

  check: ({ node }) => onlyFalseBranch(node, "anyOf"),

  examples: {
    "says it with `not`": {
      bad: `{ "title": "Retired", "anyOf": [false] }`,
      fixed: `{ "title": "Retired", "not": true }`,
    },
    "never overwrites a `not`": { good: `{ "anyOf": [false], "not": { "type": "null" } }` },
    "leaves a list with a real branch": { good: `{ "anyOf": [false, { "type": "string" }] }` },
  },
};

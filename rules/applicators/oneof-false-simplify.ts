import { since, type Rule } from "../../src/rule/kit.js";
import { onlyFalseBranch } from "../shared/branch-lists.js";

export const oneofFalseSimplify: Rule = {
  id: "oneof_false_simplify",
  summary: "Replace `oneOf: [false]`.",
  why: "Exactly one branch must pass and none can, so every instance fails.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["oneOf"],
  fixes: "safe",

  check: ({ node }) => onlyFalseBranch(node, "oneOf"),

  examples: {
    "says it with `not`": {
      bad: `{ "title": "Retired", "oneOf": [false] }`,
      fixed: `{ "title": "Retired", "not": true }`,
    },
    "never overwrites a `not`": { good: `{ "oneOf": [false], "not": { "type": "null" } }` },
    "leaves a list with a real branch": { good: `{ "oneOf": [false, { "type": "string" }] }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { emptyOutcome } from "../shared/conditions.js";

export const elseEmpty: Rule = {
  id: "else_empty",
  summary: "Remove an `else` that accepts everything.",
  why: "An instance that fails `if` is free unless `else` says otherwise.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["else"],
  fixes: "safe",

  check: ({ node }) => emptyOutcome(node, "else"),

  examples: {
    "leaves `if` with its `then`": {
      bad: `{ "if": { "type": "string" }, "then": { "minLength": 1 }, "else": {} }`,
      fixed: `{ "if": { "type": "string" }, "then": { "minLength": 1 } }`,
    },
    "takes along an `if` that would be left alone": {
      bad: `{ "type": "string", "if": { "minLength": 1 }, "else": true }`,
      fixed: `{ "type": "string" }`,
    },
    "allows `false`": { good: `{ "if": { "type": "string" }, "else": false }` },
  },
};

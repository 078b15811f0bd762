import { since, type Rule } from "../../src/rule/kit.js";
import { emptyOutcome } from "../shared/conditions.js";

export const thenEmpty: Rule = {
  id: "then_empty",
  summary: "Remove a `then` that accepts everything.",
  why: "An instance that passes `if` is free unless `then` says otherwise.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["then"],
  fixes: "safe",

  check: ({ node }) => emptyOutcome(node, "then"),

  examples: {
    "leaves `if` with its `else`": {
      bad: `{ "if": { "type": "null" }, "then": {}, "else": { "minLength": 1 } }`,
      fixed: `{ "if": { "type": "null" }, "else": { "minLength": 1 } }`,
    },
    "takes along an `if` that would be left alone": {
      bad: `{ "type": "string", "if": { "minLength": 1 }, "then": true }`,
      fixed: `{ "type": "string" }`,
    },
    "is silent by default on what looks unfinished": {
      preset: "recommended",
      good: `{ "if": { "minLength": 1 }, "then": true }`,
    },
    "minds the documentation in that `if`": {
      bad: `{ "if": { "title": "Named" }, "then": {} }`,
      fixed: `{}`,
      unsafe: true,
    },
    "has no fix where `unevaluatedProperties` sees that `if`": {
      bad: `{ "if": { "properties": { "id": true } }, "then": {}, "unevaluatedProperties": false }`,
    },
    "allows a constraint": { good: `{ "if": { "type": "string" }, "then": { "minLength": 1 } }` },
  },
};

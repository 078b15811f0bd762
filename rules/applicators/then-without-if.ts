import { since, type Rule } from "../../src/rule/kit.js";
import { outcomeWithoutIf } from "../shared/conditions.js";

export const thenWithoutIf: Rule = {
  id: "then_without_if",
  summary: "Use `then` only beside `if`.",
  why: "Validators look for the `if` in the same subschema, and without one they skip `then` and all that it demands.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["then"],
  fixes: "safe",

  check: ({ node }) => outcomeWithoutIf(node, "then"),

  examples: {
    "finds a lone `then`": {
      bad: `{ "type": "object", "then": { "required": ["port"] } }`,
      fixed: `{ "type": "object" }`,
    },
    "finds one in another branch than its `if`, and hides no bug by default": {
      preset: "bugs",
      bad: `{ "if": true, "allOf": [{ "then": false }] }`,
      fixed: `{ "if": true, "allOf": [{}] }`,
      unsafe: true,
    },
    "minds its documentation": { bad: `{ "then": { "title": "With TLS" } }`, fixed: `{}`, unsafe: true },
    "has no fix for the target of a reference": { bad: `{ "then": { "minimum": 1 }, "items": { "$ref": "#/then" } }` },
    "allows an empty one by default": { preset: "bugs", good: `{ "then": true }` },
    "allows it beside `if`": { good: `{ "if": { "required": ["host"] }, "then": { "required": ["port"] } }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { outcomeWithoutIf } from "../shared/conditions.js";

export const elseWithoutIf: Rule = {
  id: "else_without_if",
  summary: "Use `else` only beside `if`.",
  why: "Validators look for the `if` in the same subschema, and without one they skip `else` and all that it demands.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["else"],
  fixes: "safe",

  check: ({ node }) => outcomeWithoutIf(node, "else"),

  examples: {
    "finds a lone `else`": {
      bad: `{ "type": "object", "else": { "required": ["path"] } }`,
      fixed: `{ "type": "object" }`,
    },
    "finds one inside `then`, and hides no bug by default": {
      preset: "bugs",
      bad: `{ "if": true, "then": { "else": false } }`,
      fixed: `{ "if": true, "then": {} }`,
      unsafe: true,
    },
    "allows it beside `if`": { good: `{ "if": { "required": ["url"] }, "else": { "required": ["path"] } }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { missingAtRoot } from "../shared/prose.js";

export const topLevelExamples: Rule = {
  id: "top_level_examples",
  summary: "Give the schema `examples`.",
  why: "One whole instance explains more than the keywords do, and `valid_examples` keeps it true.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-06"),
  scope: "root",

  check: ({ schema }) => missingAtRoot(schema, "examples", [], "show one typical instance"),

  examples: {
    "no examples": { bad: `{ "type": "array" }` },
    "an empty list": { bad: `{ "examples": [] }` },
    "allows one example": { good: `{ "type": "array", "examples": [["intro"]] }` },
    "spares draft-04, which lacks the keyword": { dialect: "draft-04", good: `{ "type": "array" }` },
  },
};

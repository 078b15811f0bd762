import { since, type Rule } from "../../src/rule/kit.js";
import { doubleBound, LOWER } from "../shared/bounds.js";

export const exclusiveMinimumNumberAndMinimum: Rule = {
  id: "exclusive_minimum_number_and_minimum",
  summary: "Keep only the tighter of `minimum` and `exclusiveMinimum`.",
  why: "The other has no effect, and tells the reader a limit that isn't the real one.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["exclusiveMinimum"],
  fixes: "safe",

  check: ({ node }) => doubleBound(node, LOWER),

  examples: {
    "keeps the higher one": { bad: `{ "minimum": 1, "exclusiveMinimum": 0 }`, fixed: `{ "minimum": 1 }` },
    "keeps the exclusive one on a tie": {
      bad: `{ "minimum": 0, "exclusiveMinimum": 0 }`,
      fixed: `{ "exclusiveMinimum": 0 }`,
    },
    "allows bounds at different ends": { good: `{ "exclusiveMinimum": 0, "maximum": 1 }` },
    "spares draft-04's flag": { dialect: "draft-04", good: `{ "minimum": 0, "exclusiveMinimum": true }` },
  },
};

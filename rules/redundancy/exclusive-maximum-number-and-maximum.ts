import { since, type Rule } from "../../src/rule/kit.js";
import { doubleBound, UPPER } from "../shared/bounds.js";

export const exclusiveMaximumNumberAndMaximum: Rule = {
  id: "exclusive_maximum_number_and_maximum",
  summary: "Keep only the tighter of `maximum` and `exclusiveMaximum`.",
  why: "The other has no effect, and tells the reader a limit that isn't the real one.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["exclusiveMaximum"],
  fixes: "safe",

  check: ({ node }) => doubleBound(node, UPPER),

  examples: {
    "keeps the lower one": { bad: `{ "maximum": 99, "exclusiveMaximum": 100 }`, fixed: `{ "maximum": 99 }` },
    "keeps the exclusive one on a tie": {
      bad: `{ "maximum": 1, "exclusiveMaximum": 1 }`,
      fixed: `{ "exclusiveMaximum": 1 }`,
    },
    "is unsafe where both round to one double": {
      bad: `{ "maximum": 9007199254740992, "exclusiveMaximum": 9007199254740993 }`,
      fixed: `{ "maximum": 9007199254740992 }`,
      unsafe: true,
    },
    "allows bounds at different ends": { good: `{ "minimum": 0, "exclusiveMaximum": 1 }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword } from "../shared/drop-keyword.js";

export const multipleOfDefault: Rule = {
  id: "multiple_of_default",
  summary: "Remove `multipleOf: 1` from integers.",
  why: "Every integer is a multiple of 1.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["multipleOf"],
  fixes: "safe",

  check({ schema, node }) {
    if (schema.multipleOf !== 1 || schema.type !== "integer") return [];
    return [redundantKeyword(node, "multipleOf", "`multipleOf` adds nothing to the type `integer`")];
  },

  examples: {
    "drops it": { bad: `{ "type": "integer", "multipleOf": 1 }`, fixed: `{ "type": "integer" }` },
    "allows it on numbers, where it refuses fractions": { good: `{ "type": "number", "multipleOf": 1 }` },
    "allows another step": { good: `{ "type": "integer", "multipleOf": 2 }` },
  },
};

import type { Rule } from "../../src/rule/kit.js";
import { redundantKeyword } from "../shared/drop-keyword.js";

export const divisibleByDefault: Rule = {
  id: "divisible_by_default",
  summary: "Remove `divisibleBy: 1` from an integer.",
  why: "Every integer is divisible by one.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["divisibleBy"],
  fixes: "safe",

  check({ schema, node }) {
    if (schema.divisibleBy !== 1 || schema.type !== "integer") return [];
    return [redundantKeyword(node, "divisibleBy", "`divisibleBy: 1` holds for every integer")];
  },

  examples: {
    "removes it": { bad: `{ "type": "integer", "divisibleBy": 1 }`, fixed: `{ "type": "integer" }` },
    "allows it for a number": { good: `{ "type": "number", "divisibleBy": 1 }` },
    "allows another divisor": { good: `{ "type": "integer", "divisibleBy": 2 }` },
  },
};

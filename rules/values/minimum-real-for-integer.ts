import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { fractionalBound, LOWER } from "../shared/bounds.js";

export const minimumRealForInteger: Rule = {
  id: "minimum_real_for_integer",
  summary: "Give integers a whole `minimum`.",
  why: "The real limit is the integer above it. A fraction suggests that the type should be `number`.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["minimum"],
  fixes: "safe",

  check: ({ node }) => fractionalBound(node, LOWER),

  examples: {
    "rounds up": { bad: `{ "type": "integer", "minimum": 0.1 }`, fixed: `{ "type": "integer", "minimum": 1 }` },
    "never writes -0": { bad: `{ "type": "integer", "minimum": -0.5 }`, fixed: `{ "type": "integer", "minimum": 0 }` },
    "allows other numbers": { good: `{ "type": "number", "minimum": 0.1 }` },
  },
};

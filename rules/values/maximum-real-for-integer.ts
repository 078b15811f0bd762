import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { fractionalBound, UPPER } from "../shared/bounds.js";

export const maximumRealForInteger: Rule = {
  id: "maximum_real_for_integer",
  summary: "Give integers a whole `maximum`.",
  why: "The real limit is the integer below it. A fraction suggests that the type should be `number`.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["maximum"],
  fixes: "safe",

  check: ({ node }) => fractionalBound(node, UPPER),

  examples: {
    "rounds down": { bad: `{ "type": "integer", "maximum": -1.5 }`, fixed: `{ "type": "integer", "maximum": -2 }` },
    "drops the flag, which would refuse the rounded bound": {
      dialect: "draft-04",
      bad: `{ "type": "integer", "maximum": 2.5, "exclusiveMaximum": true }`,
      fixed: `{ "type": "integer", "maximum": 2 }`,
    },
    "has no fix for a fraction that doubles lose": { bad: `{ "type": "integer", "maximum": 2.99999999999999999999 }` },
    "allows a whole number with a point": { good: `{ "type": "integer", "maximum": 2.0 }` },
    "allows other numbers": { good: `{ "type": ["integer", "number"], "maximum": 2.5 }` },
  },
};

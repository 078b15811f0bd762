import { moveInto, set, until, type Rule } from "../../src/rule/kit.js";
import { equalBounds } from "../shared/bounds.js";

export const equalNumericBoundsToEnum: Rule = {
  id: "equal_numeric_bounds_to_enum",
  summary: "Write a range of one number as an `enum` of that number.",
  why: "Two bounds make the reader compare them to see that the value is fixed.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: until("draft-04"),
  keywords: ["maximum"],
  fixes: "safe",

  check: ({ node }) => equalBounds(node, "enum", [set(["enum"], [], "minimum"), moveInto(["minimum"], ["enum", 0])]),

  examples: {
    "replaces the bounds": {
      bad: `{ "type": "number", "minimum": 2.50, "maximum": 2.5 }`,
      fixed: `{ "type": "number", "enum": [2.50] }`,
    },
    "drops the flags too": {
      bad: `{ "type": "integer", "minimum": 2, "maximum": 2, "exclusiveMaximum": false }`,
      fixed: `{ "type": "integer", "enum": [2] }`,
    },
    "never overwrites `enum`": { bad: `{ "type": "integer", "minimum": 2, "maximum": 2, "enum": [2, 3] }` },
    "leaves an exclusive bound": {
      good: `{ "type": "integer", "minimum": 2, "maximum": 2, "exclusiveMaximum": true }`,
    },
    "allows a range": { good: `{ "type": "integer", "minimum": 2, "maximum": 3 }` },
  },
};

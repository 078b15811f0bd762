import { rename, since, type Rule } from "../../src/rule/kit.js";
import { equalBounds } from "../shared/bounds.js";

export const equalNumericBoundsToConst: Rule = {
  id: "equal_numeric_bounds_to_const",
  summary: "Write a range of one number as `const`.",
  why: "Two bounds make the reader compare them to see that the value is fixed.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["maximum"],
  fixes: "safe",

  check: ({ node }) => equalBounds(node, "const", [rename(["minimum"], "const")]),

  examples: {
    "replaces the bounds": {
      bad: `{ "type": "integer", "minimum": 2, "maximum": 2.0 }`,
      fixed: `{ "type": "integer", "const": 2 }`,
    },
    "is unsafe beside `nullable`": {
      bad: `{ "type": "number", "nullable": true, "minimum": 2, "maximum": 2 }`,
      fixed: `{ "type": "number", "nullable": true, "const": 2 }`,
      unsafe: true,
    },
    "never overwrites `const`": { bad: `{ "type": "integer", "minimum": 2, "maximum": 2, "const": 3 }` },
    "allows bounds without `type`, which other types pass": { good: `{ "minimum": 2, "maximum": 2 }` },
    "leaves an exclusive bound": { good: `{ "type": "number", "minimum": 2, "maximum": 2, "exclusiveMaximum": 2 }` },
    "tells big integers apart": {
      good: `{ "type": "integer", "minimum": 9007199254740992, "maximum": 9007199254740993 }`,
    },
  },
};

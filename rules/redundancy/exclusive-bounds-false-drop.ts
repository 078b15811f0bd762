import { until, type Rule } from "../../src/rule/kit.js";
import { isNumeric, LOWER, UPPER } from "../shared/bounds.js";
import { redundantKeyword } from "../shared/drop-keyword.js";

export const exclusiveBoundsFalseDrop: Rule = {
  id: "exclusive_bounds_false_drop",
  summary: "Remove an `exclusiveMinimum` or `exclusiveMaximum` that is `false`.",
  why: "Bounds are inclusive unless a flag says otherwise, and later dialects refuse the flag.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: until("draft-04"),
  keywords: ["exclusiveMinimum", "exclusiveMaximum"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isNumeric(schema)) return [];
    const idle = [LOWER, UPPER].filter(({ exclusive }) => schema[exclusive] === false);
    return idle.map(({ inclusive, exclusive }) =>
      redundantKeyword(node, exclusive, `\`${inclusive}\` is inclusive without this flag too`),
    );
  },

  examples: {
    "drops the flag": {
      bad: `{ "type": "number", "minimum": 0, "exclusiveMinimum": false }`,
      fixed: `{ "type": "number", "minimum": 0 }`,
    },
    "allows a flag that is set": { good: `{ "type": "number", "maximum": 1, "exclusiveMaximum": true }` },
    "leaves other types to another rule": { good: `{ "type": "string", "minimum": 0, "exclusiveMinimum": false }` },
  },
};

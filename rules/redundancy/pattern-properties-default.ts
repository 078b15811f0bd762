import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const patternPropertiesDefault: Rule = {
  id: "pattern_properties_default",
  summary: "Remove an empty `patternProperties`.",
  why: "Without a pattern it matches no property, so it only makes the schema longer.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["patternProperties"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptyObject(schema.patternProperties)) return [];
    return [redundantKeyword(node, "patternProperties", "`patternProperties` has no pattern")];
  },

  examples: {
    "removes an empty map": { bad: `{ "type": "object", "patternProperties": {} }`, fixed: `{ "type": "object" }` },
    "allows a pattern": { good: `{ "patternProperties": { "^x-": {} } }` },
  },
};

import type { Rule } from "../../src/rule/index.js";
import { STRICT_RULE, strictFindings } from "../../src/rule/strict.js";
import { code } from "../../src/schema/index.js";

export const strictMatchingProperties: Rule = {
  ...STRICT_RULE,
  id: "strict_matching_properties",
  summary: "Keep `patternProperties` from matching declared properties.",
  why: "Such a property must pass both subschemas. That is seldom meant, so Ajv's strict mode refuses it.",

  check: (context) =>
    strictFindings(context, "matchingProperty", (complaints) =>
      complaints.map(({ pattern, name }) => ({
        at: ["patternProperties", pattern],
        message: `${code(pattern)} also matches the declared property ${code(name)}, so strict mode refuses it`,
        help: "exclude the name from the pattern with a lookahead, or use `additionalProperties` for the rest",
      })),
    ),

  examples: {
    "finds a pattern that matches a declared name": {
      bad: `{ "properties": { "name": { "type": "string" } }, "patternProperties": { "^[a-z]+$": { "type": "object" } } }`,
    },
    "allows a pattern for other names": {
      good: `{ "properties": { "name": {} }, "patternProperties": { "^x-": { "type": "string" } } }`,
    },
    "passes over patterns that check nothing": {
      dialect: "draft-07",
      good: `{ "properties": { "name": {} }, "patternProperties": { "^n": {} } }`,
    },
  },
};

import { ALL_DIALECTS, type Rule, type Subschema } from "../../src/rule/kit.js";
import { allowedByValues, inapplicableKeywords, type Allowed } from "../shared/inapplicable-keywords.js";

const allowedBy = ({ schema }: Subschema): Allowed | undefined => allowedByValues("enum", schema.enum);

export const nonApplicableEnumValidationKeywords: Rule = {
  id: "non_applicable_enum_validation_keywords",
  summary: "A keyword for one type checks nothing if `enum` lists no value of that type.",
  why: "Either values are missing from the list, or the keyword is left over.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["enum"],
  fixes: "safe",

  check: ({ node }) => (node.has("type") ? [] : inapplicableKeywords(node, allowedBy)),

  examples: {
    "a number's bound on strings": {
      bad: `{ "enum": ["low", "high"], "minimum": 0 }`,
      fixed: `{ "enum": ["low", "high"] }`,
    },
    "has no fix for a number's format, which Ajv checks": { bad: `{ "enum": [1, 2], "format": "int32" }` },
    "allows a keyword for one of the values": { good: `{ "enum": ["auto", 1], "minimum": 0 }` },
    "leaves a subschema with `type` to another rule": { good: `{ "type": "string", "enum": ["a"], "minimum": 0 }` },
    "leaves an empty list to another rule": { good: `{ "enum": [], "minimum": 0 }` },
  },
};

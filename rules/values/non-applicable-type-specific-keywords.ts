import { ALL_DIALECTS, declaredTypes, type Rule, type Subschema } from "../../src/rule/kit.js";
import { allowedByValues, inapplicableKeywords, type Allowed } from "../shared/inapplicable-keywords.js";

function allowedBy({ schema, dialect }: Subschema): Allowed | undefined {
  const types = declaredTypes(schema);
  if (types) return { by: "type", types };
  const hasConst = schema.const !== undefined && dialect.keywords.has("const");
  return allowedByValues("enum", schema.enum) ?? (hasConst ? allowedByValues("const", [schema.const!]) : undefined);
}

export const nonApplicableTypeSpecificKeywords: Rule = {
  id: "non_applicable_type_specific_keywords",
  summary: "A keyword for one type checks nothing where that type is ruled out.",
  why: "Either the type is wrong, or the keyword is the wrong one or in the wrong place. Many tools read `format` on numbers, so only the preset `sourcemeta` reports that keyword. A habit that loses no check, such as `required: []` on a string, gets a warning.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["type", "enum", "const"],
  fixes: "safe",
  supersedes: [
    "max_contains_without_contains",
    "min_contains_without_contains",
    "non_applicable_additional_items",
    "non_applicable_enum_validation_keywords",
    "pattern_redos",
    "pattern_suspicious",
  ],

  check: ({ node }) => inapplicableKeywords(node, allowedBy),

  examples: {
    "a string's limit on an array": { bad: `{ "type": "array", "minLength": 1 }`, fixed: `{ "type": "array" }` },
    "is unsafe unless asked for": {
      preset: "bugs",
      bad: `{ "items": { "type": "string", "uniqueItems": true } }`,
      fixed: `{ "items": { "type": "string" } }`,
      unsafe: true,
    },
    "takes the type from `const`": { bad: `{ "const": "auto", "minimum": 1 }`, fixed: `{ "const": "auto" }` },
    "drops a bound with its flag": {
      dialect: "draft-04",
      bad: `{ "type": "string", "minimum": 1, "exclusiveMinimum": true }`,
      fixed: `{ "type": "string" }`,
    },
    "is unsafe where documentation would go": {
      bad: `{ "type": "string", "properties": { "id": { "description": "The key" } } }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "drops a string's format": { bad: `{ "type": "integer", "format": "email" }`, fixed: `{ "type": "integer" }` },
    "is unsafe for another tool's format": {
      bad: `{ "type": "array", "format": "table" }`,
      fixed: `{ "type": "array" }`,
      unsafe: true,
    },
    "has no fix for a number's format, which Ajv checks": { bad: `{ "type": "integer", "format": "int32" }` },
    "closes an array instead of its items": {
      preset: "bugs",
      bad: `{ "type": "array", "items": { "properties": { "id": {} } }, "additionalProperties": false }`,
      fixed: `{ "type": "array", "items": { "properties": { "id": {} } } }`,
      unsafe: true,
    },
    "closes a flag": {
      preset: "recommended",
      bad: `{ "type": "boolean", "additionalProperties": false }`,
      fixed: `{ "type": "boolean" }`,
    },
    "allows that among real bugs": { preset: "bugs", good: `{ "type": "boolean", "additionalProperties": false }` },
    "allows any format by default": { preset: "bugs", good: `{ "type": "integer", "format": "int32" }` },
    "allows keywords for each listed type": { good: `{ "type": ["integer", "array"], "minimum": 1, "minItems": 1 }` },
    "spares a `const` that the dialect lacks": { dialect: "draft-04", good: `{ "const": "auto", "minimum": 1 }` },
    "minds that Ajv counts what a failed condition evaluates": {
      bad: `{ "if": { "const": 1, "items": false }, "else": { "minItems": 1 } }`,
      fixed: `{ "if": { "const": 1 }, "else": { "minItems": 1 } }`,
      unsafe: true,
    },
    "keeps the keywords beside a flag of draft-03": { bad: `{ "type": "array", "properties": {}, "required": true }` },
    "keeps a flag of draft-03": { bad: `{ "properties": { "name": { "type": "string", "required": true } } }` },
    "allows among real bugs keywords that ask nothing": {
      preset: "bugs",
      good: `{ "type": "integer", "required": [], "properties": {}, "pattern": "^(.*)$", "minLength": 1 }`,
    },
    "removes those by default": {
      preset: "recommended",
      bad: `{ "type": "integer", "required": [], "properties": {}, "pattern": "^(.*)$", "uniqueItems": false }`,
      fixed: `{ "type": "integer" }`,
    },
    "allows among real bugs a keyword that the items repeat": {
      preset: "bugs",
      good: `{ "type": "array", "pattern": "^a", "items": { "pattern": "^a" } }`,
    },
    "finds a lost check beside a habit": {
      preset: "bugs",
      bad: `{ "type": "string", "properties": {}, "required": ["id"] }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "leaves under `codegen` what may tell generators the type": {
      preset: "codegen",
      good: `{ "enum": ["a"], "required": [] }`,
    },
  },
};

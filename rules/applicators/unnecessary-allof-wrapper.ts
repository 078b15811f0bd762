import { since, type Rule } from "../../src/rule/kit.js";
import { liftableFindings } from "../shared/lifting.js";

export const unnecessaryAllofWrapper: Rule = {
  id: "unnecessary_allof_wrapper",
  summary: "Move keywords out of `allOf` where the parent has room for them.",
  why: "All keywords of a subschema apply together anyway. `allOf` is needed only to use one twice, or to keep partners such as `properties` and `additionalProperties` apart.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["allOf"],
  fixes: "safe",

  check: ({ node }) => liftableFindings(node, "allOf"),

  examples: {
    "lifts each keyword": {
      bad: `{ "type": "string", "allOf": [{ "minLength": 1 }, { "pattern": "^v" }] }`,
      fixed: `{ "type": "string", "minLength": 1, "pattern": "^v", "allOf": [{}, {}] }`,
    },
    "lifts partners together": {
      dialect: "draft-07",
      bad: `{ "allOf": [{ "if": { "minimum": 1 }, "then": { "multipleOf": 2 } }] }`,
      fixed: `{ "if": { "minimum": 1 }, "then": { "multipleOf": 2 }, "allOf": [{}] }`,
    },
    "drops what the parent already says": {
      bad: `{ "type": "object", "allOf": [{ "type": "object" }] }`,
      fixed: `{ "type": "object", "allOf": [{}] }`,
    },
    "never parts `additionalProperties` from `properties`": {
      bad: `{ "allOf": [{ "properties": { "a": true }, "additionalProperties": false }, { "properties": { "b": true } }] }`,
    },
    "never joins a draft-04 flag to another bound": {
      dialect: "draft-04",
      bad: `{ "minimum": 1, "allOf": [{ "minimum": 0, "exclusiveMinimum": true }] }`,
    },
    "never parts `nullable` from `type`": {
      bad: `{ "type": "string", "allOf": [{ "type": "string", "nullable": true }] }`,
    },
    "leaves a branch with exclusions whole": {
      bad: `{ "allOf": [{ "enum": [1], "x-lint-exclude": "enum_to_const" }] }`,
    },
    "minds what Ajv takes as evaluated": {
      bad: `{ "allOf": [{ "anyOf": [{ "items": false }, true] }] }`,
      fixed: `{ "anyOf": [{ "items": false }, true], "allOf": [{}] }`,
      unsafe: true,
    },
    "allows a keyword that is used twice": { good: `{ "allOf": [{ "pattern": "^a" }, { "pattern": "z$" }] }` },
    "leaves a title with what it describes": {
      good: `{ "allOf": [{ "title": "Prefix", "pattern": "^a" }, { "title": "Suffix", "pattern": "z$", "default": "az" }] }`,
    },
    "never overwrites a keyword": { good: `{ "minimum": 5, "allOf": [{ "minimum": 3 }] }` },
    "allows a keyword whose partner is in the parent": {
      good: `{ "additionalProperties": false, "allOf": [{ "properties": { "a": true } }] }`,
    },
    "leaves a keyword for another type": { good: `{ "type": "string", "allOf": [{ "minimum": 3 }] }` },
    "lifts no keyword to values of another type": { bad: `{ "const": "a", "allOf": [{ "minimum": 3 }] }` },
    "leaves a branch that observes its own keywords": {
      good: `{ "allOf": [{ "properties": { "a": true }, "unevaluatedProperties": false }] }`,
    },
    "leaves the target of a reference": { good: `{ "allOf": [{ "minItems": 1 }], "items": { "$ref": "#/allOf/0" } }` },
    "lifts nothing beside a `$ref` up to draft-07": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#", "allOf": [{ "minItems": 1 }] } }`,
    },
    "leaves an object branch open for Tombi": {
      bad: `{ "allOf": [{ "type": "object", "additionalProperties": true }, { "type": ["object", "null"] }] }`,
    },
    "leaves a branch the names that it requires": {
      bad: `{ "properties": { "a": true }, "allOf": [{ "properties": { "a": true }, "required": ["a"] }, { "required": ["b"] }] }`,
    },
  },
};

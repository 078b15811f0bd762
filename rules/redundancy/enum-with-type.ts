import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { impliedType } from "../shared/implied-type.js";

export const enumWithType: Rule = {
  id: "enum_with_type",
  summary: "Leave out a `type` that `enum` implies.",
  why: 'The list already fixes the type, and a second statement of it goes stale when a value is added. By default only `"string"` and `"boolean"` are reported, since generators need the other types, and never a `type` that Ajv needs.',
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["enum"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.enum) || schema.enum.length === 0) return [];
    return impliedType(node, "enum", schema.enum);
  },

  examples: {
    "drops the type of a list of strings": {
      bad: `{ "type": "string", "enum": ["debug", "info"] }`,
      fixed: `{ "enum": ["debug", "info"] }`,
    },
    "counts 1.0 as an integer": { bad: `{ "type": "integer", "enum": [1.0, 2] }`, fixed: `{ "enum": [1.0, 2] }` },
    "is unsafe for draft-04's integers": {
      dialect: "draft-04",
      bad: `{ "type": "integer", "enum": [1, 2] }`,
      fixed: `{ "enum": [1, 2] }`,
      unsafe: true,
    },
    "is unsafe where strict mode needs the type": {
      bad: `{ "type": "string", "enum": ["ab", "cd"], "minLength": 2 }`,
      fixed: `{ "enum": ["ab", "cd"], "minLength": 2 }`,
      unsafe: true,
    },
    "has no fix beside `nullable`": { bad: `{ "type": "string", "nullable": true, "enum": ["a", "b"] }` },
    "allows by default a type that strict mode needs": {
      preset: "recommended",
      good: `{ "type": "string", "enum": ["ab", "cd"], "allOf": [{ "minLength": 2 }] }`,
    },
    "allows a type that rules a value out": { good: `{ "type": "string", "enum": ["a", 1] }` },
    "leaves an empty list to another rule": { good: `{ "type": "string", "enum": [] }` },
    "allows by default the type of integers": { preset: "recommended", good: `{ "type": "integer", "enum": [1, 2] }` },
    "allows by default a list of types": {
      preset: "recommended",
      good: `{ "type": ["string", "null"], "enum": ["a"] }`,
    },
    "drops a list of types for `sourcemeta`": {
      preset: "sourcemeta",
      bad: `{ "type": ["string", "null"], "enum": ["a"] }`,
      fixed: `{ "enum": ["a"] }`,
    },
  },
};

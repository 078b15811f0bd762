import { code, listed, type Rule } from "../../src/rule/kit.js";
import { splitUnion } from "../shared/strict-type-fixes.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

export const strictUnionType: Rule = {
  ...STRICT_RULE,
  id: "strict_union_type",
  summary: "Write a choice of types as `anyOf`.",
  why: "Ajv's strict mode allows a list in `type` only for one type and null.",
  fixes: "safe",

  check: (context) =>
    strictFindings(context, "unionType", (complaints, node) =>
      complaints.map(({ types }) => ({
        at: ["type"],
        message: `strict mode refuses a \`type\` that unites ${listed(types.map(code), "and", 7)}`,
        help: "write an `anyOf` with a branch for each type and its keywords",
        fix: splitUnion(node, types),
      })),
    ),

  examples: {
    "gives each type a branch": {
      bad: `{ "title": "Port", "type": ["string", "integer"] }`,
      fixed: `{ "title": "Port", "anyOf": [{ "type": "string" }, { "type": "integer" }] }`,
    },
    "moves keywords to the branch of their type": {
      bad: `{ "type": ["string", "integer"], "minimum": 1.0, "format": "uri" }`,
      fixed: `{ "anyOf": [{ "type": "string", "format": "uri" }, { "type": "integer", "minimum": 1.0 }] }`,
      unsafe: true,
    },
    "goes through allOf if anyOf is taken": {
      bad: `{ "type": ["string", "integer"], "anyOf": [{ "const": 1 }, { "const": true }] }`,
      fixed: `{ "allOf": [{ "anyOf": [{ "type": "string" }, { "type": "integer" }] }], "anyOf": [{ "const": 1 }, { "const": true }] }`,
      unsafe: true,
    },
    "leaves a type that a branch needs": { bad: `{ "type": ["string", "integer"], "not": { "minimum": 1 } }` },
    "gives the null of nullable a branch": {
      bad: `{ "type": ["string", "integer"], "nullable": true }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "integer" }, { "type": "null" }] }`,
      unsafe: true,
    },
    "leaves a keyword that suits no branch": { bad: `{ "type": ["string", "integer"], "minItems": 1 }` },
    "never parts unevaluatedProperties from its siblings": {
      bad: `{ "type": ["string", "object"], "unevaluatedProperties": false }`,
    },
    "allows one type and null": { good: `{ "type": ["string", "null"] }` },
  },
};

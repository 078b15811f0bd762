import { until, type Rule } from "../../src/rule/kit.js";
import { certainDependencies } from "../shared/certain-dependencies.js";

export const dependenciesPropertyTautology: Rule = {
  id: "dependencies_property_tautology",
  summary: "Require outright what a required property depends on.",
  why: "The dependencies of a property that is always there always apply, yet they look optional to readers and editors.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: until("draft-07"),
  keywords: ["dependencies"],
  fixes: "safe",

  check: ({ node }) => certainDependencies(node, "dependencies"),

  examples: {
    "moves the names to `required`": {
      bad: `{ "properties": { "user": {}, "token": {} }, "required": ["user"], "dependencies": { "user": ["token"] } }`,
      fixed: `{ "properties": { "user": {}, "token": {} }, "required": ["user", "token"] }`,
    },
    "follows a chain, and repeats no name": {
      bad: `{ "properties": { "b": {}, "c": {} }, "required": ["a"], "dependencies": { "a": ["b"], "b": ["a", "c"], "d": ["e"] } }`,
      fixed: `{ "properties": { "b": {}, "c": {} }, "required": ["a", "b", "c"], "dependencies": { "d": ["e"] } }`,
    },
    "minds Ajv's strict mode for an undeclared name": {
      bad: `{ "required": ["user"], "dependencies": { "user": ["token"] } }`,
      fixed: `{ "required": ["user", "token"] }`,
      unsafe: true,
    },
    "minds the entry that Ajv skips": {
      bad: `{ "properties": { "a": {} }, "required": ["__proto__"], "dependencies": { "__proto__": ["a"] } }`,
      fixed: `{ "properties": { "a": {} }, "required": ["__proto__", "a"] }`,
      unsafe: true,
    },
    "sets the flag in draft-03": {
      dialect: "draft-03",
      bad: `{ "properties": { "user": { "required": true }, "token": { "type": "string" } }, "dependencies": { "user": "token" } }`,
      fixed: `{ "properties": { "user": { "required": true }, "token": { "type": "string", "required": true } } }`,
    },
    "has no fix in draft-03 for an undeclared name": {
      dialect: "draft-03",
      bad: `{ "properties": { "user": { "required": true } }, "dependencies": { "user": ["token"] } }`,
    },
    "allows an optional property": { good: `{ "required": ["url"], "dependencies": { "user": ["token"] } }` },
    "allows a subschema": { good: `{ "required": ["user"], "dependencies": { "user": { "minProperties": 2 } } }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { certainDependencies } from "../shared/certain-dependencies.js";

export const dependentRequiredTautology: Rule = {
  id: "dependent_required_tautology",
  summary: "Require outright what `dependentRequired` ties to a required property.",
  why: "The entry of a property that is always there always applies, yet its names look optional to readers and editors.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["dependentRequired"],
  fixes: "safe",

  check: ({ node }) => certainDependencies(node, "dependentRequired"),

  examples: {
    "moves the names to `required`": {
      bad: `{ "properties": { "cert": {}, "key": {} }, "required": ["cert"], "dependentRequired": { "cert": ["key"] } }`,
      fixed: `{ "properties": { "cert": {}, "key": {} }, "required": ["cert", "key"] }`,
    },
    "removes an entry that adds nothing": {
      bad: `{ "required": ["cert", "key"], "dependentRequired": { "cert": ["key"] } }`,
      fixed: `{ "required": ["cert", "key"] }`,
    },
    "minds Ajv's strict mode for an undeclared name": {
      bad: `{ "required": ["cert"], "dependentRequired": { "cert": ["key"] } }`,
      fixed: `{ "required": ["cert", "key"] }`,
      unsafe: true,
    },
    "allows an optional property": { good: `{ "required": ["key"], "dependentRequired": { "cert": ["key"] } }` },
  },
};

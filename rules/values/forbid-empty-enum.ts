import { rename, set, since, type Rule } from "../../src/rule/kit.js";

export const forbidEmptyEnum: Rule = {
  id: "forbid_empty_enum",
  summary: "An `enum` needs at least one value.",
  why: "An empty list rejects everything, and Ajv refuses to compile it. Mostly the values were never filled in.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["enum"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.enum) || schema.enum.length > 0 || node.has("not")) return [];
    return [
      {
        at: ["enum"],
        message: "`enum` lists no value, so nothing passes",
        help: 'list the values, or write `"not": {}` if nothing should pass',
        fix: { safety: "safe", edits: [set(["enum"], {}), rename(["enum"], "not")], buriesBug: true },
      },
    ];
  },

  examples: {
    "says outright that nothing passes": {
      bad: `{ "properties": { "mode": { "enum": [] } } }`,
      fixed: `{ "properties": { "mode": { "not": {} } } }`,
    },
    "is unsafe unless asked for": { preset: "bugs", bad: `{ "enum": [] }`, fixed: `{ "not": {} }`, unsafe: true },
    "allows a value": { good: `{ "enum": [null] }` },
    "never overwrites `not`": { good: `{ "enum": [], "not": { "type": "null" } }` },
  },
};

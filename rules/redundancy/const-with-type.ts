import { since, type Rule } from "../../src/rule/kit.js";
import { impliedType } from "../shared/implied-type.js";

export const constWithType: Rule = {
  id: "const_with_type",
  summary: "Leave out a `type` that `const` implies.",
  why: 'One value has one type. By default only `"string"` and `"boolean"` are reported, since generators need the other types, and never a `type` that Ajv needs.',
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["const"],
  fixes: "safe",

  check: ({ schema, node }) => impliedType(node, "const", [schema.const!]),

  examples: {
    "drops the type of a fixed value": { bad: `{ "type": "string", "const": "v2" }`, fixed: `{ "const": "v2" }` },
    "is unsafe where strict mode needs the type": {
      bad: `{ "type": "integer", "const": 4, "minimum": 1 }`,
      fixed: `{ "const": 4, "minimum": 1 }`,
      unsafe: true,
    },
    "has no fix beside `nullable`": { bad: `{ "type": "string", "nullable": true, "const": "v2" }` },
    "allows a type that rules the value out": { good: `{ "type": "string", "const": 2 }` },
    "allows a value alone": { good: `{ "const": null }` },
    "allows by default the type of an integer": { preset: "recommended", good: `{ "type": "integer", "const": 404 }` },
    "drops by default the type of a flag": {
      preset: "recommended",
      bad: `{ "type": "boolean", "const": true }`,
      fixed: `{ "const": true }`,
    },
  },
};

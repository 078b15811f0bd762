import { ALL_DIALECTS, set, type Rule } from "../../src/rule/kit.js";

export const missingSchemaKeyword: Rule = {
  id: "missing_schema_keyword",
  summary: "Name the dialect in `$schema`.",
  why: "Without it each validator picks a dialect of its own, and keywords such as `items` and `$ref` differ between them.",
  severity: "warning",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "root",
  fixes: "unsafe",

  check({ schema, node, dialect }) {
    if (node.resource.dialectFrom !== "guess" || node.has("$schema")) return [];
    const keys = Object.keys(schema);
    if (keys.length === 1 && keys[0] === "$ref") return [];
    return [
      {
        at: [],
        message: `there is no \`$schema\`, so validators must guess the dialect; it is linted as ${dialect.name}`,
        help: `add \`"$schema": "${dialect.uri}"\``,
        fix: { safety: "unsafe", edits: [set(["$schema"], dialect.uri, keys[0])] },
      },
    ];
  },

  examples: {
    "adds draft-07 if nothing speaks against it": {
      dialect: "none",
      bad: `{ "type": "string" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "string" }`,
      unsafe: true,
    },
    "adds the dialect that the keywords suggest": {
      dialect: "none",
      bad: `{ "prefixItems": [true] }`,
      fixed: `{ "$schema": "https://json-schema.org/draft/2020-12/schema", "prefixItems": [true] }`,
      unsafe: true,
    },
    "allows a default dialect": { good: `{ "type": "string" }` },
    "allows a root that only refers": { dialect: "none", good: `{ "$ref": "https://example.com/user.json" }` },
    "leaves a malformed `$schema` to `invalid_schema`": { dialect: "none", good: `{ "$schema": 7 }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptySchema } from "../shared/drop-keyword.js";

export const contentSchemaDefault: Rule = {
  id: "content_schema_default",
  summary: "Remove an empty `contentSchema`.",
  why: "It is there to describe the decoded content, and an empty one describes nothing.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["contentSchema"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptySchema(schema.contentSchema)) return [];
    return [redundantKeyword(node, "contentSchema", "`contentSchema` says nothing about the content")];
  },

  examples: {
    "removes an empty subschema": {
      bad: `{ "contentMediaType": "application/json", "contentSchema": {} }`,
      fixed: `{ "contentMediaType": "application/json" }`,
    },
    "removes `true`": {
      bad: `{ "contentMediaType": "application/json", "contentSchema": true }`,
      fixed: `{ "contentMediaType": "application/json" }`,
    },
    "allows a description of the content": {
      good: `{ "contentMediaType": "application/json", "contentSchema": { "type": "array" } }`,
    },
  },
};

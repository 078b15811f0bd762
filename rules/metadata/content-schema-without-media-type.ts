import { remove, since, type Rule } from "../../src/rule/kit.js";

export const contentSchemaWithoutMediaType: Rule = {
  id: "content_schema_without_media_type",
  summary: "`contentSchema` needs `contentMediaType`.",
  why: "Without a media type nothing can parse the string, so the specification ignores the subschema.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["contentSchema"],
  fixes: "unsafe",

  check({ node }) {
    if (node.has("contentMediaType")) return [];
    return [
      {
        at: ["contentSchema"],
        message: "`contentSchema` is ignored without `contentMediaType`",
        help: "add one, such as `application/json`, or remove `contentSchema`",
        fix: { safety: "unsafe", edits: [remove(["contentSchema"])] },
      },
    ];
  },

  examples: {
    "a lone content schema": {
      bad: `{ "type": "string", "contentSchema": { "type": "object" } }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "allows a media type": {
      good: `{ "contentMediaType": "application/json", "contentSchema": { "type": "object" } }`,
    },
  },
};

import { isObject, rename, since, type Rule } from "../../src/rule/kit.js";

export const definitionsToDefs: Rule = {
  id: "definitions_to_defs",
  summary: "From 2019-09 on, keep definitions in `$defs`.",
  why: "`definitions` is only tolerated there. The fix rewrites the references of the run, but can't reach those of other people's files.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["definitions"],
  fixes: "unsafe",

  check({ schema, node, dialect }) {
    if (node.has("$defs") || !isObject(schema.definitions)) return [];
    return [
      {
        at: ["definitions"],
        message: `\`definitions\` is called \`$defs\` in ${dialect.name}`,
        help: "rename it, and the references into it",
        fix: { safety: "unsafe", edits: [rename(["definitions"], "$defs")] },
      },
    ];
  },

  examples: {
    "renames it with its references": {
      bad: `{ "items": { "$ref": "#/definitions/tag" }, "definitions": { "tag": { "type": "string" } } }`,
      fixed: `{ "items": { "$ref": "#/$defs/tag" }, "$defs": { "tag": { "type": "string" } } }`,
      unsafe: true,
    },
    "never merges the two": { good: `{ "definitions": { "tag": {} }, "$defs": { "tag": false } }` },
    "spares draft-07": { dialect: "draft-07", good: `{ "definitions": { "tag": {} } }` },
  },
};

import { ALL_DIALECTS, code, rename, type Rule } from "../../src/rule/kit.js";

export const unknownFormatPrefix: Rule = {
  id: "unknown_format_prefix",
  summary: "Keep formats of your own in `x-format`.",
  why: "Some validators skip a format that the dialect doesn't list, and others refuse the schema. Ajv checks more formats than the specification has, which makes the fix unsafe.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["format"],
  fixes: "unsafe",

  check({ schema: { format }, node, dialect, file }) {
    if (typeof format !== "string" || dialect.formats.has(format)) return [];
    if (file.settings.knownFormats.includes(format)) return [];
    return [
      {
        at: ["format"],
        marks: "value",
        message: `${code(format)} is no format of ${dialect.name}`,
        help: "keep it in `x-format`",
        fix: node.has("x-format") ? undefined : { safety: "unsafe", edits: [rename(["format"], "x-format")] },
      },
    ];
  },

  examples: {
    "a format of one's own": { bad: `{ "format": "semver" }`, fixed: `{ "x-format": "semver" }`, unsafe: true },
    "a format of a later dialect": {
      dialect: "draft-07",
      bad: `{ "format": "uuid" }`,
      fixed: `{ "x-format": "uuid" }`,
      unsafe: true,
    },
    "never overwrites": { bad: `{ "format": "semver", "x-format": "version" }` },
    "allows the dialect's formats": { good: `{ "format": "uuid" }` },
    "allows draft-03's formats there": { dialect: "draft-03", good: `{ "format": "host-name" }` },
    "allows a configured format": { settings: { knownFormats: ["semver"] }, good: `{ "format": "semver" }` },
  },
};

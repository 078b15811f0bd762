import { listed, quote, removeItems, since, type Rule } from "../../src/rule/kit.js";
import { sparingYamlTwins } from "../shared/yaml-twins.js";

export const duplicateRequiredValues: Rule = {
  id: "duplicate_required_values",
  summary: "List each name in `required` once.",
  why: "The metaschema forbids a repeated name, so some validators refuse the whole schema.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["required"],
  fixes: "safe",

  check({ schema: { required }, file }) {
    if (!Array.isArray(required) || required.length < 2) return [];
    return sparingYamlTwins(required, file, (repeats) => [
      {
        at: ["required"],
        message: `\`required\` repeats ${listed([...new Set(repeats.map((at) => quote(required[at]!)))])}`,
        help: "keep the first of each name",
        fix: { safety: "safe", edits: removeItems(["required"], repeats) },
      },
    ]);
  },

  examples: {
    "keeps the first of each name, in order": {
      bad: `{ "required": ["version", "name", "version", "name"] }`,
      fixed: `{ "required": ["version", "name"] }`,
    },
    "allows names that differ in case": { good: `{ "required": ["id", "ID"] }` },
    "leaves a value that is no list": { good: `{ "required": true }` },
  },
};

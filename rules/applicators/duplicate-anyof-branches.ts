import { since, type Rule } from "../../src/rule/kit.js";
import { duplicateBranches } from "../shared/branch-lists.js";

export const duplicateAnyofBranches: Rule = {
  id: "duplicate_anyof_branches",
  summary: "List each branch of `anyOf` once.",
  why: "A repeat allows nothing new, and may be a copy that was meant to be edited.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["anyOf"],
  fixes: "safe",

  check: (context) => duplicateBranches(context, "anyOf"),

  examples: {
    "keeps the first": {
      bad: `{ "anyOf": [{ "type": "string" }, { "type": "null" }, { "type": "string" }] }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "null" }] }`,
    },
    "knows that 1.0 is 1": {
      bad: `{ "anyOf": [{ "const": 1.0 }, { "const": 1 }] }`,
      fixed: `{ "anyOf": [{ "const": 1.0 }] }`,
    },
    "tells 1 from `true`": { good: `{ "anyOf": [{ "const": 1 }, { "const": true }] }` },
    "tells big integers apart": { good: `{ "anyOf": [{ "const": 9007199254740992 }, { "const": 9007199254740993 }] }` },
    "allows by default the twins that YAML 1.1 tells apart": {
      preset: "recommended",
      name: "schema.yaml",
      good: `anyOf: [{ const: off }, { const: "off" }]\n`,
    },
  },
};

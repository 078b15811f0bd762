import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { nonEcmaPattern } from "../shared/non-ecma-pattern.js";

export const patternNonEcmaRegex: Rule = {
  id: "pattern_non_ecma_regex",
  summary: "Write `pattern` as an ECMA-262 regular expression.",
  why: "Validators in JavaScript compile it with the `u` flag, and refuse the schema if that fails. Others may read it differently.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern"],

  check: ({ schema: { pattern } }) =>
    typeof pattern === "string" ? nonEcmaPattern(pattern, ["pattern"], "value") : [],

  examples: {
    "Python's named group": { bad: `{ "pattern": "^(?P<year>[0-9]{4})$" }` },
    "a needless escape": { bad: String.raw`{ "pattern": "^[a-z]+\\_[0-9]+$" }` },
    "a flag for the whole pattern": { bad: `{ "pattern": "(?i)^true$" }` },
    "allows named groups and Unicode properties": { good: String.raw`{ "pattern": "^(?<word>\\p{L}+)$" }` },
    "allows a flag on a group": { good: `{ "pattern": "^(?i:true|false)$" }` },
    "allows one name in rival branches": { good: `{ "pattern": "(?<n>a)|(?<n>b)" }` },
    "allows set operations": { good: String.raw`{ "pattern": "[\\p{L}--[a-z]]" }` },
  },
};

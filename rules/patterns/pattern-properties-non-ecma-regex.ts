import { ALL_DIALECTS, isObject, type Rule } from "../../src/rule/kit.js";
import { nonEcmaPattern } from "../shared/non-ecma-pattern.js";

export const patternPropertiesNonEcmaRegex: Rule = {
  id: "pattern_properties_non_ecma_regex",
  summary: "Write the keys of `patternProperties` as ECMA-262 regular expressions.",
  why: "Validators in JavaScript compile them with the `u` flag, and refuse the schema if that fails. Others may read them differently.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["patternProperties"],

  check({ schema: { patternProperties } }) {
    if (!isObject(patternProperties)) return [];
    return Object.keys(patternProperties).flatMap((key) => nonEcmaPattern(key, ["patternProperties", key], "key"));
  },

  examples: {
    "a range that starts at a class": { bad: String.raw`{ "patternProperties": { "^[\\w-.]+$": {} } }` },
    "a glob": { bad: `{ "patternProperties": { "*.js": {} } }` },
    "allows a hyphen at the end of a class": { good: String.raw`{ "patternProperties": { "^[\\w.-]+$": {} } }` },
  },
};

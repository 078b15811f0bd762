import {
  isObservedOnFailure,
  keywordEvaluates,
  keywordHoldsDocumentation,
  since,
  type Rule,
} from "../../src/rule/kit.js";
import { AJV_ORDER, impossibleList } from "../shared/branch-lists.js";
import { LOSES_DOCUMENTATION, withUnsafeFix } from "../shared/drop-keyword.js";

export const allofFalseSimplify: Rule = {
  id: "allof_false_simplify",
  summary: "Replace an `allOf` that has a `false` branch.",
  why: "That one branch rejects every instance, and is easy to overlook among the others.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["allOf"],
  fixes: "safe",

  check({ schema, node }) {
    const index = Array.isArray(schema.allOf) ? schema.allOf.indexOf(false) : -1;
    if (index < 0 || node.has("not")) return [];
    const finding = impossibleList("allOf", index, "a branch of `allOf` is `false`, so nothing passes");
    if (keywordHoldsDocumentation(node, "allOf")) return [withUnsafeFix(finding, LOSES_DOCUMENTATION)];
    if (keywordEvaluates(node, "allOf") && isObservedOnFailure(node)) return [withUnsafeFix(finding, AJV_ORDER)];
    return [finding];
  },

  examples: {
    "says it with `not`": {
      bad: `{ "title": "Retired", "allOf": [{ "type": "string" }, false] }`,
      fixed: `{ "title": "Retired", "not": true }`,
    },
    "minds the documentation of other branches": {
      bad: `{ "allOf": [{ "title": "Name" }, false] }`,
      fixed: `{ "not": true }`,
      unsafe: true,
    },
    "minds what Ajv keeps of a failed `if`": {
      bad: `{ "if": { "allOf": [{ "properties": { "a": true } }, false] }, "then": false }`,
      fixed: `{ "if": { "not": true }, "then": false }`,
      unsafe: true,
    },
    "never overwrites a `not`": { good: `{ "allOf": [false], "not": { "type": "null" } }` },
    "allows other branches": { good: `{ "allOf": [true, { "type": "string" }] }` },
  },
};

import { between, type Rule } from "../../src/rule/kit.js";
import { wrappedReference } from "../shared/branch-lists.js";

export const unnecessaryAllofRefWrapperDraft: Rule = {
  id: "unnecessary_allof_ref_wrapper_draft",
  summary: "Unwrap a `$ref` that is alone in its `allOf`.",
  why: "Up to draft-07 the wrapper keeps the siblings of a `$ref` in force. Without siblings it has no job.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: between("draft-04", "draft-07"),
  keywords: ["allOf"],
  fixes: "safe",

  check: ({ node }) => wrappedReference(node, "allOf"),

  examples: {
    "unwraps the reference": {
      bad: `{ "properties": { "parent": { "allOf": [{ "$ref": "#" }] } } }`,
      fixed: `{ "properties": { "parent": { "$ref": "#" } } }`,
    },
    "allows a wrapper that protects a sibling": {
      good: `{ "items": { "description": "A child", "allOf": [{ "$ref": "#" }] } }`,
    },
    "allows two branches": { good: `{ "items": { "allOf": [{ "$ref": "#" }, { "minItems": 1 }] } }` },
    "leaves a reference with siblings of its own": {
      good: `{ "items": { "allOf": [{ "$ref": "#", "minItems": 1 }] } }`,
    },
  },
};

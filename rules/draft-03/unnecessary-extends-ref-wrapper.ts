import type { Rule, Subschema } from "../../src/rule/kit.js";
import { wrappedReference } from "../shared/branch-lists.js";
import { withUnsafeFix } from "../shared/drop-keyword.js";

/** A bare `$ref` stands for its target, whose `required` flag would then speak to the enclosing object. */
function mayBringRequired(node: Subschema): boolean {
  if (node.keyword !== "properties" && node.referrers.length === 0) return false;
  const { target } = node.childrenOf("extends")[0]!;
  return !target || target.schema.required === true || target.has("$ref");
}

export const unnecessaryExtendsRefWrapper: Rule = {
  id: "unnecessary_extends_ref_wrapper",
  summary: "Unwrap a `$ref` that is alone in its `extends`.",
  why: "The wrapper keeps the siblings of a `$ref` in force. Without siblings it has no job.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["extends"],
  fixes: "safe",

  check({ node }) {
    return wrappedReference(node, "extends").map((finding) => {
      return mayBringRequired(node) ? withUnsafeFix(finding, "a `required` in its target would then apply") : finding;
    });
  },

  examples: {
    "unwraps the reference": {
      bad: `{ "properties": { "parent": { "extends": { "$ref": "#" } } } }`,
      fixed: `{ "properties": { "parent": { "$ref": "#" } } }`,
    },
    "unwraps a list of one": {
      bad: `{ "items": { "extends": [{ "$ref": "#" }] } }`,
      fixed: `{ "items": { "$ref": "#" } }`,
    },
    "minds a target that is required": {
      bad: `{ "required": true, "properties": { "parent": { "extends": { "$ref": "#" } } } }`,
      fixed: `{ "required": true, "properties": { "parent": { "$ref": "#" } } }`,
      unsafe: true,
    },
    "allows a wrapper that protects a sibling": { good: `{ "items": { "extends": { "$ref": "#" }, "minItems": 1 } }` },
  },
};

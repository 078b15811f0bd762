import {
  dependsOnAjvOrder,
  hasUnevaluated,
  isObject,
  move,
  remove,
  since,
  type Finding,
  type JsonValue,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { AJV_ORDER, indexesWhere } from "../shared/branch-lists.js";
import { pedanticUnlessSafe, withoutFix, withUnsafeFix } from "../shared/drop-keyword.js";

function riskOf(node: Subschema, branch: Subschema): string | undefined {
  if (node.parent && node.has("$id")) return "Ajv fails on some references beside an embedded `$id`";
  const isFragile = dependsOnAjvOrder(node) || dependsOnAjvOrder(branch);
  return isFragile ? AJV_ORDER : undefined;
}

export const unnecessaryAllofRefWrapperModern: Rule = {
  id: "unnecessary_allof_ref_wrapper_modern",
  summary: "Move the only `$ref` of an `allOf` up beside it.",
  why: "From 2019-09 on a `$ref` leaves its siblings in force, so it needs no wrapper.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["allOf"],
  fixes: "safe",

  check({ schema, node }) {
    const found = indexesWhere(schema.allOf, (branch) => isObject(branch) && branch.$ref !== undefined);
    if (found.length !== 1 || node.has("$ref")) return [];
    const branch = node.child("allOf", found[0])!;
    if (branch.has("$id") || typeof branch.schema.$ref !== "string") return [];
    const at = [...branch.steps, "$ref"];
    const isBare = Object.keys(branch.schema).length === 1;
    const isWholeList = isBare && (schema.allOf as JsonValue[]).length === 1;
    const leftovers = isBare ? [remove(isWholeList ? ["allOf"] : branch.steps)] : [];
    const finding: Finding = {
      at,
      message: "`$ref` needs no `allOf` around it in this dialect",
      help: "move it up beside its parent's keywords",
      fix: { safety: "safe", edits: [move(at, ["$ref"], "allOf"), ...leftovers] },
      // A base and its extension, side by side in one list, are a matter of taste.
      pedantic: !isWholeList,
    };
    if (hasUnevaluated(branch))
      return [withoutFix(finding, "keep it if the branch's `unevaluated*` must see its target")];
    if (branch.has("x-lint-exclude")) return [withoutFix(finding, finding.help!)];
    const risk = riskOf(node, branch);
    return [pedanticUnlessSafe(risk ? withUnsafeFix(finding, risk) : finding)];
  },

  examples: {
    "unwraps the reference": {
      bad: `{ "items": { "description": "A child", "allOf": [{ "$ref": "#" }] } }`,
      fixed: `{ "items": { "description": "A child", "$ref": "#" } }`,
    },
    "leaves the other branches": {
      bad: `{ "items": { "allOf": [{ "$ref": "#" }, { "minItems": 1 }] } }`,
      fixed: `{ "items": { "$ref": "#", "allOf": [{ "minItems": 1 }] } }`,
    },
    "allows a base with its extension by default": {
      preset: "recommended",
      good: `{ "items": { "allOf": [{ "$ref": "#" }, { "minItems": 1 }] } }`,
    },
    "has no fix where the branch observes the target": {
      bad: `{ "items": { "allOf": [{ "$ref": "#", "unevaluatedItems": false }] } }`,
    },
    "minds what Ajv takes as evaluated": {
      bad: `{ "allOf": [{ "$ref": "#/items" }], "anyOf": [{ "items": false }, true], "items": true }`,
      fixed: `{ "$ref": "#/items", "anyOf": [{ "items": false }, true], "items": true }`,
      unsafe: true,
    },
    "minds Ajv beside an embedded id": {
      bad: `{ "items": { "$id": "item", "allOf": [{ "$ref": "#/not" }], "not": false } }`,
      fixed: `{ "items": { "$id": "item", "$ref": "#/not", "not": false } }`,
      unsafe: true,
    },
    "allows two references": { good: `{ "items": { "allOf": [{ "$ref": "#" }, { "$ref": "#/not" }] }, "not": false }` },
    "never overwrites a reference": {
      good: `{ "items": { "$ref": "#/not", "allOf": [{ "$ref": "#" }] }, "not": false }`,
    },
    "leaves a branch with a base of its own": {
      good: `{ "allOf": [{ "$id": "inner", "$ref": "#/not", "not": false }] }`,
    },
  },
};

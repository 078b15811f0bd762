import {
  hasUnevaluated,
  inPlaceAncestors,
  keywordEvaluates,
  observersOf,
  since,
  type Rule,
} from "../../src/rule/kit.js";
import { isEmptySchema, mindingObservers, keywordWithoutPartner } from "../shared/drop-keyword.js";

export const anyofTrueSimplify: Rule = {
  id: "anyof_true_simplify",
  summary: "Remove an `anyOf` that has an empty branch.",
  why: "Every instance passes the empty branch, so the others reject nothing. If they are meant to, the empty one is the fault.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["anyOf"],
  fixes: "safe",

  check({ schema, node }) {
    const index = Array.isArray(schema.anyOf) ? schema.anyOf.findIndex(isEmptySchema) : -1;
    if (index < 0) return [];
    if (node.dialect.hasUnevaluated && [node, ...inPlaceAncestors(node)].some(hasUnevaluated)) return [];
    const message = "this branch accepts everything, and so does its `anyOf`";
    const finding = { ...keywordWithoutPartner(node, "anyOf", message, "remove the branch"), at: ["anyOf", index] };
    return [keywordEvaluates(node, "anyOf") ? mindingObservers(finding, observersOf(node)) : finding];
  },

  examples: {
    "removes the list": {
      bad: `{ "title": "Value", "anyOf": [{ "type": "string" }, {}] }`,
      fixed: `{ "title": "Value" }`,
    },
    "minds hints for editors": {
      bad: `{ "anyOf": [{ "const": "auto", "description": "Detect it" }, true] }`,
      fixed: `{}`,
      unsafe: true,
    },
    "minds other files where a branch evaluates": {
      bad: `{ "anyOf": [{ "properties": { "id": true } }, true] }`,
      fixed: `{}`,
      unsafe: true,
    },
    "has no fix where a reference observes it": {
      bad: `{ "$ref": "#/items", "unevaluatedProperties": false, "items": { "anyOf": [{ "properties": { "id": true } }, true] } }`,
    },
    "allows it beside `unevaluatedProperties`": {
      good: `{ "anyOf": [{ "properties": { "id": true } }, true], "unevaluatedProperties": false }`,
    },
    "allows real branches": { good: `{ "anyOf": [{ "type": "string" }, { "type": "null" }] }` },
  },
};

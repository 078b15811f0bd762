import { keywordEvaluates, observersOf, since, type Rule } from "../../src/rule/kit.js";
import { mindingObservers, keywordWithoutPartner } from "../shared/drop-keyword.js";

export const ifWithoutThenElse: Rule = {
  id: "if_without_then_else",
  summary: "Give each `if` a `then` or an `else`.",
  why: "An `if` only chooses between the two, and rejects nothing itself. Alone, it usually means that its `then` stands a level too high or too low.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["if"],
  fixes: "safe",

  check({ node }) {
    if (node.has("then") || node.has("else")) return [];
    const message = "`if` has neither `then` nor `else` beside it, so it rejects nothing";
    const finding = keywordWithoutPartner(node, "if", message, "put a `then` or an `else` in the same subschema");
    if (!keywordEvaluates(node, "if")) return [finding];
    const observers = observersOf(node);
    // A lone `if` is a way to mark properties as evaluated only where they pass.
    return [{ ...mindingObservers(finding, observers), pedantic: observers.known }];
  },

  examples: {
    "finds a lone condition": {
      bad: `{ "type": "object", "if": { "required": ["proxy"] } }`,
      fixed: `{ "type": "object" }`,
    },
    "hides no bug by default": {
      preset: "bugs",
      bad: `{ "if": { "required": ["proxy"] } }`,
      fixed: `{}`,
      unsafe: true,
    },
    "minds its documentation": { bad: `{ "if": { "description": "Behind a proxy" } }`, fixed: `{}`, unsafe: true },
    "minds other files where it evaluates": {
      bad: `{ "if": { "properties": { "proxy": true } } }`,
      fixed: `{}`,
      unsafe: true,
    },
    "has no fix where `unevaluatedProperties` sees it": {
      bad: `{ "if": { "properties": { "id": { "type": "string" } } }, "unevaluatedProperties": false }`,
    },
    "allows that by default": {
      preset: "bugs",
      good: `{ "if": { "properties": { "id": { "type": "string" } } }, "unevaluatedProperties": false }`,
    },
    "allows `else` alone": { good: `{ "if": { "required": ["proxy"] }, "else": { "required": ["host"] } }` },
  },
};

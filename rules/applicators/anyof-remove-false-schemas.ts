import { since, type JsonValue, type Rule } from "../../src/rule/kit.js";
import { dropItems, indexesWhere } from "../shared/branch-lists.js";

export const anyofRemoveFalseSchemas: Rule = {
  id: "anyof_remove_false_schemas",
  summary: "Remove the `false` branches of `anyOf`.",
  why: "No instance passes through them, so they offer a choice that doesn't exist.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["anyOf"],
  fixes: "safe",

  check({ schema, node }) {
    const dead = indexesWhere(schema.anyOf, (branch) => branch === false);
    if (dead.length === 0 || dead.length === (schema.anyOf as JsonValue[]).length) return [];
    const fix = dropItems(node, "anyOf", dead);
    return dead.map((at) => ({ at: ["anyOf", at], message: "this branch never passes", help: "remove it", fix }));
  },

  examples: {
    "removes each": {
      bad: `{ "anyOf": [false, { "type": "string" }, false, { "type": "null" }] }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "null" }] }`,
    },
    "follows a reference to a later branch": {
      bad: `{ "anyOf": [false, { "type": "array" }], "items": { "$ref": "#/anyOf/1" } }`,
      fixed: `{ "anyOf": [{ "type": "array" }], "items": { "$ref": "#/anyOf/0" } }`,
      unsafe: true,
    },
    "never empties the list": { good: `{ "anyOf": [false, false] }` },
  },
};

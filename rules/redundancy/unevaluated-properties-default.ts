import { since, type Rule } from "../../src/rule/kit.js";
import { redundantButEvaluating, isEmptySchema } from "../shared/drop-keyword.js";

export const unevaluatedPropertiesDefault: Rule = {
  id: "unevaluated_properties_default",
  summary: "Remove an `unevaluatedProperties` that accepts everything.",
  why: "It rejects no property. It does mark them all as evaluated, so it stays wherever another `unevaluatedProperties` may look.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["unevaluatedProperties"],
  fixes: "safe",

  check({ schema, node }) {
    const keyword = "unevaluatedProperties";
    if (!isEmptySchema(schema[keyword])) return [];
    return [redundantButEvaluating(node, keyword, keyword, "`unevaluatedProperties` accepts every property")];
  },

  examples: {
    "removes it where nothing can observe it": {
      bad: `{ "items": { "type": "object", "unevaluatedProperties": true } }`,
      fixed: `{ "items": { "type": "object" } }`,
    },
    "has no fix where another sees it through a reference": {
      bad: `{ "$ref": "#/items", "unevaluatedProperties": false, "items": { "unevaluatedProperties": true } }`,
    },
    "minds other files at an entry point": {
      bad: `{ "type": "object", "unevaluatedProperties": {} }`,
      fixed: `{ "type": "object" }`,
      unsafe: true,
    },
    "allows `false`": { good: `{ "unevaluatedProperties": false }` },
  },
};

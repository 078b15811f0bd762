import { since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const propertyNamesDefault: Rule = {
  id: "property_names_default",
  summary: "Remove an empty `propertyNames`.",
  why: "Every name passes it, so it suggests a limit that isn't there.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["propertyNames"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptyObject(schema.propertyNames)) return [];
    return [redundantKeyword(node, "propertyNames", "`propertyNames` accepts every name")];
  },

  examples: {
    "removes an empty subschema": { bad: `{ "type": "object", "propertyNames": {} }`, fixed: `{ "type": "object" }` },
    "allows a limit": { good: `{ "propertyNames": { "maxLength": 40 } }` },
    "allows `true`, which is plainly meant": { good: `{ "propertyNames": true }` },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const dependentRequiredDefault: Rule = {
  id: "dependent_required_default",
  summary: "Remove an empty `dependentRequired`.",
  why: "Without an entry it requires nothing.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["dependentRequired"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptyObject(schema.dependentRequired)) return [];
    return [redundantKeyword(node, "dependentRequired", "`dependentRequired` has no entry")];
  },

  examples: {
    "removes an empty map": { bad: `{ "type": "object", "dependentRequired": {} }`, fixed: `{ "type": "object" }` },
    "allows an entry": { good: `{ "dependentRequired": { "user": ["password"] } }` },
  },
};

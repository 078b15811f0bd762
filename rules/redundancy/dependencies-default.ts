import { until, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const dependenciesDefault: Rule = {
  id: "dependencies_default",
  summary: "Remove an empty `dependencies`.",
  why: "Without an entry it ties no property to another.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: until("draft-07"),
  keywords: ["dependencies"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptyObject(schema.dependencies)) return [];
    return [redundantKeyword(node, "dependencies", "`dependencies` has no entry")];
  },

  examples: {
    "removes an empty map": { bad: `{ "type": "object", "dependencies": {} }`, fixed: `{ "type": "object" }` },
    "allows an entry": { good: `{ "dependencies": { "user": ["password"] } }` },
  },
};

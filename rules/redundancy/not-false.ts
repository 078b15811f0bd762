import { since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword } from "../shared/drop-keyword.js";

export const notFalse: Rule = {
  id: "not_false",
  summary: "Remove `not: false`.",
  why: "Nothing passes `false`, so everything passes its negation.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["not"],
  fixes: "safe",

  check({ schema, node }) {
    return schema.not === false ? [redundantKeyword(node, "not", "`not: false` rules nothing out")] : [];
  },

  examples: {
    "removes it": { bad: `{ "type": "string", "not": false }`, fixed: `{ "type": "string" }` },
    "allows `not: true`, which rules everything out": { good: `{ "not": true }` },
  },
};

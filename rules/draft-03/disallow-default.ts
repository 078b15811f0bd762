import type { Rule } from "../../src/rule/kit.js";
import { redundantKeyword } from "../shared/drop-keyword.js";

export const disallowDefault: Rule = {
  id: "disallow_default",
  summary: "Remove an empty `disallow`.",
  why: "A list without entries forbids nothing.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["disallow"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.disallow) || schema.disallow.length > 0) return [];
    return [redundantKeyword(node, "disallow", "`disallow` lists nothing")];
  },

  examples: {
    "removes an empty list": { bad: `{ "type": "string", "disallow": [] }`, fixed: `{ "type": "string" }` },
    "allows an entry": { good: `{ "disallow": ["null"] }` },
  },
};

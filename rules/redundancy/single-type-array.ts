import { ALL_DIALECTS, move, quote, type Rule } from "../../src/rule/kit.js";

export const singleTypeArray: Rule = {
  id: "single_type_array",
  summary: "Write a single `type` without a list.",
  why: "A list announces a union, and some code generators make one of it.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["type"],
  fixes: "safe",

  check({ schema: { type } }) {
    if (!Array.isArray(type) || type.length !== 1 || typeof type[0] !== "string") return [];
    return [
      {
        at: ["type"],
        message: "`type` lists a single name",
        help: `write ${quote(type[0])} without the brackets`,
        fix: { safety: "safe", edits: [move(["type", 0], ["type"])] },
      },
    ];
  },

  examples: {
    "unwraps the name": { bad: `{ "type": ["string"] }`, fixed: `{ "type": "string" }` },
    "allows a union": { good: `{ "type": ["string", "null"] }` },
    "allows draft-03's list of one schema": { dialect: "draft-03", good: `{ "type": [{ "minimum": 1 }] }` },
  },
};

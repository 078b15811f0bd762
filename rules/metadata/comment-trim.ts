import { since, type Rule } from "../../src/rule/kit.js";
import { untrimmed } from "../shared/prose.js";

export const commentTrim: Rule = {
  id: "comment_trim",
  summary: "Trim the white space around a `$comment`.",
  why: "It says nothing, and is mostly left over from pasting.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-07"),
  keywords: ["$comment"],
  fixes: "safe",

  check: ({ schema }) => untrimmed(schema, "$comment"),

  examples: {
    "drops a leading tab": { bad: String.raw`{ "$comment": "\tKeep sorted" }`, fixed: `{ "$comment": "Keep sorted" }` },
    "allows a trimmed comment": { good: `{ "$comment": "Keep sorted" }` },
  },
};

import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { trailingPeriod } from "../shared/prose.js";

export const titleTrailingPeriod: Rule = {
  id: "title_trailing_period",
  summary: "End a `title` without a full stop.",
  why: "A title is a label, which tools put into headings and sentences of their own.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["title"],
  fixes: "safe",

  check: ({ schema }) => trailingPeriod(schema, "title"),

  examples: {
    "drops the full stop": { bad: `{ "title": "Build options." }`, fixed: `{ "title": "Build options" }` },
    "has no fix for an ellipsis": { bad: `{ "title": "Save as..." }` },
    "allows a dot inside": { good: `{ "title": "Node.js options" }` },
  },
};

import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { untrimmed } from "../shared/prose.js";

export const descriptionTrim: Rule = {
  id: "description_trim",
  summary: "Trim the white space around a `description`.",
  why: "It shows as blank lines in tooltips, and Markdown reads leading spaces as code.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["description"],
  fixes: "safe",

  check: ({ schema }) => untrimmed(schema, "description"),

  examples: {
    "drops a final line break": {
      bad: String.raw`{ "description": "The port\n" }`,
      fixed: `{ "description": "The port" }`,
    },
    "keeps escapes": {
      bad: String.raw`{ "description": " Caf\u00e9 \/ bar" }`,
      fixed: String.raw`{ "description": "Caf\u00e9 \/ bar" }`,
    },
    "allows line breaks inside": { good: String.raw`{ "description": "The port\n\nto listen on" }` },
  },
};

import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { trailingPeriod } from "../shared/prose.js";

export const descriptionTrailingPeriod: Rule = {
  id: "description_trailing_period",
  summary: "End a `description` without a full stop.",
  why: "Tools can then add the punctuation that suits the place where they show it.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["description"],
  fixes: "safe",

  check: ({ schema }) => trailingPeriod(schema, "description"),

  examples: {
    "drops the last full stop": {
      bad: `{ "description": "The port. Zero picks one." }`,
      fixed: `{ "description": "The port. Zero picks one" }`,
    },
    "is unsafe for two dots": {
      bad: `{ "description": "The port.." }`,
      fixed: `{ "description": "The port" }`,
      unsafe: true,
    },
    "has no fix for an abbreviation": { bad: `{ "description": "Fonts, colours, etc." }` },
    "has no fix for a path": { bad: `{ "description": "The folder, by default ." }` },
    "allows other punctuation": { good: `{ "description": "Is it public?" }` },
  },
};

import { until, type Rule } from "../../src/rule/kit.js";
import { misspeltDialect } from "../shared/dialect-spelling.js";

export const draftOfficialDialectWithoutEmptyFragment: Rule = {
  id: "draft_official_dialect_without_empty_fragment",
  summary: "End the URI of draft-07 and earlier in `#`.",
  why: "That is how these drafts spell their own names, and tools that compare the text know no other spelling.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: until("draft-07"),
  keywords: ["$schema"],
  fixes: "safe",

  check: ({ schema }) =>
    misspeltDialect(schema, {
      era: "draft",
      correct: (uri) => (uri.startsWith("http:") && !uri.endsWith("#") ? `${uri}#` : uri),
      message: "ends in `#`",
    }),

  examples: {
    "corrects the URI": {
      bad: `{ "$schema": "http://json-schema.org/draft-07/schema" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#" }`,
    },
    "allows the official URI": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
    "leaves `https` to another rule": { good: `{ "$schema": "https://json-schema.org/draft-07/schema" }` },
  },
};

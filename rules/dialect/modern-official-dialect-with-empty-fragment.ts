import { since, type Rule } from "../../src/rule/kit.js";
import { misspeltDialect } from "../shared/dialect-spelling.js";

export const modernOfficialDialectWithEmptyFragment: Rule = {
  id: "modern_official_dialect_with_empty_fragment",
  summary: "Write the URI of 2019-09 and later without `#`.",
  why: "These dialects dropped the empty fragment, and tools that compare the text know no other spelling.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["$schema"],
  fixes: "safe",

  check: ({ schema }) =>
    misspeltDialect(schema, {
      era: "modern",
      correct: (uri) => (uri.startsWith("https:") ? uri.replace("#", "") : uri),
      message: "has no `#`",
    }),

  examples: {
    "corrects the URI": {
      bad: `{ "$schema": "https://json-schema.org/draft/2020-12/schema#" }`,
      fixed: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }`,
    },
    "allows the official URI": { good: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "leaves `http` to another rule": { good: `{ "$schema": "http://json-schema.org/draft/2020-12/schema#" }` },
  },
};

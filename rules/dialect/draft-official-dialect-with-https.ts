import { until, type Rule } from "../../src/rule/kit.js";
import { misspeltDialect } from "../shared/dialect-spelling.js";

export const draftOfficialDialectWithHttps: Rule = {
  id: "draft_official_dialect_with_https",
  summary: "Name draft-07 and earlier with `http`.",
  why: "The URI is a name, not an address. Validators compare it as text, and Ajv refuses the schema.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: until("draft-07"),
  keywords: ["$schema"],
  fixes: "safe",

  check: ({ schema }) =>
    misspeltDialect(schema, {
      era: "draft",
      correct: (uri) => uri.replace("https:", "http:"),
      message: "starts with `http`, so validators may not recognise this one",
    }),

  examples: {
    "corrects the URI": {
      bad: `{ "$schema": "https://json-schema.org/draft-07/schema#" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#" }`,
    },
    "allows the official URI": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
    "allows a later dialect, which has `https`": {
      good: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }`,
    },
  },
};

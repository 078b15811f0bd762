import { since, type Rule } from "../../src/rule/kit.js";
import { misspeltDialect } from "../shared/dialect-spelling.js";

export const modernOfficialDialectWithHttp: Rule = {
  id: "modern_official_dialect_with_http",
  summary: "Name 2019-09 and later with `https`.",
  why: "The URI is a name, not an address. Validators compare it as text, and Ajv refuses the schema.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["$schema"],
  fixes: "safe",

  check: ({ schema }) =>
    misspeltDialect(schema, {
      era: "modern",
      correct: (uri) => uri.replace("http:", "https:"),
      message: "starts with `https`, so validators may not recognise this one",
    }),

  examples: {
    "corrects the URI": {
      bad: `{ "$schema": "http://json-schema.org/draft/2020-12/schema" }`,
      fixed: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }`,
    },
    "allows the official URI": { good: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "allows an earlier dialect, which has `http`": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
  },
};

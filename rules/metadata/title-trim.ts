import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { untrimmed } from "../shared/prose.js";

export const titleTrim: Rule = {
  id: "title_trim",
  summary: "Trim the white space around a `title`.",
  why: "It shows as a gap in forms and lists, and ends up in generated names.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["title"],
  fixes: "safe",

  check: ({ schema }) => untrimmed(schema, "title"),

  examples: {
    "trims both ends": { bad: `{ "title": " Home page  " }`, fixed: `{ "title": "Home page" }` },
    "allows a no-break space": { good: String.raw`{ "title": "Home\u00a0" }` },
  },
};

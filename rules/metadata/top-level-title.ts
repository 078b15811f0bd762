import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { missingAtRoot } from "../shared/prose.js";

export const topLevelTitle: Rule = {
  id: "top_level_title",
  summary: "Give the schema a `title`.",
  why: "Catalogues list a schema by it, and code generators name the root type after it.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  scope: "root",

  check: ({ schema }) => missingAtRoot(schema, "title", "", "name what it describes in a few words"),

  examples: {
    "no title": { bad: `{ "type": "object" }` },
    "an empty title": { bad: `{ "title": "" }` },
    "asks only the root for one": { good: `{ "title": "Playlist", "items": { "type": "string" } }` },
  },
};

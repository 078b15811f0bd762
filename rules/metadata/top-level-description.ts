import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { missingAtRoot } from "../shared/prose.js";

export const topLevelDescription: Rule = {
  id: "top_level_description",
  summary: "Give the schema a `description`.",
  why: "It is the first thing that documentation and editors show of the schema.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  scope: "root",

  check: ({ schema }) => missingAtRoot(schema, "description", "", "say what its instances are for"),

  examples: {
    "no description": { bad: `{ "title": "Playlist" }` },
    "an empty description": { bad: `{ "description": "" }` },
    "asks only the root for one": { good: `{ "description": "Songs in order", "items": { "type": "string" } }` },
  },
};

import { ALL_DIALECTS, remove, type Rule } from "../../src/rule/kit.js";

export const titleDescriptionEqual: Rule = {
  id: "title_description_equal",
  summary: "A `description` should say more than the `title`.",
  why: "Editors show both, one below the other. Some tools show only the description, which makes the fix unsafe.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["title"],
  fixes: "unsafe",

  check({ schema: { title, description } }) {
    if (typeof title !== "string" || title !== description) return [];
    return [
      {
        at: ["description"],
        also: [["title"]],
        message: "`description` only repeats `title`",
        help: "say more in it, or remove it",
        fix: { safety: "unsafe", edits: [remove(["description"])] },
      },
    ];
  },

  examples: {
    "drops the repeat": {
      bad: `{ "title": "Port", "description": "Port" }`,
      fixed: `{ "title": "Port" }`,
      unsafe: true,
    },
    "allows a description that says more": { good: `{ "title": "Port", "description": "Port to listen on" }` },
  },
};

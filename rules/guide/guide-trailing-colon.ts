import { ALL_DIALECTS, code, set, type Finding, type Rule } from "../../src/rule/kit.js";

const KEYWORDS = ["title", "description"];

function withoutFinalColons(text: string): string {
  let end = text.length;
  while (end > 0 && /[:\s]/.test(text[end - 1]!)) end--;
  return text.slice(0, end);
}

export const guideTrailingColon: Rule = {
  id: "guide_trailing_colon",
  summary: "Don't end a title or description with a colon.",
  why: "It usually introduced a list or an example that was left behind when the text was copied from a manual.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: ALL_DIALECTS,
  keywords: KEYWORDS,
  fixes: "unsafe",

  check: ({ schema }) =>
    KEYWORDS.flatMap((keyword): Finding[] => {
      const text = schema[keyword];
      if (typeof text !== "string" || !text.trimEnd().endsWith(":")) return [];
      const kept = withoutFinalColons(text);
      return [
        {
          at: [keyword],
          message: `${code(keyword)} ends in a colon, but nothing follows`,
          help: "remove the colon, or add what it introduced",
          fix: kept ? { safety: "unsafe", edits: [set([keyword], kept)] } : undefined,
        },
      ];
    }),

  examples: {
    "removes the colon": {
      bad: `{ "description": "One of these levels:" }`,
      fixed: `{ "description": "One of these levels" }`,
      unsafe: true,
    },
    "never empties a text": { bad: `{ "title": ":" }` },
    "allows a colon inside": { good: `{ "description": "Default: on" }` },
  },
};

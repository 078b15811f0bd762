import { ALL_DIALECTS, code, set, type Finding, type Rule } from "../../src/rule/kit.js";

const KEYWORDS = ["title", "description"];

export const guideSmartQuotes: Rule = {
  id: "guide_smart_quotes",
  summary: "Use straight quotes in titles and descriptions.",
  why: "People copy values from an editor's tooltip into their files, where a curly quote is a syntax error.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: ALL_DIALECTS,
  keywords: KEYWORDS,
  fixes: "unsafe",

  check: ({ schema }) =>
    KEYWORDS.flatMap((keyword): Finding[] => {
      const text = schema[keyword];
      if (typeof text !== "string" || !/[‘’“”]/.test(text)) return [];
      const straight = text.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
      return [
        {
          at: [keyword],
          message: `${code(keyword)} holds curly quotes`,
          help: "write straight ones",
          fix: { safety: "unsafe", edits: [set([keyword], straight)] },
        },
      ];
    }),

  examples: {
    "straightens quotes": {
      bad: `{ "description": "The job’s mode, such as “fast”" }`,
      fixed: `{ "description": "The job's mode, such as \\"fast\\"" }`,
      unsafe: true,
    },
    "allows them in a value": { good: `{ "title": "Opening quote", "const": "“" }` },
  },
};

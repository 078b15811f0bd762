import { ALL_DIALECTS, listed, type Rule } from "../../src/rule/kit.js";

const ARTICLE = /^(?:an?|the)\s/i;
/** Acronyms and names such as `JavaScript` have more capitals. */
const startsCapitalised = (title: string): boolean => /^\p{Lu}\p{Ll}+(?![\p{L}\p{N}_])/u.test(title);

export const guideTitleStyle: Rule = {
  id: "guide_title_style",
  summary: "Write a title as a bare noun phrase in lower case.",
  why: "Tools put a title into sentences of their own, as in “expected a build target”.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: ALL_DIALECTS,
  keywords: ["title"],

  check({ schema: { title } }) {
    if (typeof title !== "string") return [];
    const faults = [];
    if (ARTICLE.test(title)) faults.push("starts with an article");
    else if (startsCapitalised(title)) faults.push("starts with a capital");
    if (/[.,:;!?]$/.test(title.trimEnd())) faults.push("ends in punctuation");
    if (faults.length === 0) return [];
    return [
      {
        at: ["title"],
        message: `\`title\` ${listed(faults)}, so it reads badly inside a sentence`,
        help: "write a noun phrase in lower case, and keep sentences for `description`",
      },
    ];
  },

  examples: {
    "finds a capital": { bad: `{ "title": "Build target" }` },
    "finds an article": { bad: `{ "title": "a build target" }` },
    "finds punctuation": { bad: `{ "title": "build target." }` },
    "allows a noun phrase": { good: `{ "title": "analysis target (optional)" }` },
    "allows an acronym": { good: `{ "title": "URL of the server" }` },
    "allows a name with inner capitals": { good: `{ "title": "JavaScript options" }` },
  },
};

import { described, removeItems, since, type Rule } from "../../src/rule/kit.js";
import { sparingYamlTwins } from "../shared/yaml-twins.js";

export const duplicateExamples: Rule = {
  id: "duplicate_examples",
  summary: "Give each of the `examples` once.",
  why: "A repeat shows nothing new, and editors offer it twice.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["examples"],
  fixes: "safe",

  check({ schema: { examples }, file }) {
    if (!Array.isArray(examples)) return [];
    return sparingYamlTwins(examples, file, (repeats) => [
      {
        at: ["examples"],
        message: `\`examples\` repeats ${described(examples[repeats[0]!]!)}`,
        help: "keep the first of each",
        fix: { safety: "safe", edits: removeItems(["examples"], repeats) },
      },
    ]);
  },

  examples: {
    "keeps the first of each": { bad: `{ "examples": ["en", "de", "en"] }`, fixed: `{ "examples": ["en", "de"] }` },
    "allows lists in another order": { good: `{ "examples": [[1, 2], [2, 1]] }` },
  },
};

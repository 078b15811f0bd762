import { compareNumbers, isNumber, quote, since, type Rule } from "../../src/rule/kit.js";

export const incoherentMinMaxContains: Rule = {
  id: "incoherent_min_max_contains",
  summary: "Keep `minContains` at or below `maxContains`.",
  why: "No number of matching items is both at least the one and at most the other, so every array fails.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["maxContains"],

  check({ schema: { minContains, maxContains }, node }) {
    if (!isNumber(minContains) || !isNumber(maxContains) || !node.has("contains")) return [];
    if (compareNumbers(minContains, maxContains) <= 0) return [];
    return [
      {
        at: ["minContains"],
        also: [["maxContains"]],
        message: `\`minContains\` ${quote(minContains)} is above \`maxContains\` ${quote(maxContains)}, so no array passes`,
        help: "swap them, or correct one",
      },
    ];
  },

  examples: {
    "finds crossed limits": { bad: `{ "contains": { "const": "admin" }, "minContains": 3, "maxContains": 1 }` },
    "allows equal limits": { good: `{ "contains": { "const": "admin" }, "minContains": 1, "maxContains": 1 }` },
    "leaves limits that never apply": { good: `{ "minContains": 3, "maxContains": 1 }` },
  },
};

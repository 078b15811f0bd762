import { compareNumbers, isNumber, quote, since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, pedanticUnlessSafe, withUnsafeFix } from "../shared/drop-keyword.js";

export const unsatisfiableMaxContains: Rule = {
  id: "unsatisfiable_max_contains",
  summary: "Remove a `maxContains` that `maxItems` already ensures.",
  why: "No more items can match than the array has, so the limit is never reached.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["maxContains"],
  fixes: "safe",

  check({ schema: { maxContains, maxItems, minContains }, node }) {
    if (!isNumber(maxContains) || !isNumber(maxItems) || compareNumbers(maxContains, maxItems) < 0) return [];
    const message = `\`maxContains\` ${quote(maxContains)} can't be exceeded by an array of at most ${quote(maxItems)}`;
    const finding = { ...redundantKeyword(node, "maxContains", message), also: [["maxItems"]] };
    if (minContains !== 0) return [finding];
    return [pedanticUnlessSafe(withUnsafeFix(finding, "Ajv's strict mode refuses `minContains: 0` without it"))];
  },

  examples: {
    "removes the limit": {
      bad: `{ "contains": { "const": 0 }, "maxContains": 5, "maxItems": 3 }`,
      fixed: `{ "contains": { "const": 0 }, "maxItems": 3 }`,
    },
    "minds Ajv's strict mode": {
      bad: `{ "contains": true, "minContains": 0, "maxContains": 3, "maxItems": 3 }`,
      fixed: `{ "contains": true, "minContains": 0, "maxItems": 3 }`,
      unsafe: true,
    },
    "allows a lower limit": { good: `{ "contains": { "const": 0 }, "maxContains": 2, "maxItems": 3 }` },
    "allows it without `maxItems`": { good: `{ "contains": { "const": 0 }, "maxContains": 2 }` },
  },
};

import { compareNumbers, isNumber, quote, since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, pedanticUnlessSafe, withUnsafeFix } from "../shared/drop-keyword.js";

export const unsatisfiableMinProperties: Rule = {
  id: "unsatisfiable_min_properties",
  summary: "Remove a `minProperties` that `required` already ensures.",
  why: "An object that has every required name can't be too small, so the bound never rejects anything.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["minProperties"],
  fixes: "safe",

  check({ schema: { minProperties, required }, node }) {
    if (!isNumber(minProperties) || !Array.isArray(required)) return [];
    const names = [...new Set(required)].filter((name) => typeof name === "string");
    if (compareNumbers(minProperties, names.length) > 0) return [];
    const message = `\`minProperties\` is ${quote(minProperties)}, and \`required\` already asks for ${names.length}`;
    const finding = { ...redundantKeyword(node, "minProperties", message), also: [["required"]] };
    // Ajv finds `constructor` and its like in every object.
    const enforced = names.filter((name) => !(name in Object.prototype));
    if (compareNumbers(minProperties, enforced.length) <= 0) return [finding];
    return [pedanticUnlessSafe(withUnsafeFix(finding, "Ajv takes an inherited name as present"))];
  },

  examples: {
    "removes the bound": { bad: `{ "required": ["x", "y"], "minProperties": 2 }`, fixed: `{ "required": ["x", "y"] }` },
    "minds a name that Ajv finds in every object": {
      bad: `{ "required": ["toString"], "minProperties": 1 }`,
      fixed: `{ "required": ["toString"] }`,
      unsafe: true,
    },
    "allows a higher bound": { good: `{ "required": ["x"], "minProperties": 2 }` },
    "counts a repeated name once": { good: `{ "required": ["x", "x"], "minProperties": 2 }` },
    "allows a bound alone": { good: `{ "minProperties": 1 }` },
  },
};

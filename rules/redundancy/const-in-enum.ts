import { equal, hasEnumLabels, since, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, pedanticUnlessSafe, withUnsafeFix } from "../shared/drop-keyword.js";

export const constInEnum: Rule = {
  id: "const_in_enum",
  summary: "Leave out an `enum` that holds the `const` beside it.",
  why: "Only the one value passes, yet editors offer the whole list.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["const"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.enum) || !schema.enum.some((value) => equal(value, schema.const))) return [];
    const finding = { ...redundantKeyword(node, "enum", "`enum` adds nothing to `const`"), also: [["const"]] };
    return [
      hasEnumLabels(schema) ? pedanticUnlessSafe(withUnsafeFix(finding, "its labels then belong to nothing")) : finding,
    ];
  },

  examples: {
    "drops the list": { bad: `{ "const": "tcp", "enum": ["tcp", "udp"] }`, fixed: `{ "const": "tcp" }` },
    "is unsafe with labels": {
      bad: `{ "const": 1, "enum": [1.0, 2], "enumDescriptions": ["Low", "High"] }`,
      fixed: `{ "const": 1, "enumDescriptions": ["Low", "High"] }`,
      unsafe: true,
    },
    "leaves a contradiction to another rule": { good: `{ "const": 1, "enum": [true, "1"] }` },
    "allows labels by default": {
      preset: "recommended",
      good: `{ "const": 1, "enum": [1, 2], "enumDescriptions": ["Low", "High"] }`,
    },
    "allows `const` alone": { good: `{ "const": "tcp" }` },
  },
};

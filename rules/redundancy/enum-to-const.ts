import { hasEnumLabels, move, rename, since, type Fix, type Rule } from "../../src/rule/kit.js";

export const enumToConst: Rule = {
  id: "enum_to_const",
  summary: "Write an `enum` of one value as `const`.",
  why: "A reader expects a choice from a list. `const` shows that the value is fixed.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["enum"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.enum) || schema.enum.length !== 1 || node.has("const")) return [];
    const finding = { at: ["enum"], message: "`enum` lists a single value", help: "write it as `const`" };
    // Editors pair the labels with `enum`, and wouldn't show them for `const`.
    if (hasEnumLabels(schema)) return [{ ...finding, pedantic: true }];
    // Moving the value keeps its spelling, where setting it would print 1.0 as 1.
    const fix: Fix = { safety: "safe", edits: [move(["enum", 0], ["enum"]), rename(["enum"], "const")] };
    // Beside several types a value was probably forgotten, and quicktype refuses `const` there.
    return [{ ...finding, fix, pedantic: Array.isArray(schema.type) && schema.type.length > 1 }];
  },

  examples: {
    "replaces a list of one": {
      bad: `{ "enum": ["stable"], "title": "Channel" }`,
      fixed: `{ "const": "stable", "title": "Channel" }`,
    },
    "keeps the number's spelling": { bad: `{ "enum": [2.50] }`, fixed: `{ "const": 2.50 }` },
    "allows a choice": { good: `{ "enum": ["stable", "beta"] }` },
    "leaves a subschema that has `const`": { good: `{ "enum": [1], "const": 2 }` },
    "has no fix for a labelled value": { bad: `{ "enum": [1], "enumDescriptions": ["Always on"] }` },
    "allows a labelled value by default": {
      preset: "recommended",
      good: `{ "enum": [1], "enumDescriptions": ["Always on"] }`,
    },
    "spares draft-04, which lacks `const`": { dialect: "draft-04", good: `{ "enum": [1] }` },
    "keeps an `enum` that a generator names": { bad: `{ "enum": [1], "tsEnumNames": ["On"] }` },
    "keeps an `enum` that Taplo labels": { bad: `{ "enum": [1], "x-taplo": { "docs": { "enumValues": ["On"] } } }` },
    "keeps an `enum` that has its own message": { bad: `{ "enum": [1], "errorMessage": { "enum": "Write 1" } }` },
    "allows by default one value beside several types": {
      preset: "recommended",
      good: `{ "type": ["string", "null"], "enum": ["a"] }`,
    },
  },
};

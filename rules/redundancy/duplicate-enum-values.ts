import {
  ALL_DIALECTS,
  hasEnumLabels,
  isObject,
  listed,
  quote,
  removeItems,
  type Finding,
  type JsonObject,
  type JsonValue,
  type Rule,
} from "../../src/rule/kit.js";
import { sparingYamlTwins } from "../shared/yaml-twins.js";

function findingsFor(schema: JsonObject, values: readonly JsonValue[], repeats: readonly number[]): Finding[] {
  const message = `\`enum\` repeats ${listed([...new Set(repeats.map((at) => quote(values[at]!)))])}`;
  // Generators drop a repeated string or number themselves, but may write an object or an array twice.
  const changesGeneratedCode = repeats.some((at) => Array.isArray(values[at]) || isObject(values[at]));
  const finding = { at: ["enum"], message, changesGeneratedCode };
  const edits = removeItems(["enum"], repeats);
  if (!hasEnumLabels(schema)) return [{ ...finding, help: "keep the first of each", fix: { safety: "safe", edits } }];

  // Labels in a list pair with the values by index, so theirs must go too.
  const labelEdits = Object.entries(schema).flatMap(([key, labels]) => {
    if (!Array.isArray(labels) || !hasEnumLabels({ [key]: labels })) return [];
    const labelled = repeats.filter((at) => at < labels.length);
    return removeItems([key], labelled);
  });
  const help = "keep the first of each, with its label";
  return [{ ...finding, help, fix: { safety: "unsafe", edits: [...edits, ...labelEdits] }, pedantic: true }];
}

export const duplicateEnumValues: Rule = {
  id: "duplicate_enum_values",
  summary: "List each value of `enum` once.",
  why: "A repeat is often a value that was pasted and never changed. Editors offer it twice, and Ajv refuses it up to draft-07.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["enum"],
  fixes: "safe",

  check({ schema, file }) {
    const values = schema.enum;
    return Array.isArray(values)
      ? sparingYamlTwins(values, file, (repeats) => findingsFor(schema, values, repeats))
      : [];
  },

  examples: {
    "keeps the first of each": {
      bad: `{ "enum": ["red", "green", "red", "blue"] }`,
      fixed: `{ "enum": ["red", "green", "blue"] }`,
    },
    "compares by value": {
      bad: `{ "enum": [1, { "a": 1, "b": 2 }, 1.0, { "b": 2, "a": 1 }] }`,
      fixed: `{ "enum": [1, { "a": 1, "b": 2 }] }`,
    },
    "is unsafe when a label goes too": {
      bad: `{ "enum": [1, 1, 2], "enumDescriptions": ["Low", "Least", "High"] }`,
      fixed: `{ "enum": [1, 2], "enumDescriptions": ["Low", "High"] }`,
      unsafe: true,
    },
    "tells 1 from true": { good: `{ "enum": [1, true, "1"] }` },
    "tells big integers apart": { good: `{ "enum": [9007199254740992, 9007199254740993] }` },
    "keeps the twins that YAML 1.1 tells apart": {
      preset: "recommended",
      name: "schema.yaml",
      bad: `enum: [on, "on", auto, auto, "1:30", 1:30]\n`,
      fixed: `enum: [on, "on", auto, "1:30", 1:30]\n`,
    },
    "drops a twin only as an unsafe fix": {
      name: "schema.yaml",
      bad: `enum: [no, "no"]\n`,
      fixed: `enum: [no]\n`,
      unsafe: true,
    },
  },
};

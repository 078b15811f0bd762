import { code, isObject, since, type Rule } from "../../src/rule/kit.js";

const LABELS = ["enumDescriptions", "markdownEnumDescriptions", "x-intellij-enum-metadata"];

export const guideEnumDocs: Rule = {
  id: "guide_enum_docs",
  summary: "Document the values of a choice with a `oneOf` of `const`.",
  why: "Each editor has its own keyword for describing the values of an `enum`. All of them read `description`.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: since("draft-04"),
  keywords: ["enum"],

  check({ schema, node, dialect }) {
    const taplo = schema["x-taplo"];
    const hasTaploLabels = isObject(taplo) && isObject(taplo.docs) && taplo.docs.enumValues !== undefined;
    const label = LABELS.find((key) => node.has(key)) ?? (hasTaploLabels ? "x-taplo" : undefined);
    if (label === undefined || node.has("oneOf")) return [];
    const single = dialect.keywords.has("const") ? "a `const`" : "an `enum` of one value";
    return [
      {
        at: [label],
        message: `${code(label)} describes the values only for the editors that know this keyword`,
        help: `write a \`oneOf\` whose branches each have ${single} and a \`description\``,
      },
    ];
  },

  examples: {
    "finds one editor's labels": { bad: `{ "enum": ["on", "off"], "enumDescriptions": ["Always", "Never"] }` },
    "finds Taplo's": { bad: `{ "enum": ["on"], "x-taplo": { "docs": { "enumValues": ["Always"] } } }` },
    "allows described branches": {
      good: `{ "oneOf": [{ "const": "on", "description": "Always" }, { "const": "off" }] }`,
    },
    "allows a bare enum": { good: `{ "enum": ["on", "off"], "x-taplo": { "hidden": true } }` },
  },
};

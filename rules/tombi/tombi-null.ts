import { ALL_DIALECTS, code, possibleTypes, type Finding, type Rule } from "../../src/rule/kit.js";

export const tombiNull: Rule = {
  id: "tombi_null",
  summary: "Don't declare a property that can only be null.",
  why: "TOML has no null, so no TOML file can give such a property a valid value.",
  severity: "warning",
  presets: ["tombi"],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],

  check: ({ node }) =>
    node.childrenOf("properties").flatMap((property): Finding[] => {
      const types = possibleTypes(property);
      if (types?.length !== 1 || types[0] !== "null") return [];
      const message = `${code(String(property.key))} can only be null, which TOML lacks, so it can never be set`;
      return [{ node: property, at: [], message, help: "give it another type, or use `false` to forbid it" }];
    }),

  examples: {
    "finds the type null": { bad: `{ "properties": { "reset": { "type": "null" } } }` },
    "follows a reference": {
      bad: `{ "properties": { "a": { "$ref": "#/$defs/a" } }, "$defs": { "a": { "const": null } } }`,
    },
    "allows null among others": { good: `{ "properties": { "name": { "type": ["string", "null"] } } }` },
    "allows a forbidden property": { good: `{ "properties": { "old": false } }` },
  },
};

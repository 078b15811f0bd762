import { hasEnumLabels, insert, type Rule } from "../../src/rule/kit.js";

export const nullableEnumWithoutNull: Rule = {
  id: "nullable_enum_without_null",
  summary: "The `enum` of a nullable schema must list null.",
  why: "`nullable` adds null to `type`, and not to `enum`. A value must pass both, so null is still refused.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["kubernetes", "openapi-3.0"],
  keywords: ["nullable"],
  fixes: "unsafe",

  check({ schema, node }) {
    const values = schema.enum;
    if (schema.nullable !== true || node.refHidesSiblings || !Array.isArray(values) || values.includes(null)) return [];
    return [
      {
        at: ["enum"],
        message: "the schema is `nullable`, but `enum` lacks null, so null is refused",
        help: hasEnumLabels(schema)
          ? "add null to `enum`, and to the lists that name its values"
          : "add null to `enum`",
        fix: hasEnumLabels(schema) ? undefined : { safety: "unsafe", edits: [insert(["enum", values.length], null)] },
      },
    ];
  },

  examples: {
    "adds null": {
      bad: `{ "type": "string", "nullable": true, "enum": ["aisle", "window"] }`,
      fixed: `{ "type": "string", "nullable": true, "enum": ["aisle", "window", null] }`,
      unsafe: true,
    },
    "has no fix where the values have names": {
      bad: `{ "type": "integer", "nullable": true, "enum": [1], "x-enum-varnames": ["One"] }`,
    },
    "allows an enum with null": { good: `{ "type": "string", "nullable": true, "enum": ["aisle", null] }` },
    "allows false": { good: `{ "type": "string", "nullable": false, "enum": ["aisle"] }` },
    "finds it in a CRD": {
      dialect: "kubernetes",
      bad: `{ "type": "string", "nullable": true, "enum": ["a"] }`,
      fixed: `{ "type": "string", "nullable": true, "enum": ["a", null] }`,
      unsafe: true,
    },
  },
};

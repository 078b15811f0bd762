import { set, since, type Rule, type Subschema } from "../../src/rule/kit.js";

function takesBoolean({ dialect, keyword, referrers }: Subschema): boolean {
  if (dialect.hasBooleanSchemas) return true;
  // Draft-04 has these two flags, but a flag is no target for a reference.
  return (keyword === "additionalProperties" || keyword === "additionalItems") && referrers.length === 0;
}

export const emptyObjectAsTrue: Rule = {
  id: "empty_object_as_true",
  summary: "Write the empty subschema as `true`.",
  why: "`{}` can look unfinished, or like a demand for an object. `true` shows that anything is welcome.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  fixes: "safe",

  check({ node }) {
    if (node.keys.length > 0 || !node.parent) return [];
    const finding = { at: [], message: "`{}` accepts everything" };
    if (!takesBoolean(node)) return [{ ...finding, help: "from draft-06 on it can be written as `true`" }];
    return [{ ...finding, help: "write `true`", fix: { safety: "safe", edits: [set([], true)] } }];
  },

  examples: {
    "replaces an empty subschema": {
      bad: `{ "properties": { "payload": {} } }`,
      fixed: `{ "properties": { "payload": true } }`,
    },
    "replaces the target of a reference": {
      bad: `{ "$ref": "#/$defs/any", "$defs": { "any": {} } }`,
      fixed: `{ "$ref": "#/$defs/any", "$defs": { "any": true } }`,
    },
    "has no fix in draft-04, which lacks boolean schemas": {
      dialect: "draft-04",
      bad: `{ "properties": { "payload": {} } }`,
    },
    "uses draft-04's flag": {
      dialect: "draft-04",
      bad: `{ "additionalProperties": {} }`,
      fixed: `{ "additionalProperties": true }`,
    },
    "leaves data and maps": { good: `{ "default": {}, "properties": {} }` },
    "leaves the root": { good: `{}` },
  },
};

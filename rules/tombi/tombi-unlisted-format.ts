import {
  ALL_DIALECTS,
  code,
  insert,
  set,
  TOMBI,
  TOMBI_OPTIONAL_FORMATS,
  type Finding,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

export const tombiUnlistedFormat: Rule = {
  id: "tombi_unlisted_format",
  summary: "List the string formats that Tombi should check.",
  why: "Tombi checks formats such as `email`, `uri`, `ipv4` and `regex` only if the root's `x-tombi-string-formats` names them.",
  severity: "warning",
  presets: ["tombi"],
  dialects: ALL_DIALECTS,
  scope: "root",
  fixes: "unsafe",

  check({ schema, node: root }) {
    const given = schema[TOMBI.formats];
    if (given !== undefined && !Array.isArray(given)) return [];
    const firstUses = new Map<string, Subschema>();
    for (const node of root.document.subschemas) {
      const { format } = node.schema;
      if (typeof format !== "string" || !TOMBI_OPTIONAL_FORMATS.includes(format) || !node.isLinted) continue;
      if (!firstUses.has(format) && !given?.includes(format)) firstUses.set(format, node);
    }
    const formats = [...firstUses.keys()];
    const next = Object.keys(schema).find((key) => !/^(\$schema|\$?id|title|description)$/.test(key));
    const edits = given
      ? formats.map((format, at) => insert([TOMBI.formats, given.length + at], format))
      : [set([TOMBI.formats], formats, next)];
    const fix: Fix = { safety: "unsafe", edits };
    return Array.from(firstUses, ([format, node]): Finding => ({
      at: [...node.path, "format"],
      marks: "value",
      message: `the root doesn't list the format ${code(format)}, so Tombi doesn't check it`,
      help: `add it to the root's ${code(TOMBI.formats)}`,
      fix,
    }));
  },

  examples: {
    "starts the list": {
      bad: `{ "properties": { "home": { "format": "uri" } } }`,
      fixed: `{ "x-tombi-string-formats": ["uri"], "properties": { "home": { "format": "uri" } } }`,
      unsafe: true,
    },
    "adds to the list": {
      bad: `{ "x-tombi-string-formats": ["uri"], "format": "email" }`,
      fixed: `{ "x-tombi-string-formats": ["uri", "email"], "format": "email" }`,
      unsafe: true,
    },
    "allows a date, which TOML has as a type": { good: `{ "format": "date" }` },
    "leaves a malformed list to tombi_invalid_extension": {
      good: `{ "x-tombi-string-formats": "uri", "format": "uri" }`,
    },
    "finds an address": {
      bad: `{ "format": "ipv4" }`,
      fixed: `{ "x-tombi-string-formats": ["ipv4"], "format": "ipv4" }`,
      unsafe: true,
    },
  },
};

import { ALL_DIALECTS, code, isRemoteUri, listed, type Rule } from "../../src/rule/kit.js";

/** The CI demands these of every file. */
const ALLOWED = new Set(["$ref", "$schema", "$id", "id"]);

export const guideRootRefSiblings: Rule = {
  id: "guide_root_ref_siblings",
  summary: "Let a root that refers to a remote schema hold nothing else.",
  why: "Such a file only forwards to the schema's new home. Tools disagree on whether the other keywords count.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: ALL_DIALECTS,
  scope: "root",

  check({ schema, node }) {
    if (typeof schema.$ref !== "string" || !isRemoteUri(schema.$ref) || node.target?.document === node.document)
      return [];
    const siblings = Object.keys(schema).filter((key) => !ALLOWED.has(key));
    if (siblings.length === 0) return [];
    return [
      {
        at: ["$ref"],
        message: `the root forwards to a remote schema, but also holds ${listed(siblings.map(code))}`,
        help: "remove the other keywords, or move `$ref` into an `allOf`",
      },
    ];
  },

  examples: {
    "finds a keyword beside the reference": { bad: `{ "$ref": "https://example.com/tool.json", "type": "object" }` },
    "allows an id": {
      good: `{ "$id": "https://www.schemastore.org/tool.json", "$ref": "https://example.com/tool.json" }`,
    },
    "allows a local reference": { good: `{ "$ref": "#/$defs/tool", "$defs": { "tool": {} } }` },
  },
};

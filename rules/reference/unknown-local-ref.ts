import {
  ALL_DIALECTS,
  code,
  deadReferences,
  remove,
  set,
  type DeadReference,
  type Finding,
  type Rule,
} from "../../src/rule/kit.js";

function findingFor({ reference: { from, keyword, text }, meant, wasSearched }: DeadReference): Finding {
  const edit = meant === undefined ? remove([keyword]) : set([keyword], meant);
  return {
    node: from,
    at: [keyword],
    marks: "value",
    message: `${code(text)} points at nothing`,
    help: meant === undefined ? "add what it should point at, or remove it" : `did you mean ${code(meant)}?`,
    fix: wasSearched ? { safety: "unsafe", edits: [edit], buriesBug: meant === undefined } : undefined,
  };
}

export const unknownLocalRef: Rule = {
  id: "unknown_local_ref",
  summary: "A reference within a file must name a pointer or an anchor that exists.",
  why: "Validators refuse to compile the schema, or fail when an instance first reaches the reference. The fix corrects a near miss, and otherwise removes the reference.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: ALL_DIALECTS,
  scope: "file",
  fixes: "unsafe",
  guards: "count",

  check: ({ node }) =>
    deadReferences(node.document)
      .filter(({ isLocal }) => isLocal)
      .map(findingFor),

  examples: {
    "a misspelt definition": {
      bad: `{ "items": { "$ref": "#/$defs/adress" }, "$defs": { "address": { "type": "string" } } }`,
      fixed: `{ "items": { "$ref": "#/$defs/address" }, "$defs": { "address": { "type": "string" } } }`,
      unsafe: true,
    },
    "the other container": {
      bad: `{ "items": { "$ref": "#/definitions/tag" }, "$defs": { "tag": {} } }`,
      fixed: `{ "items": { "$ref": "#/$defs/tag" }, "$defs": { "tag": {} } }`,
      unsafe: true,
    },
    "a pointer without its first slash": {
      bad: `{ "items": { "$ref": "#$defs/tag" }, "$defs": { "tag": {} } }`,
      fixed: `{ "items": { "$ref": "#/$defs/tag" }, "$defs": { "tag": {} } }`,
      unsafe: true,
    },
    "a misspelt anchor": {
      bad: `{ "$anchor": "node", "items": { "$ref": "#Node" } }`,
      fixed: `{ "$anchor": "node", "items": { "$ref": "#node" } }`,
      unsafe: true,
    },
    "nothing like it": {
      bad: `{ "items": { "type": "object", "$ref": "#/$defs/user" } }`,
      fixed: `{ "items": { "type": "object" } }`,
      unsafe: true,
    },
    "allows escapes in a pointer": {
      good: `{ "items": { "$ref": "#/$defs/a~1b%20c" }, "$defs": { "a/b c": {} } }`,
    },
    "leaves other files to another rule": { good: `{ "$ref": "other.json#/$defs/user" }` },
    "allows a reference in data": { good: `{ "const": { "$ref": "#/nowhere" } }` },
    "spares a keyword that the dialect lacks": { dialect: "draft-07", good: `{ "$dynamicRef": "#item" }` },
  },
};

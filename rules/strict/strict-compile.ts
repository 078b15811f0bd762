import {
  code,
  inUnicodeMode,
  described,
  remove,
  rename,
  set,
  type Complaint,
  type Edit,
  type Finding,
  type JsonValue,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

const WORDS = {
  "old-id": ["is a keyword only in draft-04", "rename it to `$id`, or remove it"],
  "untyped-nullable": ["has no `type` beside it", "add a `type`, or allow null in an `anyOf`"],
  "denied-null": ["is `false`, but `type` allows null", "remove it"],
  "empty-enum": ["is empty", "list the values, or remove it"],
  "ref-ring": ["leads into references that only point at each other", "make one of them a schema"],
  async: ["is set here but not at the root", "remove it, or set it at the root too"],
  "no-format": ["has no `format` beside it", "add a `format` of `date`, `time` or `date-time`"],
  "unordered-format": ["limits a format that has no order", "use it only with `date`, `time` or `date-time`"],
  "dynamic-uri": ["is more than a fragment", "start it with `#`, or use `$ref`"],
  "id-clash": ["repeats a name that another subschema of this file has", "rename or remove one of them"],
  "recursive-anchor": ["is a keyword only in 2019-09", "use `$dynamicAnchor`"],
} as const;

function editOf(complaint: Complaint<"compile">, node: Subschema): Edit | undefined {
  const { keyword } = complaint;
  // Below the root, an id that starts to count would change what references mean.
  if (complaint.fault === "old-id") {
    return node.parent || node.has("$id") || typeof node.schema.id !== "string" ? undefined : rename(["id"], "$id");
  }
  if (complaint.fault === "repeated-value") return remove([keyword, complaint.index]);
  if (complaint.fault === "denied-null") return remove([keyword]);
  if (complaint.fault !== "pattern") return undefined;
  const plain = inUnicodeMode(complaint.pattern);
  if (plain === undefined || node.child(keyword, plain)) return undefined;
  return keyword === "pattern" ? set([keyword], plain) : rename([keyword, complaint.pattern], plain);
}

function findingOf(complaint: Complaint<"compile">, node: Subschema): Finding {
  const { schema } = node;
  const edit = editOf(complaint, node);
  const { keyword } = complaint;
  const saying = (fault: string, help: string, at: Finding["at"] = [keyword]): Finding => ({
    at,
    message: `${fault}, so Ajv can't compile the schema`,
    help,
    fix: edit && { safety: "unsafe", edits: [edit] },
  });
  switch (complaint.fault) {
    case "repeated-value": {
      const value = (schema.enum as JsonValue[])[complaint.index]!;
      return saying(`\`enum\` repeats ${described(value)}`, "remove the repeat", [keyword, complaint.index]);
    }
    case "pattern": {
      const { pattern, reason } = complaint;
      const at = keyword === "pattern" ? [keyword] : [keyword, pattern];
      const help = "correct it; with that flag, escape only characters that have a meaning";
      return saying(`${code(pattern)} is not a regular expression with the \`u\` flag (${reason})`, help, at);
    }
    case "shape":
      return saying(`${code(keyword)} is ${described(schema[keyword]!)}`, `make it ${complaint.wanted}`);
    default:
      return saying(`${code(keyword)} ${WORDS[complaint.fault][0]}`, WORDS[complaint.fault][1]);
  }
}

export const strictCompile: Rule = {
  ...STRICT_RULE,
  id: "strict_compile",
  summary: "Avoid what Ajv can't compile, though the metaschema allows it.",
  why: "Ajv throws on these in any mode, so neither SchemaStore's CI nor a program that uses Ajv can load the schema.",
  fixes: "unsafe",
  supersedes: ["keyword_wrong_dialect", "pattern_not_unicode"],

  check: (context) =>
    strictFindings(context, "compile", (complaints, node) => complaints.map((complaint) => findingOf(complaint, node))),

  examples: {
    "drops needless escapes": {
      bad: `{ "type": "string", "pattern": "^[a\\\\-z\\\\_]\\\\-\\\\.$" }`,
      fixed: `{ "type": "string", "pattern": "^[a\\\\-z_]-\\\\.$" }`,
      unsafe: true,
    },
    "drops one in a key": {
      bad: `{ "patternProperties": { "\\\\@": { "type": "string" } } }`,
      fixed: `{ "patternProperties": { "@": { "type": "string" } } }`,
      unsafe: true,
    },
    "can't guess at another engine's escape": { bad: `{ "pattern": "\\\\Aid" }` },
    "renames draft-04's id": {
      dialect: "draft-07",
      bad: `{ "id": "https://example.com/a.json" }`,
      fixed: `{ "$id": "https://example.com/a.json" }`,
      unsafe: true,
    },
    "leaves one below the root": { dialect: "draft-07", bad: `{ "not": { "id": "a.json" } }` },
    "finds nullable without a type": { bad: `{ "nullable": true, "enum": ["a", null] }` },
    "finds nullable against the type": {
      bad: `{ "type": ["string", "null"], "nullable": false }`,
      fixed: `{ "type": ["string", "null"] }`,
      unsafe: true,
    },
    "finds a nullable that is no boolean": { bad: `{ "type": "string", "nullable": "yes" }` },
    "finds an empty enum": { bad: `{ "enum": [] }` },
    "finds a repeat, even in an unused definition": {
      dialect: "draft-07",
      bad: `{ "definitions": { "a": { "enum": [1, 1.0] } } }`,
      fixed: `{ "definitions": { "a": { "enum": [1] } } }`,
      unsafe: true,
    },
    "finds equal subschemas with one id": {
      bad: `{ "$defs": { "a": { "$id": "a.json" }, "b": { "$id": "a.json" } } }`,
    },
    "finds a ring of references": {
      bad: `{ "$ref": "#/$defs/a", "$defs": { "a": { "$ref": "#/$defs/b" }, "b": { "$ref": "#/$defs/a" } } }`,
    },
    "finds a limit on a format without order": { bad: `{ "type": "string", "format": "uri", "formatMinimum": "a" }` },
    "allows a repeat from 2019-09 on": { good: `{ "enum": [1, 1] }` },
    "passes over anchors that Ajv doesn't find": {
      good: `{ "prefixItems": [{ "$anchor": "a" }, { "$anchor": "a" }] }`,
    },
    "allows id in draft-04": { dialect: "draft-04", good: `{ "id": "https://example.com/a.json" }` },
    "allows a limit on dates": { good: `{ "type": "string", "format": "date", "formatMinimum": "2020-01-01" }` },
  },
};

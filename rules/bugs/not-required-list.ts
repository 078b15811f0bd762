import {
  code,
  conjunctsOf,
  decidesVerdicts,
  isInTest,
  listed,
  remove,
  set,
  since,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

function checksOf({ schema, dialect }: Subschema): string[] {
  const isNeutral = (key: string): boolean => key === "$ref" || (key === "type" && schema.type === "object");
  return Object.keys(schema).filter((key) => decidesVerdicts(dialect.keywords.get(key)) && !isNeutral(key));
}

export const notRequiredList: Rule = {
  id: "not_required_list",
  summary: "`not` with a `required` of many names forbids only all of them together.",
  why: "It reads as “none of these”, but an object passes as soon as it lacks one of them.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["not"],
  fixes: "unsafe",

  check({ node }) {
    const negated = node.child("not");
    const holder = negated && conjunctsOf(negated).find(({ schema }) => Array.isArray(schema.required));
    const required = holder?.schema.required;
    if (!negated || !Array.isArray(required) || node.refHidesSiblings || isInTest(node)) return [];
    const names = [...new Set(required)].filter((name) => typeof name === "string");
    if (names.length < 3 || conjunctsOf(negated).flatMap(checksOf).length > 1) return [];
    const branches = names.map((name) => ({ required: [name] }));
    const edits = [set(["not", "anyOf"], branches, "required"), remove(["not", "required"])];
    return [
      {
        at: ["not"],
        message: `this forbids ${listed(names.map(code))} only all together, so any ${names.length - 1} of them pass`,
        help: "to forbid each, put an `anyOf` of single names in the `not`",
        fix: holder === negated ? { safety: "unsafe", edits } : undefined,
      },
    ];
  },

  examples: {
    "three names that should each be forbidden": {
      bad: `{ "not": { "required": ["git", "url", "path"] } }`,
      fixed: `{ "not": { "anyOf": [{ "required": ["git"] }, { "required": ["url"] }, { "required": ["path"] }] } }`,
      unsafe: true,
    },
    "has no fix behind a reference": {
      bad: `{ "not": { "$ref": "#/$defs/a" }, "$defs": { "a": { "required": ["a", "b", "c"] } } }`,
    },
    "allows two names that exclude each other": { good: `{ "not": { "required": ["git", "url"] } }` },
    "allows a fuller description": { good: `{ "not": { "required": ["a", "b", "c"], "maxProperties": 3 } }` },
    "allows a test": { good: `{ "if": { "not": { "required": ["a", "b", "c"] } }, "then": { "required": ["d"] } }` },
  },
};

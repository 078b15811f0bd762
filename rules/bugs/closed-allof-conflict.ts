import { code, listed, propertyClashes, since, type Rule } from "../../src/rule/kit.js";
import { barrierPath, barrierWords, CLASH_KEYWORDS, placeOf } from "../shared/property-clash.js";

export const closedAllofConflict: Rule = {
  id: "closed_allof_conflict",
  summary: "A closed schema rejects the properties that are declared elsewhere.",
  why: "`additionalProperties: false` sees only the `properties` beside it, not those of a branch, a parent or a target.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: CLASH_KEYWORDS,
  supersedes: ["unnecessary_allof_wrapper"],

  check({ node, dialect }) {
    const clashes = propertyClashes(node, "declared");
    const [first] = clashes;
    if (!first) return [];
    const names = clashes
      .filter(({ claimant, barrier }) => claimant === first.claimant && barrier.node === first.barrier.node)
      .map(({ name }) => code(name));
    const [is, it] = names.length === 1 ? ["is", "it"] : ["are", "them"];
    const where = first.claimant === node ? "here" : `in ${placeOf(first.claimant, node)}`;
    const otherwise = dialect.hasUnevaluated
      ? ", or close only the outermost, with `unevaluatedProperties`"
      : ", or leave that one open";
    return [
      {
        at: barrierPath(first, node),
        message: `${listed(names)} ${is} declared ${where}, but ${barrierWords(first, node)} rejects every object that has ${it}`,
        help: `repeat the ${names.length === 1 ? "name" : "names"} in the closed subschema's \`properties\`${otherwise}`,
      },
    ];
  },

  examples: {
    "an extension of a closed base": {
      bad: `{
  "allOf": [{ "$ref": "#/$defs/animal" }, { "properties": { "breed": { "type": "string" } } }],
  "$defs": { "animal": { "properties": { "name": { "type": "string" } }, "additionalProperties": false } }
}`,
    },
    "a closed parent": { bad: `{ "additionalProperties": false, "allOf": [{ "properties": { "a": {} } }] }` },
    "a property that `then` declares": {
      bad: `{ "additionalProperties": false, "if": { "minProperties": 1 }, "then": { "properties": { "a": {} } } }`,
    },
    "a parent's property that every branch rejects": {
      bad: `{ "properties": { "a": {} }, "oneOf": [{ "type": "null" }, { "additionalProperties": false }] }`,
    },
    "a base closed by `unevaluatedProperties`": {
      bad: `{ "$ref": "#/$defs/a", "properties": { "b": {} }, "$defs": { "a": { "unevaluatedProperties": false } } }`,
    },
    "allows a repeated name": {
      good: `{ "properties": { "a": {} }, "additionalProperties": false, "allOf": [{ "properties": { "a": { "type": "null" } } }] }`,
    },
    "allows a name declared `false`": {
      good: `{ "additionalProperties": false, "allOf": [{ "properties": { "a": false } }] }`,
    },
    "allows rival branches": {
      good: `{ "anyOf": [{ "properties": { "a": {} } }, { "additionalProperties": false }] }`,
    },
    "allows branches that each take some of the parent's properties": {
      good: `{ "properties": { "a": {} }, "anyOf": [{ "additionalProperties": false }, { "required": ["a"] }] }`,
    },
    "allows leaving out an option of a shared schema": {
      good: `{
  "allOf": [{ "$ref": "#/$defs/auth" }], "additionalProperties": false,
  "$defs": { "auth": { "anyOf": [{ "properties": { "token": {} } }, {}] }, "admin": { "$ref": "#/$defs/auth" } }
}`,
    },
    "allows `unevaluatedProperties` on the outside": {
      good: `{ "allOf": [{ "properties": { "a": {} } }], "unevaluatedProperties": false }`,
    },
  },
};

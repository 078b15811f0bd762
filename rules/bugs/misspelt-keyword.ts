import {
  ALL_DIALECTS,
  code,
  decidesVerdicts,
  meantKeyword,
  rename,
  unknownKeysOf,
  type Finding,
  type Path,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { propertyShutOut } from "../shared/closing.js";
import { asksNothing } from "../shared/vacuous-keywords.js";

/** The keywords that only look wrong because another is misspelt. */
const DEPENDANTS: Readonly<Record<string, readonly string[]>> = {
  properties: ["required", "additionalProperties", "default", "examples"],
  patternProperties: ["required", "additionalProperties", "default", "examples"],
  if: ["then", "else"],
  then: ["if"],
  else: ["if"],
  items: ["additionalItems"],
  contains: ["minContains", "maxContains"],
};

/** No validator reads these, under any spelling. */
const TEXTS = ["title", "description", "examples"];

function consequences(node: Subschema, meant: string): Path[] {
  if (node.has(meant)) return [];
  if (node.parent || (meant !== "definitions" && meant !== "$defs"))
    return (DEPENDANTS[meant] ?? []).map((key) => [key]);
  const dead = node.document.references.filter(({ target, text }) => !target && text.startsWith(`#/${meant}/`));
  return dead.map(({ from, keyword }) => [...from.path, keyword]);
}

export const misspeltKeyword: Rule = {
  id: "misspelt_keyword",
  summary: "A key that is almost a keyword is ignored.",
  why: "Validators skip the keys that they don't know, so the check or the text that was meant is lost without a word.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "unknown-keys",
  fixes: "unsafe",
  supersedes: [
    "closed_allof_conflict",
    "draft_ref_siblings",
    "else_without_if",
    "if_without_then_else",
    "max_contains_without_contains",
    "min_contains_without_contains",
    "non_applicable_additional_items",
    "required_properties_in_properties",
    "required_property_forbidden",
    "then_without_if",
    "unknown_keywords_prefix",
    "unknown_local_ref",
    "valid_default",
    "valid_examples",
  ],

  check({ node, dialect, file }) {
    const findings: Finding[] = [];
    const taken = new Set<string>();
    for (const key of unknownKeysOf(node, file.settings.knownKeywords)) {
      const meant = meantKeyword(node, key);
      if (meant === undefined) continue;
      const effect = decidesVerdicts(dialect.keywords.get(meant)) ? "it checks nothing" : "tools ignore it";
      const isFree = !node.has(meant) && !taken.has(meant);
      const value = node.schema[key];
      const shutOut = meant === "additionalProperties" ? propertyShutOut(node, value) : undefined;
      const caveat = shutOut === undefined ? "" : `, and declare ${code(shutOut)} here too, or it counts as additional`;
      findings.push({
        at: [key],
        message: `${code(key)} is not a keyword, so ${effect}`,
        help: isFree ? `rename it to \`${meant}\`${caveat}` : `merge it into \`${meant}\`, or remove it`,
        fix: isFree && shutOut === undefined ? { safety: "unsafe", edits: [rename([key], meant)] } : undefined,
        covers: isFree ? consequences(node, meant) : [],
        harmless: TEXTS.includes(meant) || asksNothing(meant, value),
        // A comment is meant to be ignored, under any name.
        pedantic: meant === "$comment",
        wasOtherRule: /[:\s]$/.test(key),
      });
      taken.add(meant);
    }
    return findings;
  },

  examples: {
    "two letters swapped": {
      bad: `{ "type": "string", "minLenght": 3 }`,
      fixed: `{ "type": "string", "minLength": 3 }`,
      unsafe: true,
    },
    "another naming style": {
      bad: `{ "additional_properties": false }`,
      fixed: `{ "additionalProperties": false }`,
      unsafe: true,
    },
    "a missing `$`": { bad: `{ "items": { "ref": "#" } }`, fixed: `{ "items": { "$ref": "#" } }`, unsafe: true },
    "a singular": { bad: `{ "additionalProperty": false }`, fixed: `{ "additionalProperties": false }`, unsafe: true },
    "has no fix if the keyword is there too": { bad: `{ "maximum": 5, "maximun": 9 }` },
    "allows a value that doesn't suit the keyword": { good: `{ "types": 3, "note": "soon", "item": true }` },
    "allows a value that couldn't be the default": { good: `{ "type": "string", "defaults": { "linux": "sh" } }` },
    "allows extensions": { good: `{ "x-type": "string", "_enum": ["a"], "ui:title": "Name" }` },
    "allows other tools' keywords": { good: `{ "example": [1], "nullable": true, "href": "/a", "when": {} }` },
    "allows a keyword with another word": { good: `{ "description_de": "Größe", "isDeprecated": true }` },
    "allows a container that references enter": { good: `{ "$ref": "#/defs/a", "defs": { "a": {} } }` },
    "allows a property's name": { good: `{ "properties": { "enums": { "type": "array" } } }` },
    "allows a configured keyword": { good: `{ "titles": "Names" }`, settings: { knownKeywords: ["titles"] } },
    "allows a keyword of a custom metaschema": {
      good: `{ "$schema": "house.json", "titles": "Names" }`,
      files: { "house.json": `{ "properties": { "titles": {} } }` },
    },
    "allows a comment by default": { preset: "bugs", good: `{ "comment": "Sizes are in bytes" }` },
    "a colon inside the quotes": { bad: `{ "type:": "integer" }`, fixed: `{ "type": "integer" }`, unsafe: true },
    "a space inside the quotes": {
      bad: `{ "$ref ": "#/a", "a": {} }`,
      fixed: `{ "$ref": "#/a", "a": {} }`,
      unsafe: true,
    },
    "allows a misspelt text among real bugs": { preset: "bugs", good: `{ "descripton": "The port" }` },
    "allows among real bugs a keyword that would ask nothing": { preset: "bugs", good: `{ "minLenght": 0 }` },
    "never closes an object against a property that it requires": {
      bad: `{ "additionalPropertes": false, "required": ["name"] }`,
    },
    "never closes an object against the properties of its branches": {
      bad: `{ "additionalPropertes": false, "allOf": [{ "properties": { "name": {} } }] }`,
    },
  },
};

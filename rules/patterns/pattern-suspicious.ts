import {
  ALL_DIALECTS,
  isInTest,
  slipIn,
  type Finding,
  type Rule,
  type Slip,
  type Subschema,
} from "../../src/rule/kit.js";
import { eachPattern, type Analysed } from "../shared/each-pattern.js";
import { examplesNeedSlip, slipFinding, strayOf } from "../shared/pattern-slip.js";

const slipsOf = eachPattern(slipIn);

function isMeant(node: Subschema, slip: Analysed<Slip>): boolean {
  const { kind } = slip.result;
  // Under `not` a pattern is a search, for which an anchor at either end is usual.
  if (kind === "alternation") return node.keyword === "not";
  if (kind === "open-alternative" && isInTest(node)) return true;
  if (kind !== "open-alternative" && kind !== "dot") return false;
  return examplesNeedSlip(node, slip) || strayOf(node, slip) === undefined;
}

function findingFor(node: Subschema, slip: Analysed<Slip>): Finding {
  const refusesGoodValues = ["delimiters", "backspace", "count", "repeat-in-class", "pair"].includes(slip.result.kind);
  return { ...slipFinding(node, slip), covers: refusesGoodValues && !slip.isKey ? [["default"], ["examples"]] : [] };
}

export const patternSuspicious: Rule = {
  id: "pattern_suspicious",
  summary: "A pattern matches something else than it seems to.",
  why: "An ungrouped `|`, a bare dot in a number, words in square brackets or the range `A-z` still match the good values, so tests rarely show them.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "unsafe",
  supersedes: ["pattern_bare_dot", "pattern_not_unicode", "pattern_unanchored", "valid_default", "valid_examples"],

  check: ({ node }) => slipsOf(node).flatMap((slip) => (isMeant(node, slip) ? [] : findingFor(node, slip))),

  examples: {
    "alternatives between anchors": {
      bad: `{ "pattern": "^debug|info|error$" }`,
      fixed: `{ "pattern": "^(?:debug|info|error)$" }`,
      unsafe: true,
    },
    "the range `A-z`": {
      bad: `{ "patternProperties": { "^[A-z]+$": {} } }`,
      fixed: `{ "patternProperties": { "^[A-Za-z]+$": {} } }`,
      unsafe: true,
    },
    "a bare dot in a number": {
      bad: String.raw`{ "pattern": "^\\d+.\\d+(.\\d+)?$" }`,
      fixed: String.raw`{ "pattern": "^\\d+\\.\\d+(\\.\\d+)?$" }`,
      unsafe: true,
    },
    "an alternative that swallows another": {
      bad: `{ "pattern": "^[a-z]{2}|^[a-z]{2}-[A-Z]{2}$" }`,
      fixed: `{ "pattern": "^[a-z]{2}$|^[a-z]{2}-[A-Z]{2}$" }`,
      unsafe: true,
    },
    "an alternative without its start": {
      bad: `{ "pattern": "^v[0-9]+$|[0-9]+$" }`,
      fixed: `{ "pattern": "^v[0-9]+$|^[0-9]+$" }`,
      unsafe: true,
    },
    "a space in a count": {
      bad: `{ "pattern": "^[0-9]{1, 3}$" }`,
      fixed: `{ "pattern": "^[0-9]{1,3}$" }`,
      unsafe: true,
    },
    "a count in a class": { bad: `{ "pattern": "^[0-9{3}]$" }`, fixed: `{ "pattern": "^[0-9]{3}$" }`, unsafe: true },
    "one case twice": { bad: `{ "pattern": "[Yy][ee][Ss]" }`, fixed: `{ "pattern": "[Yy][eE][Ss]" }`, unsafe: true },
    "has no fix for a pair of two letters": { bad: `{ "pattern": "^[Tt][Rr][Uy][Ee]$" }` },
    "has no fix for `[.*]`": { bad: `{ "pattern": "^refs/[.*]$" }` },
    "a slip of the shift key": { bad: `{ "pattern": "[a-zA-z]" }`, fixed: `{ "pattern": "[a-zA-Z]" }`, unsafe: true },
    "a hyphen that makes a range": {
      bad: `{ "pattern": "[A-Z.-_]" }`,
      fixed: `{ "pattern": "[A-Z.\\\\-_]" }`,
      unsafe: true,
    },
    "words in a class": { bad: `{ "pattern": "^1[px|em]$" }`, fixed: `{ "pattern": "^1(?:px|em)$" }`, unsafe: true },
    delimiters: { bad: `{ "pattern": "/^[a-z]+$/" }`, fixed: `{ "pattern": "^[a-z]+$" }`, unsafe: true },
    "a backspace": { bad: `{ "pattern": "\\bid\\b" }`, fixed: `{ "pattern": "\\\\bid\\\\b" }`, unsafe: true },
    "has no fix if a word is garbled": { bad: `{ "pattern": "^1[min|m!sec|s]$" }` },
    "has no fix for flags": { bad: `{ "pattern": "/^[a-z]+$/i" }` },
    "has no fix for a glob": { bad: `{ "pattern": "*.json" }` },
    "allows alternatives with anchors of their own": {
      good: `{ "pattern": "^a$|^b$", "not": { "pattern": "a$|b$" } }`,
    },
    "allows a search at either end": { good: `{ "pattern": "^/|/$", "not": { "pattern": "^-|_$" } }` },
    "allows a bar among signs": { good: `{ "pattern": "^[^<>|:][a-z|]$" }` },
    "allows a list of signs": { good: `{ "pattern": "^[.*+?][.+][0-9+][.*]+$" }` },
    "allows a choice of spellings": { good: `{ "pattern": "^[Ss][Ii][sz][Ee]$|^[Nx][Oo]$" }` },
    "allows a list of prefixes": { good: `{ "pattern": "^win|^lin|^linux$" }` },
    "allows a prefix beside a whole value": { good: `{ "pattern": "^x-|^x-id$|^[0-9]+|^none$" }` },
    "allows an open alternative in a test": { good: `{ "not": { "pattern": "^[a-z]|^[a-z]-[0-9]$" } }` },
    "allows any text between numbers": { good: `{ "pattern": "^[0-9]+.*[0-9]+.+[0-9]$" }` },
    "allows a dot that an example needs": { good: `{ "pattern": "^[0-9]{2}.[0-9]{2}$", "examples": ["12:30"] }` },
    "allows a path": { good: `{ "pattern": "/api/" }` },
    "leaves another engine's syntax to another rule": { good: `{ "pattern": "(?i)^yes$" }` },
    "a shorter run that is open": {
      bad: `{ "pattern": "^[A-Z]{3}$|^[A-Z]{2}" }`,
      fixed: `{ "pattern": "^[A-Z]{3}$|^[A-Z]{2}$" }`,
      unsafe: true,
    },
    "an end anchor inside the group": {
      bad: `{ "pattern": "^([0-9]+|[0-9]+px$)" }`,
      fixed: `{ "pattern": "^([0-9]+$|[0-9]+px$)" }`,
      unsafe: true,
    },
  },
};

import {
  ALL_DIALECTS,
  compilePattern,
  quote,
  rename,
  set,
  slipIn,
  type Finding,
  type Rule,
  type Slip,
  type Subschema,
} from "../../src/rule/kit.js";
import { eachPattern, type Analysed } from "../shared/each-pattern.js";

const slipsOf = eachPattern(slipIn);

function findingFor(node: Subschema, { pattern, at, isKey, result: slip }: Analysed<Slip>): Finding {
  const { patterns } = node.document.project;
  const { corrected, strays = [], help, kind } = slip;
  const canFix =
    corrected !== undefined && compilePattern(corrected) && !(isKey && node.child("patternProperties", corrected));
  const stray = strays.find((text) => patterns.test(pattern, text) && patterns.test(corrected!, text) === false);
  const matchesNothing = !isKey && (kind === "delimiters" || kind === "backspace");
  return {
    at,
    marks: isKey ? "key" : "value",
    message: stray === undefined ? slip.message : `${slip.message}, so ${quote(stray)} matches`,
    help,
    fix: canFix ? { safety: "unsafe", edits: [isKey ? rename(at, corrected) : set(at, corrected)] } : undefined,
    covers: matchesNothing ? [["default"], ["examples"]] : [],
  };
}

export const patternSuspicious: Rule = {
  id: "pattern_suspicious",
  summary: "A pattern matches something else than it seems to.",
  why: "An ungrouped `|`, words in square brackets or the range `A-z` still match the good values, so tests rarely show them.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "unsafe",
  supersedes: ["valid_default", "valid_examples"],

  check({ node }) {
    // Under `not` a pattern is a search, for which an anchor at either end is usual.
    const slips = slipsOf(node).filter(({ result }) => result.kind !== "alternation" || node.keyword !== "not");
    return slips.map((slip) => findingFor(node, slip));
  },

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
    "allows a path": { good: `{ "pattern": "/api/" }` },
    "allows another engine's syntax": { good: `{ "pattern": "(?i)^yes$" }` },
  },
};

import { ALL_DIALECTS, dotBetweenLiterals, type Rule } from "../../src/rule/kit.js";
import { eachPattern } from "../shared/each-pattern.js";
import { examplesNeedSlip, slipFinding, strayOf } from "../shared/pattern-slip.js";

const slipsOf = eachPattern(dotBetweenLiterals);

export const patternBareDot: Rule = {
  id: "pattern_bare_dot",
  summary: "Escape a dot that stands for itself.",
  why: "A bare dot matches any character, so a wrong host, version or file name passes. Between groups of digits it lets likelier mistakes through, and `pattern_suspicious` reports it as an error.",
  severity: "warning",
  presets: ["codegen"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "unsafe",

  check: ({ node }) =>
    slipsOf(node).flatMap((slip) => {
      const stray = strayOf(node, slip);
      return stray === undefined || examplesNeedSlip(node, slip) ? [] : slipFinding(node, slip, stray);
    }),

  examples: {
    "a host": {
      bad: `{ "pattern": "^https://api.example.com/" }`,
      fixed: String.raw`{ "pattern": "^https://api\\.example\\.com/" }`,
      unsafe: true,
    },
    "a file's extension": {
      bad: `{ "patternProperties": { "^[a-z]+.(json|yaml)$": {} } }`,
      fixed: String.raw`{ "patternProperties": { "^[a-z]+\\.(json|yaml)$": {} } }`,
      unsafe: true,
    },
    "a version": { bad: `{ "pattern": "^2.0$" }`, fixed: String.raw`{ "pattern": "^2\\.0$" }`, unsafe: true },
    "allows any text": { good: `{ "pattern": "^ab.*cd.+ef.{2}gh(.|x)ij$" }` },
    "allows a wildcard in a word or at an end": { good: `{ "pattern": "^.gr.y$|^refs/." }` },
    "allows a dot that an example needs": { good: `{ "pattern": "^read.only$", "examples": ["read-only"] }` },
    "leaves numbers to another rule": { good: `{ "pattern": "^[0-9]+.[0-9]+.json$" }` },
  },
};

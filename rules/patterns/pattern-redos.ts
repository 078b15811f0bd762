import { ALL_DIALECTS, code, exponentialBlowup, quote, type Rule } from "../../src/rule/kit.js";
import { eachPattern } from "../shared/each-pattern.js";

const blowupsOf = eachPattern(exponentialBlowup);

/** A million ways to match are still tried in a blink. */
const HARMLESS_ROUNDS = 20;

export const patternRedos: Rule = {
  id: "pattern_redos",
  summary: "A pattern must not take exponential time.",
  why: "If a repeat can match one text in two ways, a short value that fails in the end can stall a validator for hours.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],

  check({ schema: { maxLength }, node, dialect }) {
    // RE2 never backtracks.
    if (dialect.patternSyntax === "re2") return [];
    return blowupsOf(node).flatMap(({ at, isKey, result: { repeat, prefix, pump, suffix } }) => {
      if (!isKey && typeof maxLength === "number" && maxLength <= HARMLESS_ROUNDS * pump.length) return [];
      const sample = quote(`${prefix}${pump.repeat(3)}…${suffix}`);
      return {
        at,
        marks: isKey ? "key" : "value",
        message: `${code(repeat)} can match one text in many ways, so each further ${quote(pump)} in ${sample} at least doubles the time`,
        help: "make the parts of the repeat match different characters, or drop the inner repeat",
      };
    });
  },

  examples: {
    "a repeat that also matches its separator": { bad: `{ "pattern": "^(.+/)+index$" }` },
    "an optional separator": { bad: `{ "patternProperties": { "^([a-z]+-?)*$": {} } }` },
    "alternatives that overlap": { bad: `{ "pattern": "^([a-f]|[a-z])+$" }` },
    "allows a separator that the inner repeat can't match": { good: `{ "pattern": "^([^/]+/)*[^/]+$" }` },
    "allows a match that can't fail afterwards": { good: `{ "pattern": "^(a+)+" }` },
    "allows polynomial time": { good: `{ "pattern": "^(a)*(a)*$" }` },
    "allows a short `maxLength`": { good: `{ "pattern": "^(a+)+$", "maxLength": 8 }` },
    "allows it in a CRD": { dialect: "kubernetes", good: `{ "pattern": "^(a+)+$" }` },
  },
};

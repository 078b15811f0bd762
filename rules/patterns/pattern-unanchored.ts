import {
  ALL_DIALECTS,
  checkDirectly,
  conjunctsOf,
  inPlaceAncestors,
  isInTest,
  missingAnchors,
  type Rule,
  type Slip,
  type Subschema,
} from "../../src/rule/kit.js";
import { eachPattern, type Analysed } from "../shared/each-pattern.js";
import { examplesNeedSlip, matchesOnlyBySlip, slipFinding, strayOf } from "../shared/pattern-slip.js";

const slipsOf = eachPattern(missingAnchors);

const SAYS_SEARCH =
  /\b(?:(?:must|should|to|that|which) (?:contain|include|mention)s? (?!only)|at least one|anywhere|somewhere)/i;

/** Whether the subschema, or each use of it, asks a question of a value and doesn't describe it. */
function isSearch(node: Subschema): boolean {
  const isQuestion = (one: Subschema): boolean => isInTest(one) || one.keyword === "contains";
  if (isQuestion(node) || (node.referrers.length > 0 && node.referrers.every(({ from }) => isQuestion(from))))
    return true;
  return [node, ...inPlaceAncestors(node)].some(({ schema: { title, description } }) =>
    [title, description].some((text) => typeof text === "string" && SAYS_SEARCH.test(text)),
  );
}

const passesBesidePattern = (node: Subschema, text: string): boolean =>
  checkDirectly(node, text, { only: (keyword) => keyword !== "pattern" }).kind === "valid";

/** A value that passes only for want of anchors, and that the keywords around the pattern let through too. */
function strayValue(node: Subschema, slip: Analysed<Slip>): string | undefined {
  const parts = conjunctsOf(node.keyword === "allOf" ? node.parent! : node);
  // Several patterns each look for one thing, and a format describes the whole value already.
  if (parts.some((part) => part.has("format") || (part !== node && part.has("pattern")))) return undefined;
  if (examplesNeedSlip(node, slip)) return undefined;
  return slip.result.strays!.find(
    (text) => matchesOnlyBySlip(node, slip, text) && parts.every((part) => passesBesidePattern(part, text)),
  );
}

/** Only in a closed object does a key that matches by accident let a wrong name through. */
function strayName(node: Subschema, slip: Analysed<Slip>): string | undefined {
  return node.schema.additionalProperties === false && !node.has("propertyNames") ? strayOf(node, slip) : undefined;
}

export const patternUnanchored: Rule = {
  id: "pattern_unanchored",
  summary: "Anchor a pattern that describes a whole value.",
  why: "A pattern is searched for. Without `^` and `$`, any text passes that holds a good value somewhere.",
  severity: "warning",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "unsafe",

  check: ({ node }) =>
    slipsOf(node).flatMap((slip) => {
      if (isSearch(node)) return [];
      const stray = slip.isKey ? strayName(node, slip) : strayValue(node, slip);
      return stray === undefined ? [] : slipFinding(node, slip, stray);
    }),

  examples: {
    "a colour": { bad: `{ "pattern": "#[0-9a-f]{6}" }`, fixed: `{ "pattern": "^#[0-9a-f]{6}$" }`, unsafe: true },
    "a version or a word": {
      bad: `{ "pattern": "[0-9]+[.][0-9]+|latest" }`,
      fixed: `{ "pattern": "^(?:[0-9]+[.][0-9]+|latest)$" }`,
      unsafe: true,
    },
    "a run that every text has": { bad: `{ "pattern": "[a-z]*" }`, fixed: `{ "pattern": "^[a-z]*$" }`, unsafe: true },
    "the names of a closed object": {
      bad: `{ "patternProperties": { "[0-9]{3}": {} }, "additionalProperties": false }`,
      fixed: `{ "patternProperties": { "^[0-9]{3}$": {} }, "additionalProperties": false }`,
      unsafe: true,
    },
    "allows a search": {
      good: `{ "anyOf": [{ "pattern": "@" }, { "pattern": "[0-9]+" }, { "pattern": "[a-z]{2,}" }] }`,
    },
    "allows a start anchor alone": { good: `{ "pattern": "^[0-9]{4}-[0-9]{2}" }` },
    "allows any text at an end": { good: `{ "pattern": "[0-9]{4}-.*" }` },
    "allows a placeholder": { good: `{ "pattern": "%[a-z][a-z0-9]*%" }` },
    "allows a test": { good: `{ "not": { "pattern": "[0-9]{16}" }, "contains": { "pattern": "[0-9]{4}" } }` },
    "allows what is described as a search": { good: `{ "description": "Must contain a year", "pattern": "[0-9]{4}" }` },
    "allows several searches": { good: `{ "allOf": [{ "pattern": "[0-9]{2}" }, { "pattern": "[a-z]{2}" }] }` },
    "allows what an example needs": { good: `{ "pattern": "[A-Z]+-[0-9]+", "examples": ["Fixes AB-12"] }` },
    "allows a length that leaves no room": { good: `{ "pattern": "[A-Z]{2}", "maxLength": 2 }` },
    "allows the names of an open object": { good: `{ "patternProperties": { "[0-9]{3}": {} } }` },
  },
};

import type { Subschema } from "../../schema/index.js";
import { declaredNames, tupleLength } from "./applicators.js";
import {
  all,
  any,
  conditional,
  FALSE,
  formula,
  items,
  members,
  not,
  required,
  TRUE,
  type Evaluation,
  type Formula,
  type FormulaOf,
} from "./formula.js";
import { ARRAY, OBJECT } from "./kinds.js";
import { appliedKeywords, type Site, type Translation } from "./site.js";

/** Past this many subschemas that apply in place, what they evaluate is not worked out. */
const MOST_VISITS = 5000;

type Marks = Omit<Evaluation, "when">;
const EVERYTHING: Marks = { prefix: 0, covers: TRUE };

function propertyMarks(site: Site, keywords: readonly string[]): Marks | undefined {
  if (keywords.includes("additionalProperties") || keywords.includes("unevaluatedProperties")) return EVERYTHING;
  const covers = (keywords.includes("properties") || keywords.includes("patternProperties")) && declaredNames(site);
  return covers ? { prefix: 0, covers } : undefined;
}

function itemMarks(site: Site, keywords: readonly string[]): Marks | undefined {
  const { tupleKeyword, restKeyword } = site.dialect;
  const prefix = keywords.includes(tupleKeyword) ? tupleLength(site) : undefined;
  const rest = prefix === undefined ? "items" : restKeyword;
  if (keywords.includes(rest) || keywords.includes("unevaluatedItems")) return EVERYTHING;
  // `contains` evaluates items since the draft that brought `prefixItems`.
  const covers = tupleKeyword === "prefixItems" && keywords.includes("contains") ? site.child("contains") : FALSE;
  return prefix || covers !== FALSE ? { prefix: prefix ?? 0, covers } : undefined;
}

/**
 * The subschemas whose evaluations a keyword passes on, each with its condition. That the keyword itself passes is
 * taken for granted, since otherwise the instance fails anyway.
 */
function contributors(site: Site, keyword: string): [Subschema | undefined, Formula][] {
  const children = (): Subschema[] => site.node.childrenOf(keyword);
  switch (keyword) {
    case "$ref":
    case "$dynamicRef":
    case "$recursiveRef":
      return [[site.targetOf(keyword), TRUE]];
    case "allOf":
      return children().map((child) => [child, TRUE]);
    case "anyOf":
    case "oneOf":
    case "if":
      return children().map((child) => [child, site.formulaOf(child)]);
    case "then":
    case "else":
      if (!site.node.has("if")) return [];
      return children().map((child) => [child, keyword === "then" ? site.child("if") : not(site.child("if"))]);
    case "dependencies":
    case "dependentSchemas":
      return children().map((child) => [child, required([String(child.key)])]);
    default:
      return [];
  }
}

function evaluationsBeside(start: Site, own: string): Evaluation[] | undefined {
  const marksOf = own === "unevaluatedItems" ? itemMarks : propertyMarks;
  const evaluations: Evaluation[] = [];
  const visits = [{ site: start, when: TRUE }];
  for (const { site, when } of visits) {
    if (!site.isReadable || visits.length > MOST_VISITS) return undefined;
    const keywords = appliedKeywords(site).filter((keyword) => site !== start || keyword !== own);
    const marks = marksOf(site, keywords);
    if (marks) evaluations.push({ when, ...marks });
    if (marks === EVERYTHING) continue;
    for (const [node, condition] of keywords.flatMap((keyword) => contributors(site, keyword))) {
      if (!node) return undefined;
      const both = condition === TRUE ? when : when === TRUE ? condition : all([when, condition]);
      visits.push({ site: site.siteOf(node), when: both });
    }
  }
  return evaluations;
}

function merged(evaluations: readonly Evaluation[]): Evaluation {
  const prefix = Math.max(0, ...evaluations.map((one) => one.prefix));
  return { when: TRUE, prefix, covers: any(evaluations.map(({ covers }) => covers)) };
}

export const unevaluated: Translation = (value, site, keyword) => {
  if (value === true) return TRUE;
  const evaluations = evaluationsBeside(site, keyword);
  if (!evaluations) return undefined;
  const settled = merged(evaluations.filter(({ when }) => when === TRUE));
  const open = evaluations.filter(({ when }) => when !== TRUE);
  const of = keyword === "unevaluatedItems" ? ARRAY : OBJECT;
  return formula({ is: "unevaluated", of, settled, open, value: site.child(keyword) });
};

/** Decides one condition. The cases multiply, so each is only made when the search or an instance gets to it. */
export function expandUnevaluated(whole: FormulaOf<"unevaluated">): Formula {
  if (whole.expansion) return whole.expansion;
  const { of, settled, open, value } = whole;
  const [first] = open;
  const given = (known: Evaluation): Formula =>
    formula({ is: "unevaluated", of, settled: known, open: open.slice(1), value });
  if (first) whole.expansion = conditional(first.when, given(merged([settled, first])), given(settled));
  else if (of === OBJECT) whole.expansion = members(not(settled.covers), value);
  else whole.expansion = items(settled.prefix, any([settled.covers, value]));
  return whole.expansion;
}

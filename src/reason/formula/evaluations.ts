// What the keywords beside `unevaluated*` evaluate, and on which conditions.
import type { Subschema } from "../../schema/index.js";
import { declaredNames, tupleLength } from "./applicators.js";
import { all, FALSE, not, required, TRUE, type Evaluation, type Formula } from "./formula.js";
import { appliedKeywords, type Site } from "./site.js";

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

export function evaluationsBeside(start: Site, own: string): Evaluation[] | undefined {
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

import { addTo } from "../../collections/maps.js";
import { someOne, type Truth } from "../truth.js";
import { evaluationsBeside } from "./evaluations.js";
import {
  all,
  among,
  any,
  conditional,
  formula,
  isListed,
  items,
  members,
  not,
  property,
  TRUE,
  type Evaluation,
  type Formula,
  type FormulaOf,
} from "./formula.js";
import { ARRAY, OBJECT } from "./kinds.js";
import type { Translation } from "./site.js";

function merged(evaluations: readonly Evaluation[]): Evaluation {
  const prefix = Math.max(0, ...evaluations.map((one) => one.prefix));
  return { when: TRUE, prefix, covers: any(evaluations.map(({ covers }) => covers)) };
}

/** `covers` lists names and patterns, or is `TRUE`. */
function isCovered(name: string, covers: Formula): Truth {
  if (covers.is === "any") return someOne(covers.parts, (part) => isCovered(name, part));
  return covers.is === "pattern" ? covers.test(name) : covers.is !== "values" || isListed(covers, name);
}

const partsOf = ({ covers }: Evaluation): readonly Formula[] => (covers.is === "any" ? covers.parts : [covers]);

/**
 * Takes the names that branches declare one by one: either such a branch applies, or the value passes. That leaves
 * few conditions whose cases multiply. Nothing if a pattern can't be run.
 */
function nameByName(settled: Evaluation, open: readonly Evaluation[], value: Formula): Formula | undefined {
  const conditions = new Map<string, Formula[]>();
  for (const evaluation of open) {
    const names = partsOf(evaluation).flatMap((part) => (part.is === "values" ? (part.values as string[]) : []));
    for (const name of names) addTo(conditions, name, evaluation.when);
  }
  const unlisted = open.filter((evaluation) => partsOf(evaluation).some(({ is }) => is !== "values"));
  const parts: Formula[] = [];
  for (const [name, declaring] of conditions) {
    const [isSettled, ...verdicts] = [settled, ...unlisted].map(({ covers }) => isCovered(name, covers));
    if (isSettled) continue;
    if (isSettled === undefined || verdicts.includes(undefined)) return undefined;
    const matching = unlisted.filter((_, at) => verdicts[at]).map(({ when }) => when);
    parts.push(any([...declaring, ...matching, property(name, value)]));
  }
  const listed = { when: TRUE, prefix: 0, covers: among([...conditions.keys()]) };
  const others = formula({ is: "unevaluated", of: OBJECT, settled: merged([settled, listed]), open: unlisted, value });
  return all([...parts, others]);
}

export const unevaluated: Translation = (declared, site, keyword) => {
  if (declared === true) return TRUE;
  const evaluations = evaluationsBeside(site, keyword);
  if (!evaluations) return undefined;
  const settled = merged(evaluations.filter(({ when }) => when === TRUE));
  const conditionals = evaluations.filter(({ when }) => when !== TRUE);
  // The branches that evaluate everything make one case.
  const complete = conditionals.filter(({ covers }) => covers === TRUE).map(({ when }) => when);
  const open = conditionals.filter(({ covers }) => covers !== TRUE);
  if (complete.length > 0) open.unshift({ when: any(complete), prefix: 0, covers: TRUE });
  const value = site.child(keyword);
  const of = keyword === "unevaluatedItems" ? ARRAY : OBJECT;
  const byName = of === OBJECT && open.length > 0 ? nameByName(settled, open, value) : undefined;
  return byName ?? formula({ is: "unevaluated", of, settled, open, value });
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

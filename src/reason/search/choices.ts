import { equalityKey, type JsonValue } from "../../json/index.js";
import { all, not, type Formula } from "../formula/formula.js";
import { ARRAY, OBJECT } from "../formula/kinds.js";
import type { Branch, Choice } from "./branch.js";
import { spelledOut } from "./negation.js";
import type { Context, Fact } from "./outcome.js";
import { waysToPassTwo } from "./rivals.js";

/** Alternatives of which one must hold, given `facts`. */
export interface Split {
  facts: readonly (Fact | undefined)[];
  alternatives: readonly Formula[];
  /** Marks the split as made, so that it isn't made again further down. */
  key: Formula | string;
}

function splitOf(choice: Choice, value: JsonValue, branch: Branch, context: Context): Split | undefined {
  const { formula } = choice;
  const split = (alternatives: readonly Formula[], key: Split["key"] = formula, also?: Fact): Split => {
    return { facts: [choice, also], alternatives, key };
  };
  if (formula.is === "any") return split(formula.parts);
  if (formula.is === "if") {
    const [condition, then, otherwise] = formula.parts;
    const cases = [all([condition, then]), all([not(condition), otherwise])];
    return split(context.judge.holds(condition, value) ? cases : cases.toReversed());
  }
  if (formula.is === "several") {
    const { ways, reliesOn } = waysToPassTwo(formula.parts, branch, context);
    return split(ways, formula, reliesOn);
  }
  const denied = not(formula);
  if (denied.is === "several") {
    // Of all pairs that must not both hold, only one that does is worth a split.
    const open = denied.parts.filter((part) => !branch.has(not(part)));
    const verdicts = open.map((part) => branch.has(part) || context.judge.holds(part, value));
    const passing = [true, undefined].flatMap((verdict) => open.filter((_, at) => verdicts[at] === verdict));
    const [a, b] = passing;
    return a && b && split([not(b), not(a)], `${formula.id} ${a.id} ${b.id}`);
  }
  const isComposite = branch.kind === OBJECT || branch.kind === ARRAY;
  return isComposite ? split([not(spelledOut(value))], `${formula.id} ${equalityKey(value)}`) : undefined;
}

/**
 * The split to make next: one that the value fails. Those that it passes need none, and that keeps a hundred
 * conditions from making 2^100 cases. Nothing if no split can improve on the value.
 */
export function nextSplit(
  value: JsonValue,
  branch: Branch,
  made: ReadonlySet<Split["key"]>,
  context: Context,
): Split | undefined {
  const unmet: { split: Split; rank: number }[] = [];
  for (const choice of branch.choices) {
    const verdict = made.has(choice.formula) || context.judge.holds(choice.formula, value, branch.kind);
    const split = verdict ? undefined : splitOf(choice, value, branch, context);
    // What the instance must be narrows it down more than what it must not be.
    if (split && !made.has(split.key)) unmet.push({ split, rank: (verdict === false ? 0 : 2) + Number(choice.isDenial) });
  }
  if (unmet.length < 2) return unmet[0]?.split;
  let best: { split: Split; rank: number; open: number } | undefined;
  for (const { split, rank } of unmet) {
    context.effort.spend(split.alternatives.length >> 2);
    const open = split.alternatives.filter((one) => !branch.rulesOut(one)).length;
    if (open <= 1) return split;
    if (!best || rank < best.rank || (rank === best.rank && open < best.open)) best = { split, rank, open };
  }
  return best!.split;
}

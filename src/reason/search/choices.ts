import { equalityKey, type JsonValue } from "../../json/index.js";
import { all, not, type Formula } from "../formula/formula.js";
import { ARRAY, OBJECT } from "../formula/kinds.js";
import { coreOf } from "../formula/sameness.js";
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
    // Either a part that the value passes is the only one to hold, or it doesn't hold.
    const open = denied.parts.filter((part) => !branch.has(not(part)));
    const one =
      open.find((part) => branch.has(part)) ?? open.find((part) => context.judge.holds(part, value) !== false);
    if (!one) return undefined;
    const others = denied.parts.toSpliced(denied.parts.indexOf(one), 1);
    return split([all([one, ...others.map(not)]), not(one)], `${formula.id} ${one.id}`);
  }
  const isComposite = branch.kind === OBJECT || branch.kind === ARRAY;
  return isComposite ? split([not(spelledOut(value))], `${formula.id} ${equalityKey(value)}`) : undefined;
}

/** How many more choices are looked at for a better split, once there is one. */
const LOOK_ON = 32;
const NEAR = 4;
/** Numbers of alternatives. */
const [FEW, MANY] = [3, 32];

/** Whether one of its alternatives is to fail a union of many branches, which brings in a denial for each. */
function deniesWideUnion(formula: Formula, levels = FEW): boolean {
  const [core, denied] = [coreOf(formula), coreOf(not(formula))];
  if (denied.is === "any") return denied.parts.length > MANY;
  const ways = core.is === "any" ? core.parts : denied.is === "all" ? denied.parts.map(not) : [];
  return levels > 0 && ways.some((way) => deniesWideUnion(way, levels - 1));
}

/** Picks the choices to branch on. */
export class Splitter {
  /** The splits that the search is inside of. */
  readonly made = new Set<Split["key"]>();
  /** Where among the denials the last unmet ones stood. Two versions list their branches in much the same order. */
  #cursors: number[] = [];

  constructor(
    private readonly branch: Branch,
    private readonly context: Context,
  ) {}

  /**
   * A split that the value fails. Those that it passes need none, and that keeps a hundred conditions from making
   * 2^100 cases. Nothing if no split can improve on the value.
   */
  next(value: JsonValue): Split | undefined {
    const unmet = this.#unmet(value);
    if (unmet.length < 2 && (unmet[0]?.split.alternatives.length ?? 0) <= MANY) return unmet[0]?.split;
    let best: { split: Split; rank: number; open: number } | undefined;
    for (const { split, rank } of unmet) {
      const open = this.#openOf(split);
      if (open <= 1) return split;
      if (!best || rank < best.rank || (rank === best.rank && open < best.open)) best = { split, rank, open };
    }
    return (best!.open > MANY && this.#narrowDenial(value)) || best!.split;
  }

  #openOf({ alternatives }: Split): number {
    this.context.effort.spend(alternatives.length >> 2);
    return alternatives.filter((one) => !this.branch.rulesOut(one)).length;
  }

  /** A denial with few ways goes before hundreds of branches even if it is met, or it would be split in each of them. */
  #narrowDenial(value: JsonValue): Split | undefined {
    const open = this.branch.choices.filter(({ isDenial, formula }) => {
      return isDenial && formula.is === "any" && !this.made.has(formula);
    });
    const denials = open.length > FEW ? open.filter(({ formula }) => deniesWideUnion(formula)) : open;
    if (denials.length > FEW) return undefined;
    const splits = denials.map((choice) => splitOf(choice, value, this.branch, this.context)!);
    return splits.find((split) => this.#openOf(split) <= FEW);
  }

  /** Of many denials, the likeliest to be unmet come first: what the last split brought in, and what follows a cursor. */
  #likeliestFirst(denials: readonly Choice[]): readonly Choice[] {
    if (denials.length <= LOOK_ON) return denials;
    const near = this.#cursors.flatMap((at) => denials.slice(at, at + NEAR));
    const start = this.#cursors[0] ?? 0;
    return denials.slice(-NEAR).concat(near, denials.slice(start), denials.slice(0, start));
  }

  #moveCursorTo(index: number): void {
    const others = this.#cursors.filter((at) => Math.abs(at - index) > NEAR);
    this.#cursors = [index, ...others.slice(0, FEW)];
  }

  /** A lower rank is better: what the instance must be narrows it down more than what it must not be. */
  #unmet(value: JsonValue): { split: Split; rank: number }[] {
    const { branch, context, made } = this;
    const { choices } = branch;
    context.effort.spend(choices.length >> 4);
    const denials = choices.filter(({ isDenial }) => isDenial);
    const unmet: { split: Split; rank: number }[] = [];
    let left = Infinity;
    for (const choice of choices.filter(({ isDenial }) => !isDenial).concat(this.#likeliestFirst(denials))) {
      if (left-- === 0) break;
      const verdict = made.has(choice.formula) || context.judge.holds(choice.formula, value, branch.kind);
      const split = verdict ? undefined : splitOf(choice, value, branch, context);
      if (!split || made.has(split.key)) continue;
      unmet.push({ split, rank: (verdict === false ? 0 : 2) + Number(choice.isDenial) });
      if (verdict === undefined || left !== Infinity) continue;
      left = LOOK_ON;
      if (choice.isDenial) this.#moveCursorTo(denials.indexOf(choice));
    }
    return unmet;
  }
}

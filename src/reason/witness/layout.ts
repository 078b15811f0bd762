// Decides how long an array is, and which of its items count towards each `contains`.
import { not, type Formula } from "../formula/formula.js";
import { denialsOf, factsOf, type Fact, type Knowledge } from "../search/outcome.js";
import type { Demand, Parts } from "./parts.js";
import { sizesOf, type Sizes } from "./sizes.js";

/** At least (`side` 1) or at most (-1) `limit` items from an index on pass the formula. */
interface Counter {
  fact: Fact;
  formula: Formula;
  from: number;
  side: 1 | -1;
  limit: number;
}

/** What is asked of each item. */
export type Layout = Demand[][];

export class Layouts {
  readonly sizes: Sizes;
  readonly counters: Counter[];
  /** From this index on, all places are alike. */
  readonly tail: number;
  readonly #single = new Map<number, Demand[]>();
  readonly #ranges: (Demand & { from: number })[];

  constructor(
    known: Knowledge,
    private readonly parts: Parts,
  ) {
    this.sizes = sizesOf(known);
    for (const fact of factsOf(known, "item")) {
      const { index, value } = fact.formula;
      this.#single.set(index, [...(this.#single.get(index) ?? []), { formula: value, fact }]);
    }
    this.#ranges = factsOf(known, "items").map((fact) => ({
      fact,
      formula: fact.formula.value,
      from: fact.formula.from,
    }));
    const counts = factsOf(known, "count").map((fact): Counter => {
      const { side, limit, value } = fact.formula;
      return { fact, formula: value, from: 0, side, limit };
    });
    const exceptions = denialsOf(known, "items").map((fact): Counter => {
      return { fact, formula: not(fact.formula.value), from: fact.formula.from, side: 1, limit: 1 };
    });
    this.counters = [...counts, ...exceptions];
    const starts = [...this.#ranges, ...this.counters].map(({ from }) => from);
    this.tail = [...this.#single.keys()].reduce((most, index) => Math.max(most, index + 1), Math.max(0, ...starts));
  }

  /** What the facts ask of the item at an index, whatever the others are. */
  demandsAt(index: number): Demand[] {
    return [...(this.#single.get(index) ?? []), ...this.#ranges.filter(({ from }) => from <= index)];
  }

  /** A short layout of which each item has a value. `extra` asks more of the first items, which must be there. */
  find(extra: Layout = []): Layout | undefined {
    // The ways to meet many counters multiply, and the greedy one nearly always does.
    return this.#search(extra, true) ?? (this.counters.length > 0 ? this.#search(extra, false) : undefined);
  }

  #search(extra: Layout, isGreedy: boolean): Layout | undefined {
    const least = Math.max(this.sizes.least, extra.length);
    const limits = this.counters.map(({ limit }) => limit);
    if (this.counters.some(({ side, limit }) => side === -1 && limit < 0)) return undefined;
    // Breadth first, over what is left of each counter's limit.
    type Step = { left: number[]; demands: Demand[]; before: Step | undefined };
    let steps: Step[] = [{ left: limits, demands: [], before: undefined }];
    for (let index = 0; steps.length > 0; index++) {
      const isDone = ({ left }: Step): boolean => this.counters.every(({ side }, at) => side === -1 || left[at]! <= 0);
      const done = index >= least ? steps.find(isDone) : undefined;
      if (done) {
        const layout: Layout = [];
        for (let step = done; step.before; step = step.before) layout.push(step.demands);
        return layout.reverse();
      }
      if (index >= this.sizes.most) return undefined;
      const base = [...this.demandsAt(index), ...(extra[index] ?? [])];
      const next = new Map<string, Step>();
      for (const before of steps) {
        for (const [left, demands] of this.#items(index, before.left, base, 0)) {
          // Past the tuple and the least length, an item that no counter needs is of no use.
          const helps = this.counters.some(({ side }, at) => side === 1 && left[at] !== before.left[at]);
          if (!helps && index >= Math.max(least, this.tail)) continue;
          if (!next.has(left.join())) next.set(left.join(), { left, demands, before });
          if (isGreedy) break;
        }
      }
      steps = [...next.values()];
    }
    return undefined;
  }

  /** The ways in which one item can stand to the counters from `at` on, each with what it leaves of their limits. */
  *#items(index: number, left: number[], demands: Demand[], at: number): Generator<[number[], Demand[]]> {
    if (!this.parts.valueFor(demands)) return;
    const open = this.counters.findIndex(({ from, side }, one) => {
      return one >= at && from <= index && (side === -1 || left[one]! > 0);
    });
    if (open < 0) return yield [left, demands];
    const { fact, formula, side } = this.counters[open]!;
    const counted = left.with(open, left[open]! - 1);
    if (side === 1) {
      yield* this.#items(index, counted, [...demands, { formula, fact }], open + 1);
      yield* this.#items(index, left, demands, open + 1);
    } else {
      yield* this.#items(index, left, [...demands, { formula: not(formula), fact }], open + 1);
      if (left[open]! > 0) yield* this.#items(index, counted, demands, open + 1);
    }
  }
}

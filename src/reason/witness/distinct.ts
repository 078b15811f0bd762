import { among, not } from "../formula/formula.js";
import type { Candidate } from "../search/outcome.js";
import type { Layout } from "./layout.js";
import type { Demand, Parts } from "./parts.js";

/** A different value for each item, or nothing if there are too few. It is a matching, found by augmenting paths. */
export function distinctValues(layout: Layout, parts: Parts): Candidate[] | undefined {
  const { judge, effort } = parts.context;
  const chosen: Candidate[] = [];

  /** Gives the item a value that no item has, or takes one from an item that can get another. */
  function assign(index: number, visited: Set<number>): boolean {
    const demands = layout[index]!;
    effort.spend(chosen.length >> 3);
    const unused: Demand = { formula: not(among(chosen.map(({ value }) => value))), fact: undefined };
    const fresh = parts.valueFor(chosen.length > 0 ? [...demands, unused] : demands);
    if (fresh) chosen[index] = fresh;
    if (fresh) return true;
    visited.add(index);
    for (const [other, held] of chosen.entries()) {
      if (visited.has(other) || demands.some(({ formula }) => judge.holds(formula, held.value) === false)) continue;
      if (!assign(other, visited)) continue;
      chosen[index] = held;
      return true;
    }
    return false;
  }

  for (const index of layout.keys()) {
    if (assign(index, new Set())) continue;
    // A guess may have taken the place of a value that would have done.
    const guess = chosen.find(({ doubt }) => doubt);
    return guess && layout.map((_, at) => chosen[at] ?? guess);
  }
  return chosen;
}

import type { Step } from "../json/index.js";
import { toPointer } from "../json/index.js";
import { that, type Constraint } from "../reason/index.js";
import { code } from "../text/index.js";
import type { Edge, Pair } from "./pairs.js";

/** How an instance of the entry point leads to a pair. */
export interface Way {
  pair: Pair;
  depth: number;
  from?: { way: Way; edge: Edge };
}

/** Passed by the instances that have, at the end of the way, a value that passes `inner`. */
export function along(end: Way, inner: Constraint): Constraint {
  let constraint = inner;
  for (let { from } = end; from; from = from.way.from) {
    const { wrap, unless } = from.edge;
    constraint = unless ? that.all(wrap(constraint), that.fails(unless)) : wrap(constraint);
  }
  return constraint;
}

/** A message, with the place in the data that it is about. */
export function placedOn(end: Way, message: string): string {
  const steps: Step[] = [];
  let isConditional = false;
  for (let { from } = end; from; from = from.way.from) {
    if (from.edge.step !== undefined) steps.unshift(from.edge.step);
    isConditional ||= from.edge.isConditional === true;
  }
  return `${steps.length > 0 ? `at ${code(toPointer(steps))}, ` : ""}${message}${isConditional ? ", under a condition" : ""}`;
}

/** Visits the pairs breadth first, so each by its shortest way. `visit` answers with the edges to go on by. */
export function walkPairs(start: Pair, visit: (way: Way) => readonly Edge[]): void {
  const ways: Way[] = [{ pair: start, depth: 0 }];
  for (const way of ways)
    for (const edge of visit(way)) ways.push({ pair: edge.pair, depth: way.depth + 1, from: { way, edge } });
}

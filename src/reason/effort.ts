import type { KeywordPlace } from "./answer.js";

/** The budgets of one question, and of one rule in one file. docs/limits.md states them for users. */
export const STEPS = { usual: 2_000_000, ofRule: 20_000, ofFile: 300_000 } as const;

/** Thrown often enough that it is made once: a stack trace costs more than most questions. */
export const OUT_OF_STEPS = new Error("the question ran out of steps");

/** The steps left for one question. Counting steps and not time keeps answers the same on every machine. */
export class Effort {
  /** The keyword that the search last branched on, which is where a question that runs out got stuck. */
  place: KeywordPlace | undefined;

  constructor(public left: number) {}

  spend(steps = 1): void {
    if ((this.left -= steps) < 0) throw OUT_OF_STEPS;
  }
}

/** The result of `work`, or nothing if it runs out of steps. A chain of thousands of references overflows the stack, which counts too. */
export function withinBudget<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error === OUT_OF_STEPS || error instanceof RangeError) return undefined;
    throw error;
  }
}

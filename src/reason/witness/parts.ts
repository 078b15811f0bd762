import type { Formula } from "../formula/formula.js";
import { conflictOf, type Blame, type Candidate, type Conflict, type Context, type Fact } from "../search/outcome.js";

/** What a fact about an object or array asks of one of its values. */
export interface Demand {
  formula: Formula;
  fact: Fact | undefined;
}

/** Solves for the values inside an instance, and gathers the reasons of those that have none. */
export class Parts {
  readonly #facts = new Set<Fact | undefined>();
  readonly #blame: Blame[] = [];

  constructor(readonly context: Context) {}

  /** A value that meets the demands, or else those of them that clash. */
  solve(demands: readonly Demand[]): Candidate | Demand[] {
    const outcome = this.context.solve(demands.map(({ formula }) => formula));
    if (outcome.kind === "candidate") return outcome;
    const left = new Set(outcome.premises);
    const clashing = demands.filter(({ formula }) => left.delete(formula));
    for (const { fact } of clashing) this.#facts.add(fact);
    this.#blame.push(outcome.blame);
    return clashing;
  }

  valueFor(demands: readonly Demand[]): Candidate | undefined {
    const solved = this.solve(demands);
    return Array.isArray(solved) ? undefined : solved;
  }

  /** The conflict of these facts with all that stood in the way so far. */
  conflict(...facts: (Fact | undefined)[]): Conflict {
    return conflictOf([...facts, ...this.#facts], this.#blame);
  }
}

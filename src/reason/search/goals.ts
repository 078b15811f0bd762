import { isObject, type JsonValue } from "../../json/index.js";
import { OUT_OF_STEPS, type Effort } from "../effort.js";
import { TRUE, type Formula } from "../formula/formula.js";
import type { Context, Outcome } from "./outcome.js";
import { search } from "./search.js";

/** Levels of a witness. A fixed limit, well within the stack, keeps answers the same on every machine. */
const DEEPEST = 150;

/** Remembered values are shared, so a few steps can build one that is too large to ever print or compare. */
function chargeFor(value: JsonValue, effort: Effort): void {
  effort.spend(typeof value === "string" ? 1 + (value.length >> 4) : 1);
  if (Array.isArray(value) || isObject(value)) for (const member of Object.values(value)) chargeFor(member, effort);
}

interface Entry {
  outcome: Outcome;
  /** `open`: it is being solved, and meanwhile counts as having no value. `provisional`: it relies on an open one. */
  state: "open" | "provisional" | "final";
  isReliedOn: boolean;
}

/**
 * Remembers solved goals, and treats recursion as a least fixed point. The smallest value for a goal never holds
 * another value for the same goal, so a goal that meets itself may take the inner one for unsatisfiable.
 */
export class Goals {
  readonly #entries = new Map<string, Entry>();
  /** The keys of the entries that aren't final, in the order in which they were opened. */
  readonly #unsettled: string[] = [];
  #reliances = 0;
  #depth = 0;

  solve(formulas: readonly Formula[], context: Context): Outcome {
    context.effort.spend();
    const goal = [...new Set(formulas)].filter((part) => part !== TRUE);
    const key = goal
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    const known = this.#entries.get(key);
    if (!known) return this.#solveAnew(goal, key, context);
    if (known.state !== "final") this.#reliances++;
    known.isReliedOn = true;
    return known.outcome;
  }

  #solveAnew(goal: readonly Formula[], key: string, context: Context): Outcome {
    if (++this.#depth > DEEPEST) throw OUT_OF_STEPS;
    const assumed: Outcome = { kind: "conflict", premises: new Set(goal), blame: undefined };
    const entry: Entry = { outcome: assumed, state: "open", isReliedOn: false };
    this.#entries.set(key, entry);
    const [mark, reliances] = [this.#unsettled.push(key), this.#reliances];
    const outcome = (entry.outcome = search(goal, context));
    if (outcome.kind === "candidate") chargeFor(outcome.value, context.effort);
    this.#depth--;
    if (outcome.kind === "candidate" && entry.isReliedOn) this.#forget(mark);
    const isWitness = outcome.kind === "candidate" && !outcome.doubt;
    entry.state = isWitness || reliances === this.#reliances ? "final" : "provisional";
    if (this.#depth === 0) for (const one of this.#unsettled.splice(0)) this.#entries.get(one)!.state = "final";
    return outcome;
  }

  #forget(from: number): void {
    for (const key of this.#unsettled.splice(from)) {
      if (this.#entries.get(key)?.state !== "final") this.#entries.delete(key);
    }
  }

  /** Drops what a search that was cut short left half done. */
  abandon(): void {
    this.#forget(0);
    this.#depth = 0;
  }
}

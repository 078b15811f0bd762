import type { Subschema } from "../../schema/index.js";
import type { KeywordPlace } from "../answer.js";
import { bodyOf, not, placeOf, type Formula, type Kinds } from "../formula/formula.js";
import { keywordsAgainst, mayFail, mayPass } from "../formula/kinds.js";
import { coreOf, printOf } from "../formula/sameness.js";
import { expandUnevaluated } from "../formula/unevaluated.js";
import { pushedInwards } from "./negation.js";
import { conflictOf, type Conflict, type Context, type Fact, type Knowledge } from "./outcome.js";

/** Wrappers are compared by what they hold, and limits and lists are cheaper to decide than to compare. */
const NEVER_COMPARED = new Set<Formula["is"]>(["lazy", "type", "values", "bound", "size"]);

/** A fact that leaves alternatives. */
export interface Choice extends Fact {
  /** It asks that something fails, which most instances do by themselves. */
  isDenial: boolean;
}

/** What is assumed on one way through the alternatives, for an instance of one kind. */
export class Branch implements Knowledge {
  readonly atoms: Fact[] = [];
  readonly choices: Choice[] = [];
  readonly nodes: Subschema[] = [];
  readonly #facts = new Map<Formula, Fact>();
  readonly #trail: Fact[] = [];
  readonly #affirmed: Fact[] = [];
  readonly #denied: Fact[] = [];

  constructor(
    readonly kind: Kinds,
    private readonly context: Context,
  ) {}

  has(formula: Formula): boolean {
    return this.#facts.has(formula);
  }

  /** Runs `work`, and then forgets what it assumed. */
  tentatively<T>(work: () => T): T {
    const lists = [this.atoms, this.choices, this.nodes, this.#affirmed, this.#denied];
    const lengths = lists.map(({ length }) => length);
    const mark = this.#trail.length;
    const result = work();
    while (this.#trail.length > mark) this.#facts.delete(this.#trail.pop()!.formula);
    lists.forEach((list, at) => (list.length = lengths[at]!));
    return result;
  }

  /** Whether it is plain, without any search, that the formula can't be assumed. */
  rulesOut(formula: Formula): boolean {
    return !(mayPass(formula) & this.kind) || this.#contrary(coreOf(formula)) !== undefined;
  }

  /** Adds a formula and all that follows from it without a choice. */
  assume(formula: Formula, premise: Formula, outer: KeywordPlace | undefined, isDenial = false): Conflict | undefined {
    if (this.#facts.has(formula)) return undefined;
    this.context.effort.spend();
    const fact = { formula, premise, place: placeOf(formula) ?? outer };
    const { kind } = this;
    if (!(mayPass(formula) & kind)) {
      return { kind: "conflict", premises: new Set([premise]), blame: () => keywordsAgainst(kind, formula, outer) };
    }
    const isGiven = !(mayFail(formula) & kind);
    // What holds anyway is still entered, for the examples and formats in it.
    if (isGiven && formula.is !== "lazy" && formula.is !== "all" && formula.is !== "any") return undefined;
    const contrary = isGiven ? undefined : this.#contrary(formula);
    if (contrary) return conflictOf([contrary, fact]);
    this.#facts.set(formula, fact);
    this.#trail.push(fact);
    if (formula.is === "not") this.#denied.push(fact);
    else this.#affirmed.push(fact);
    return this.#unfold(fact, isGiven, isDenial);
  }

  #unfold(fact: Fact, isGiven: boolean, isDenial: boolean): Conflict | undefined {
    const { formula, premise, place } = fact;
    switch (formula.is) {
      case "lazy":
        if (formula.node) this.nodes.push(formula.node);
        return this.assume(bodyOf(formula), premise, place);
      case "unevaluated":
        return this.assume(expandUnevaluated(formula), premise, place);
      case "all":
        for (const part of formula.parts) {
          const conflict = this.assume(part, premise, place);
          if (conflict) return conflict;
        }
        return undefined;
      case "any": {
        const sure = isGiven ? formula.parts.find((part) => !(mayFail(part) & this.kind)) : undefined;
        const only = sure ?? (formula.parts.length === 1 ? formula.parts[0] : undefined);
        if (only) return this.assume(only, premise, place);
        this.choices.push({ ...fact, isDenial });
        return undefined;
      }
      case "several":
      case "if":
        this.choices.push({ ...fact, isDenial });
        return undefined;
      case "not": {
        const pushed = pushedInwards(formula);
        if (pushed) return this.assume(pushed, premise, place, true);
        const { is } = formula.inner;
        if (is === "several" || is === "values") this.choices.push({ ...fact, isDenial: true });
        if (is !== "several") this.atoms.push(fact);
        return undefined;
      }
      default:
        this.atoms.push(fact);
        return undefined;
    }
  }

  /** A fact that says the opposite, be it of the same formula or of one that is built alike. */
  #contrary(formula: Formula): Fact | undefined {
    const direct = formula.opposite && this.#facts.get(formula.opposite);
    const isNegated = formula.is === "not";
    const core = isNegated ? formula.inner : formula;
    if (direct || NEVER_COMPARED.has(core.is)) return direct;
    const rivals = isNegated ? this.#affirmed : this.#denied;
    this.context.effort.spend(rivals.length >> 6);
    return rivals.find((rival) => {
      const other = isNegated ? rival.formula : not(rival.formula);
      return other.is === core.is && printOf(other) === printOf(core) && this.context.sameness.holds(other, core);
    });
  }
}

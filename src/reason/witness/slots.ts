// Finds the properties that an object can have.
import { all, among, not, ofKinds, type Formula, type FormulaOf } from "../formula/formula.js";
import { STRING } from "../formula/kinds.js";
import { factsOf, type Candidate, type Fact, type Knowledge } from "../search/outcome.js";
import type { Demand, Parts } from "./parts.js";

const IS_STRING: Demand = { formula: ofKinds(STRING), fact: undefined };

/** A name with a value that may stand under it. */
export interface Slot extends Candidate {
  name: string;
}

/** What is asked of one property whose name is open. */
export interface Wish {
  name: readonly Demand[];
  value: readonly Demand[];
}

export class Slots {
  readonly #properties: Fact<FormulaOf<"properties">>[];
  readonly #members: Fact<FormulaOf<"members">>[];

  constructor(
    private readonly known: Knowledge,
    private readonly parts: Parts,
  ) {
    this.#properties = factsOf(known, "properties");
    this.#members = factsOf(known, "members");
  }

  /** What the facts surely ask of the value under a name. */
  demandsOn(name: string): Demand[] {
    const { judge, effort } = this.parts.context;
    effort.spend(this.#properties.length >> 3);
    const demands: Demand[] = [];
    for (const fact of this.#properties) {
      const formula = fact.formula.schemaOf(name);
      if (formula) demands.push({ formula, fact });
    }
    for (const fact of this.#members) {
      if (judge.holds(fact.formula.name, name, STRING)) demands.push({ formula: fact.formula.value, fact });
    }
    return demands;
  }

  /** Each property that grants the wish, under a name that isn't `taken`: required ones, declared ones, and then new ones. */
  *granting(wish: Wish, taken: ReadonlyMap<string, unknown> = new Map()): Generator<Slot> {
    const { judge } = this.parts.context;
    const listed = [...factsOf(this.known, "required"), ...this.#properties];
    const named = new Set(listed.flatMap(({ formula }) => [...formula.names]));
    for (const name of named) {
      if (taken.has(name) || wish.name.some(({ formula }) => judge.holds(formula, name, STRING) === false)) continue;
      const found = this.parts.valueFor([...this.demandsOn(name), ...wish.value]);
      if (found) yield { ...found, name };
    }
    yield* this.#fresh(wish, [...named, ...taken.keys()]);
  }

  /** A name that can have no value rules out all names that fall under the same patterns. */
  *#fresh(wish: Wish, used: string[]): Generator<Slot> {
    const { effort } = this.parts.context;
    const bans: Demand[] = [];
    for (;;) {
      effort.spend(1 + (used.length >> 4));
      const unused = used.length > 0 ? [{ formula: not(among([...used])), fact: undefined }] : [];
      const naming = this.parts.valueFor([IS_STRING, ...wish.name, ...bans, ...unused]);
      if (!naming) return;
      const name = naming.value as string;
      const demands = this.demandsOn(name);
      const solved = this.parts.solve([...wish.value, ...demands]);
      if (!Array.isArray(solved)) {
        yield { ...solved, name, doubt: naming.doubt ?? solved.doubt };
        used.push(name);
      } else if (naming.doubt) {
        // Without a sure name, nothing is proved about the others.
        yield { ...naming, name, value: null };
        return;
      } else {
        const causes = solved.filter((demand) => demands.includes(demand));
        const classes = causes.map(({ fact }): Formula => (fact!.formula as FormulaOf<"members">).name);
        bans.push({ formula: not(all(classes)), fact: undefined });
      }
    }
  }
}

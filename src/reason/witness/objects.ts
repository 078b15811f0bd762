import { setOwn, type JsonObject } from "../../json/index.js";
import { unknown } from "../answer.js";
import { not, type FormulaOf } from "../formula/formula.js";
import {
  candidate,
  conflictOf,
  denialsOf,
  factsOf,
  type Candidate,
  type Conflict,
  type Context,
  type Fact,
  type Knowledge,
  type Outcome,
} from "../search/outcome.js";
import { Parts } from "./parts.js";
import { sizesOf, type Sizes } from "./sizes.js";
import { Slots, type Slot, type Wish } from "./slots.js";

type Entries = Map<string, Candidate>;

/** Asks for some property that breaks a rule about all of them. */
type Exception = Fact<FormulaOf<"members">>;

/** How many slots are looked at for one that is free of doubt. */
const MOST_GUESSES = 4;

function wishOf(group: readonly Exception[]): Wish {
  return {
    name: group.map((fact) => ({ formula: fact.formula.name, fact })),
    value: group.map((fact) => ({ formula: not(fact.formula.value), fact })),
  };
}

function bestOf(slots: Iterable<Slot>, mostGuesses = MOST_GUESSES): Slot | undefined {
  const guesses: Slot[] = [];
  for (const slot of slots) {
    if (!slot.doubt) return slot;
    if (guesses.push(slot) === mostGuesses) break;
  }
  return guesses[0];
}

function objectOf(entries: Entries): Candidate {
  const object: JsonObject = {};
  for (const [name, { value }] of entries) setOwn(object, name, value);
  return candidate(object, [...entries.values()].find(({ doubt }) => doubt)?.doubt);
}

class ObjectBuilder {
  readonly #parts: Parts;
  readonly #slots: Slots;
  readonly #sizes: Sizes;
  readonly #required: Fact<FormulaOf<"required">>[];
  /** False once a property was placed by a choice that another might have bettered. */
  #isComplete = true;

  constructor(
    private readonly known: Knowledge,
    private readonly context: Context,
  ) {
    this.#parts = new Parts(context);
    this.#slots = new Slots(known, this.#parts);
    this.#sizes = sizesOf(known);
    this.#required = factsOf(known, "required");
  }

  build(): Outcome {
    const { least, most, lower, upper } = this.#sizes;
    if (least > most) return conflictOf([lower, upper]);
    const needed = this.#requiredEntries();
    if (!(needed instanceof Map)) return needed;
    if (needed.size > most) return conflictOf([...this.#required, upper]);

    const exceptions = denialsOf(this.known, "members");
    for (const exception of exceptions.length > 1 ? exceptions.toReversed() : []) {
      const parts = new Parts(this.context);
      if (!bestOf(new Slots(this.known, parts).granting(wishOf([exception])))) return parts.conflict(exception);
    }
    const entries = this.#withExceptions(needed, exceptions, []);
    if (!entries && this.#isComplete) {
      return this.#parts.conflict(...exceptions, ...(upper ? [upper, ...this.#required] : []));
    }
    if (!entries) {
      const reason = "several keywords each ask for a property, and compete for few names";
      return candidate(objectOf(needed).value, unknown("incomplete", reason, exceptions[0]!.place));
    }
    if (entries.size >= least) return objectOf(entries);
    for (const slot of this.#slots.granting({ name: [], value: [] }, entries)) {
      if (entries.set(slot.name, slot).size >= least || slot.doubt) return objectOf(entries);
    }
    return this.#parts.conflict(lower);
  }

  #requiredEntries(): Entries | Conflict {
    // The property that the last choice spoke of is the likeliest to have no value, so it goes first.
    const [latest, ...others] = factsOf(this.known, "properties").at(-1)?.formula.names.slice(0, 2) ?? [];
    const requirer = this.#required.find(({ formula }) => others.length === 0 && formula.names.has(latest!));
    if (requirer && !this.#parts.valueFor(this.#slots.demandsOn(latest!))) return this.#parts.conflict(requirer);

    const entries: Entries = new Map();
    for (const fact of this.#required) {
      for (const name of fact.formula.names) {
        const found = entries.get(name) ?? this.#parts.valueFor(this.#slots.demandsOn(name));
        if (!found) return this.#parts.conflict(fact);
        entries.set(name, found);
      }
    }
    return entries;
  }

  /** Tries each way to share properties among the exceptions, starting with one for each. */
  #withExceptions(needed: Entries, left: readonly Exception[], groups: readonly Exception[][]): Entries | undefined {
    const [next, ...rest] = left;
    if (!next) return this.#withGroups(needed, groups);
    for (let at = groups.length; at >= 0; at--) {
      const entries = this.#withExceptions(needed, rest, groups.toSpliced(at, 1, [...(groups[at] ?? []), next]));
      if (entries) return entries;
    }
    return undefined;
  }

  #withGroups(needed: Entries, groups: readonly Exception[][]): Entries | undefined {
    const placed: Entries = new Map();
    for (const wish of groups.map(wishOf)) {
      // Under a limit the first slot is the best, since a required name costs no room.
      let slot = bestOf(this.#slots.granting(wish), this.#sizes.upper ? 1 : MOST_GUESSES);
      if (slot && placed.has(slot.name)) {
        this.#isComplete = false;
        slot = bestOf(this.#slots.granting(wish, placed));
      }
      if (!slot) return undefined;
      placed.set(slot.name, slot);
    }
    const entries = new Map([...needed, ...placed]);
    return entries.size <= this.#sizes.most ? entries : undefined;
  }
}

export const buildObject = (known: Knowledge, context: Context): Outcome => new ObjectBuilder(known, context).build();

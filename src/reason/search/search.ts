// The search for one value: split by kind, build an instance from what is sure, and branch on a choice that it fails.
import type { Formula, Kinds } from "../formula/formula.js";
import { EVERY_KIND, keywordsAgainst, KINDS, mayFail, mayPass } from "../formula/kinds.js";
import { everyOne } from "../truth.js";
import { buildInstance } from "../witness/instance.js";
import { examplesOf } from "../witness/examples.js";
import { pickListed } from "../witness/listed.js";
import { Branch } from "./branch.js";
import { Splitter, type Split } from "./choices.js";
import { candidate, conflictOf, type Blame, type Candidate, type Context, type Outcome } from "./outcome.js";

class KindSearch {
  readonly #branch: Branch;
  readonly #splitter: Splitter;

  constructor(
    private readonly goal: readonly Formula[],
    kind: Kinds,
    private readonly context: Context,
  ) {
    this.#branch = new Branch(kind, context);
    this.#splitter = new Splitter(this.#branch, context);
  }

  run(): Outcome {
    for (const part of this.goal) {
      const conflict = this.#branch.assume(part, part, undefined);
      if (conflict) return conflict;
    }
    return this.#explore();
  }

  #explore(): Outcome {
    const branch = this.#branch;
    const built = pickListed(branch, branch.choices, this.context) ?? buildInstance(branch, this.context);
    if (built.kind === "conflict") return built;
    const split = this.#splitter.next(built.value);
    if (!split) return this.#judged(built);
    this.#splitter.made.add(split.key);
    const outcome = this.#tryEach(split);
    this.#splitter.made.delete(split.key);
    return outcome;
  }

  /** Only a value that passes the whole goal is free of doubt. Where the search has none, an example may do. */
  #judged({ value, doubt }: Candidate): Candidate {
    const { judge } = this.context;
    const passes = (one: Candidate["value"]) => everyOne(this.goal, (part) => judge.holds(part, one));
    if (passes(value)) return candidate(value);
    const why = doubt ?? judge.doubt;
    const example = examplesOf(this.#branch).find(passes);
    return example === undefined ? candidate(value, why) : candidate(example);
  }

  #tryEach({ facts, alternatives }: Split): Outcome {
    const own = conflictOf(facts);
    const [premises, blame] = [new Set(own.premises), [own.blame]];
    const { place } = facts[0]!;
    let guess: Candidate | undefined;
    for (const alternative of alternatives) {
      this.context.effort.place = place ?? this.context.effort.place;
      const isNew = !this.#branch.has(alternative);
      const outcome = this.#branch.tentatively(
        () => this.#branch.assume(alternative, alternative, place) ?? this.#explore(),
      );
      // An alternative that was assumed before adds nothing, so no other can do better.
      if (!isNew) return outcome;
      if (outcome.kind === "candidate") {
        if (!outcome.doubt) return outcome;
        guess ??= outcome;
        continue;
      }
      // The conflict lies in earlier choices, and would come back with every alternative.
      if (!outcome.premises.has(alternative)) return outcome;
      for (const premise of outcome.premises) if (premise !== alternative) premises.add(premise);
      blame.push(outcome.blame);
    }
    return guess ?? { kind: "conflict", premises, blame };
  }
}

/** A value that passes all formulas of the goal, or the proof that there is none. */
export function search(goal: readonly Formula[], context: Context): Outcome {
  const possible = goal.reduce((kinds, part) => kinds & mayPass(part), EVERY_KIND);
  // A schema with `properties` and no `type` is still about objects.
  const spokenOf = possible & goal.reduce((kinds, part) => kinds | mayFail(part), 0);
  const premises = new Set<Formula>();
  const blame: Blame[] = [];
  let guess: Candidate | undefined;
  for (const kinds of [spokenOf, possible & ~spokenOf]) {
    for (const kind of KINDS) {
      if (!(kinds & kind)) continue;
      const outcome = new KindSearch(goal, kind, context).run();
      if (outcome.kind === "conflict") {
        for (const premise of outcome.premises) premises.add(premise);
        blame.push(outcome.blame);
      } else if (outcome.doubt) guess ??= outcome;
      else return outcome;
    }
  }
  if (guess) return guess;
  for (const kind of KINDS) {
    const against = goal.find((part) => !(mayPass(part) & kind));
    if (!against) continue;
    premises.add(against);
    blame.push(() => keywordsAgainst(kind, against, undefined));
  }
  return { kind: "conflict", premises, blame };
}

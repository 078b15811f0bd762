import type { JsonValue } from "../../json/index.js";
import { isListed } from "../formula/formula.js";
import { BOOLEAN, kindOf, NULL } from "../formula/kinds.js";
import {
  candidate,
  conflictOf,
  factsOf,
  type Candidate,
  type Context,
  type Fact,
  type Knowledge,
  type Outcome,
} from "../search/outcome.js";
import { examplesOf } from "./examples.js";

/** Where the instance is one of a list, tries each. Nothing if there is no list. */
export function pickListed(known: Knowledge, choices: readonly Fact[], { judge }: Context): Outcome | undefined {
  const { kind } = known;
  const [list] = factsOf(known, "values").sort((a, b) => a.formula.values.length - b.formula.values.length);
  const values: readonly JsonValue[] | undefined =
    list?.formula.values ?? (kind === NULL ? [null] : kind === BOOLEAN ? [true, false] : undefined);
  if (!values) return undefined;
  const examples = examplesOf(known).filter((value) => !list || isListed(list.formula, value));
  const facts = [...known.atoms, ...choices];
  const objections = new Set<Fact | undefined>([list]);
  let guess: Candidate | undefined;
  for (const value of [...examples, ...values]) {
    if (kindOf(value) !== kind) continue;
    let isSure = true;
    const objection = facts.find(({ formula }) => {
      const verdict = judge.holds(formula, value, kind);
      isSure &&= verdict !== undefined;
      return verdict === false;
    });
    if (objection) objections.add(objection);
    else if (isSure) return candidate(value);
    else guess ??= candidate(value, judge.doubt);
  }
  return guess ?? conflictOf([...objections]);
}

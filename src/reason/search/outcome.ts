import type { JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { KeywordPlace, Unknown } from "../answer.js";
import type { Effort } from "../effort.js";
import type { Formula, FormulaOf, Kinds } from "../formula/formula.js";
import type { Judge } from "../formula/judge.js";
import type { Sameness } from "../formula/sameness.js";

/** A formula that the instance must pass. */
export interface Fact<Known extends Formula = Formula> {
  formula: Known;
  /** The part of the goal, or the chosen alternative, that it follows from. */
  premise: Formula;
  place: KeywordPlace | undefined;
}

/** Keywords, in a tree that is only flattened if somebody asks for them. */
export type Blame = KeywordPlace | undefined | readonly Blame[] | (() => Blame);

/** A proof that no instance passes all of `premises`. */
export interface Conflict {
  kind: "conflict";
  premises: ReadonlySet<Formula>;
  blame: Blame;
}

/** An instance. With a `doubt` it is only a guess, which still shows the search where to look. */
export interface Candidate {
  kind: "candidate";
  value: JsonValue;
  doubt: Unknown | undefined;
}

export type Outcome = Candidate | Conflict;

export const candidate = (value: JsonValue, doubt?: Unknown): Candidate => ({ kind: "candidate", value, doubt });

export function conflictOf(facts: readonly (Fact | undefined)[], inner?: Blame): Conflict {
  const premises = new Set<Formula>();
  for (const fact of facts) if (fact) premises.add(fact.premise);
  return { kind: "conflict", premises, blame: [facts.map((fact) => fact?.place), inner] };
}

export function keywordsOf(blame: Blame): KeywordPlace[] {
  const byNode = new Map<Subschema, Set<string | undefined>>();
  const places: KeywordPlace[] = [];
  const reached = new Set([blame]);
  for (const part of reached) {
    if (typeof part === "function") reached.add(part());
    else if (part && "node" in part) {
      const keywords = byNode.get(part.node) ?? new Set();
      if (!keywords.has(part.keyword)) places.push(part);
      byNode.set(part.node, keywords.add(part.keyword));
    } else for (const inner of part ?? []) reached.add(inner);
  }
  return places;
}

/** What the parts of the search share during one question. */
export interface Context {
  effort: Effort;
  judge: Judge;
  sameness: Sameness;
  /** Finds a value for a property, a name or an item. A conflict's premises are among the formulas. */
  solve(goal: readonly Formula[]): Outcome;
}

/** What is known of an instance of one kind, without the choices that are still open. */
export interface Knowledge {
  kind: Kinds;
  atoms: readonly Fact[];
  /** The subschemas that it passes, whose examples and formats make a witness look natural. */
  nodes: readonly Subschema[];
}

export function factsOf<Name extends Formula["is"]>({ atoms }: Knowledge, name: Name): Fact<FormulaOf<Name>>[] {
  return atoms.filter((fact): fact is Fact<FormulaOf<Name>> => fact.formula.is === name);
}

/** The facts that deny a formula of one shape, each with the formula that it denies. */
export function denialsOf<Name extends Formula["is"]>({ atoms }: Knowledge, name: Name): Fact<FormulaOf<Name>>[] {
  return atoms.flatMap(({ formula, ...fact }) =>
    formula.is === "not" && formula.inner.is === name ? [{ ...fact, formula: formula.inner as FormulaOf<Name> }] : [],
  );
}

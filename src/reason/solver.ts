import { entryOf } from "../collections/maps.js";
import type { JsonValue } from "../json/index.js";
import { memoized, Subschema } from "../schema/index.js";
import type { ValidationOptions } from "../validate/index.js";
import { unknown, type Answer, type KeywordPlace } from "./answer.js";
import { confirms } from "./confirm.js";
import { that, type Constraint } from "./constraint.js";
import { Effort, STEPS, withinBudget } from "./effort.js";
import { isSampleOfFormat } from "./formats.js";
import { Judge } from "./formula/judge.js";
import { Sameness } from "./formula/sameness.js";
import { Translator } from "./formula/translator.js";
import type { SolverOptions } from "./options.js";
import { Goals } from "./search/goals.js";
import { keywordsOf, type Blame, type Context, type Outcome } from "./search/outcome.js";

/** Is there an instance that passes all of `pass`, and fails each of `fail`? */
export interface Question {
  pass: readonly Constraint[];
  fail?: readonly Constraint[] | undefined;
  /** The budget, if not the solver's. */
  steps?: number | undefined;
}

function unsatisfiable(blame: Blame): Answer {
  let clash: KeywordPlace[] | undefined;
  return {
    kind: "unsatisfiable",
    get clash() {
      return (clash ??= keywordsOf(blame));
    },
  };
}

/**
 * Answers questions about what schemas accept, and remembers what it learns on the way. The subschemas may be of any
 * project and dialect. Make a new one after an edit to a document that it has read.
 */
export class Solver {
  readonly #translator: Translator;
  readonly #goals = new Goals();
  readonly #sameness = new Sameness();
  readonly #validation: ValidationOptions;
  /** The steps that all questions have taken so far, for callers that share one budget among many. */
  spent = 0;

  constructor(readonly options: SolverOptions = {}) {
    this.#translator = new Translator(options);
    this.#validation = { ...options, steps: undefined, checkFormat: options.checkFormat ?? isSampleOfFormat };
  }

  solve({ pass, fail = [], steps = this.options.steps ?? STEPS.usual }: Question): Answer {
    const constraints = [...pass, ...fail.map(that.fails)];
    const effort = new Effort(steps);
    const outcome = this.#search(constraints, effort);
    this.spent += steps - Math.max(effort.left, 0);
    const start = (): KeywordPlace | undefined => {
      const node = [...fail, ...pass].find((one) => one instanceof Subschema);
      return node && { node, keyword: undefined };
    };
    if (!outcome) return unknown("budget", "there are too many cases to try", effort.place ?? start());
    if (outcome.kind === "conflict") return unsatisfiable(outcome.blame);
    const { value, doubt } = outcome;
    if (doubt) return { ...doubt, at: doubt.at ?? start() };
    if (confirms({ asks: "all", parts: constraints }, value, this.#validation)) return { kind: "witness", value };
    return unknown("unconfirmed", "the validator can't confirm the instance that was found", start());
  }

  /** The validator's verdict on one value, under the solver's options. Nothing if it has none. */
  accepts(constraint: Constraint, value: JsonValue): boolean | undefined {
    return confirms(constraint, value, this.#validation);
  }

  /** Whether the two are built alike, through references and apart from annotations. If so, they accept the same. */
  areSame(a: Constraint, b: Constraint): boolean {
    return withinBudget(() => this.#sameness.holds(this.#translator.of(a), this.#translator.of(b))) ?? false;
  }

  /** Spares later questions the proof that the two accept the same, which the caller has. */
  learnSame(a: Constraint, b: Constraint): void {
    this.#sameness.learn(this.#translator.of(a), this.#translator.of(b));
  }

  #search(constraints: readonly Constraint[], effort: Effort): Outcome | undefined {
    const solve: Context["solve"] = (goal) => this.#goals.solve(goal, context);
    const context: Context = { effort, judge: new Judge(effort), sameness: this.#sameness, solve };
    // The last question may have been cut short, even by a time limit that no `catch` sees.
    this.#goals.abandon();
    return withinBudget(() => solve(constraints.map((constraint) => this.#translator.of(constraint))));
  }
}

const FOR_RULES: SolverOptions = { steps: STEPS.ofRule };

const solversOfDocument = memoized(() => new Map<SolverOptions, Solver>());

/** The solver that all questions about a subschema's document share. Pass the same `options` object each time. */
export function solverFor({ document }: Subschema, options = FOR_RULES): Solver {
  return entryOf(solversOfDocument(document.root), options, () => new Solver({ ...FOR_RULES, ...options }));
}

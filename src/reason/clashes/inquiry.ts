import { entryOf } from "../../collections/maps.js";
import type { JsonValue } from "../../json/index.js";
import type { Types } from "../../schema/facts/possible-types.js";
import { memoized, type Subschema } from "../../schema/index.js";
import type { Answer, KeywordPlace } from "../answer.js";
import { that, type Constraint } from "../constraint.js";
import { STEPS } from "../effort.js";
import type { SolverOptions } from "../options.js";
import { solverFor, type Solver } from "../solver.js";
import { Glance, sharePlainValue } from "./glance.js";
import { constraintOf, constraintWithoutNot, type Parts } from "./parts.js";

const AS_AJV: SolverOptions = { asAjv: true };
const STEPS_PER_GLANCE = 600;

/** A question costs this much however soon it is answered. */
const STEPS_TO_ASK = 20;

const TYPE_CONSTRAINTS = new Map<string, Constraint>();

const constraintsOfTypes = (types: Types): Constraint[] =>
  types?.length ? [entryOf(TYPE_CONSTRAINTS, types.join(), () => that.hasType(...types))] : [];

/** A proof that uses one of these may not hold where the subschema is really used. */
const dependsOnUse = ({ node, keyword }: KeywordPlace): boolean =>
  keyword === "$dynamicRef" || keyword === "$recursiveRef" || (keyword === "oneOf" && node.has("discriminator"));

/** Asks about the subschemas of one document until its budget is spent. From then on it finds nothing. */
export class Inquiry {
  #left: number = STEPS.ofFile;

  /** Tests turn `glances` off, to show that the cheap test hides nothing. */
  constructor(
    private readonly root: Subschema,
    private readonly glances = true,
  ) {}

  /** Counts work that is done outside the solver, and says whether there is budget for it. */
  affords(steps = 1): boolean {
    return (this.#left -= steps) > 0;
  }

  solve(pass: readonly Constraint[], solver: Solver = solverFor(this.root)): Answer | undefined {
    if (!this.affords(STEPS_TO_ASK)) return undefined;
    const before = solver.spent;
    const answer = solver.solve({ pass, steps: Math.min(this.#left, STEPS.ofRule) });
    this.#left -= solver.spent - before;
    return answer;
  }

  /** The keywords that let nothing pass, if that is so both by the specification and for Ajv. */
  proofAgainst(pass: readonly Constraint[]): readonly KeywordPlace[] | undefined {
    const answer = this.solve(pass);
    if (answer?.kind !== "unsatisfiable" || answer.clash.some(dependsOnUse)) return undefined;
    return this.solve(pass, solverFor(this.root, AS_AJV))?.kind === "unsatisfiable" ? answer.clash : undefined;
  }

  /** The same for the instances of some types. The solver is only asked if a glance leaves room for a clash. */
  clashOf(parts: Parts, types?: Types): readonly KeywordPlace[] | undefined {
    if (!this.affords()) return undefined;
    if (this.glances) {
      const glance = new Glance(STEPS_PER_GLANCE);
      const mayClash = glance.mayClash(parts, types);
      this.#left -= STEPS_PER_GLANCE - glance.stepsLeft;
      if (!mayClash) return undefined;
    }
    const keywords = this.provenClashOf(parts, types);
    return keywords && [...keywords, ...this.#unnamedDenials(parts, types, keywords)];
  }

  /** A proof may name only what stands below a `not`, or nothing of it. These are the ones without which it fails. */
  #unnamedDenials(parts: Parts, types: Types, named: readonly KeywordPlace[]): KeywordPlace[] {
    const isNeeded = (denier: Subschema): boolean => {
      const pass = parts.map((part) => (part === denier ? constraintWithoutNot : constraintOf)(part, parts));
      return this.solve([...pass, ...constraintsOfTypes(types)])?.kind === "witness";
    };
    return parts
      .filter((part) => part.has("not") && !named.some(({ node, keyword }) => node === part && keyword === "not"))
      .filter(isNeeded)
      .map((node) => ({ node, keyword: "not" }));
  }

  /** Whether the parts only name types and list values, and one value other than null plainly passes them all. */
  seesSharedValue(parts: Parts): boolean {
    return this.glances && sharePlainValue(parts);
  }

  /** Without the glance, which doesn't see a clash that lies wholly within a property or an item. */
  provenClashOf(parts: Parts, types?: Types): readonly KeywordPlace[] | undefined {
    return this.proofAgainst([...parts.map((part) => constraintOf(part, parts)), ...constraintsOfTypes(types)]);
  }

  /** The verdict on a value, if the specification and Ajv agree on it. */
  verdictOn(constraint: Constraint, value: JsonValue): boolean | undefined {
    const verdict = this.affords(STEPS_TO_ASK) ? solverFor(this.root).accepts(constraint, value) : undefined;
    return verdict === solverFor(this.root, AS_AJV).accepts(constraint, value) ? verdict : undefined;
  }
}

/** Gives one kind of question its own budget for each document, and keeps the answers, so that asking again is free. */
export function inquiring<T>(ask: (node: Subschema, inquiry: Inquiry) => T): (node: Subschema) => T {
  const inquiryAt = memoized((root) => new Inquiry(root));
  return memoized((node) => ask(node, inquiryAt(node.document.root)));
}

import { LIMITS, type JsonValue, type Path, type Step } from "../json/index.js";
import { appliedDialect } from "../schema/dialect/ajv-reading.js";
import { closestBranch } from "../schema/facts/closest-branch.js";
import type { Subschema } from "../schema/index.js";
import { checksFor } from "./direct/checks.js";
import {
  doubt,
  eitherDoubt,
  isFailure,
  refusal,
  type Doubt,
  type Evaluator,
  type Failure,
  type Outcome,
  type Refusal,
} from "./direct/outcome.js";
import type { ValidationOptions, Verdict, Violation } from "./violation.js";

/** Outcomes are forgotten past this many, so that memory doesn't grow with the instance. */
const MOST_REMEMBERED = 500_000;

class OutOfSteps extends Error {}

class DirectEvaluator implements Evaluator {
  #steps: number;
  #outcomes: Map<Subschema, Map<JsonValue, Outcome>> | undefined;
  #remembered = 0;

  constructor(readonly options: ValidationOptions) {
    this.#steps = options.steps ?? LIMITS.validationSteps;
  }

  evaluate(node: Subschema, instance: JsonValue): Outcome {
    if (--this.#steps < 0) throw new OutOfSteps();
    if (typeof node.value === "boolean") return node.value ? undefined : refusal(node, undefined, instance);
    const { hasStandardKeywords, metaschemaUri } = node.resource;
    if (!hasStandardKeywords) return doubt(node, "$schema", metaschemaUri ? "unsupported" : "unresolved");
    const dialect = appliedDialect(node.dialect, this.options.asAjv);
    const { skips, distrusts } = this.options;
    if (distrusts?.(node)) return doubt(node, "$schema", "unsupported");
    const checks = checksFor(dialect, instance);
    if (dialect.refHidesSiblings && node.refHidesSiblings) return checks.get("$ref")!(node, instance, "$ref", this);

    // A wrong type explains more than whatever follows from it.
    const typed = node.schema.type === undefined ? undefined : checks.get("type")!(node, instance, "type", this);
    if (isFailure(typed)) return typed;
    let open: Doubt | undefined = typed;
    for (const keyword in node.schema) {
      if (node === skips?.node && keyword === skips.keyword) continue;
      const outcome = keyword === "type" ? undefined : checks.get(keyword)?.(node, instance, keyword, this);
      if (outcome === undefined) continue;
      if (isFailure(outcome)) return outcome;
      open = eitherDoubt(open, outcome);
    }
    return open;
  }

  /** Remembering outcomes finds cycles, and keeps references that double from doubling the work. */
  follow(from: Subschema, target: Subschema, instance: JsonValue): Outcome {
    if (!this.#outcomes || ++this.#remembered % MOST_REMEMBERED === 0) this.#outcomes = new Map();
    let known = this.#outcomes.get(target);
    if (!known) this.#outcomes.set(target, (known = new Map()));
    if (known.has(instance)) return known.get(instance);
    known.set(instance, doubt(from, "$ref"));
    const outcome = this.evaluate(target, instance);
    known.set(instance, outcome);
    return outcome;
  }
}

function unwind(failure: Failure): { path: Path; isName: boolean; cause: Refusal } {
  const path: Step[] = [];
  let [cause, isName] = [failure, false];
  for (; cause.kind === "below"; cause = cause.failure) {
    path.push(cause.step);
    isName ||= cause.isName;
  }
  return { path, isName, cause };
}

function violationOf(failure: Failure): Violation {
  let { path: instancePath, isName, cause } = unwind(failure);
  while (cause.branches) {
    const branches = cause.branches.map(({ node, failure: inner }) => ({ node, ...unwind(inner) }));
    const branch = closestBranch(branches, cause.instance, ({ path }) => path.length);
    if (!branch) break;
    [instancePath, isName, cause] = [[...instancePath, ...branch.path], isName || branch.isName, branch.cause];
  }
  const { node, keyword, instance, matches } = cause;
  return { node, keyword, instancePath, instance, isName, matches };
}

/** Validates at once, by the specification's reading of each subschema's dialect, or says why it can't. */
export function checkDirectly(node: Subschema, instance: JsonValue, options: ValidationOptions = {}): Verdict {
  let outcome: Outcome;
  try {
    outcome = new DirectEvaluator(options).evaluate(node, instance);
  } catch (error) {
    // A chain of thousands of references overflows the stack.
    if (error instanceof OutOfSteps || error instanceof RangeError) return { kind: "undecided", cause: "too-slow" };
    throw error;
  }
  if (!outcome) return { kind: "valid" };
  if (isFailure(outcome)) return { kind: "invalid", violation: violationOf(outcome) };
  return { kind: "undecided", cause: outcome.cause, at: { node: outcome.node, keyword: outcome.keyword } };
}

import { isObject, LIMITS, type JsonValue } from "../json/index.js";
import type { Subschema, ValidationOptions, Verdict, Violation } from "../schema/index.js";
import { annotationsOf, traceOf, type Annotation, type TraceStep } from "./annotations.js";
import { checkWithFormats, withFormats } from "./verdict.js";
import { violationsOf } from "./violations.js";

export interface InstanceOptions extends ValidationOptions {
  /** Only the verdict matters, so one violation is enough. */
  fast?: boolean | undefined;
  /** Report every branch of a failed `anyOf` or `oneOf`, not only the closest. */
  allBranches?: boolean | undefined;
  annotations?: boolean | undefined;
  trace?: boolean | undefined;
}

export type Undecided = Extract<Verdict, { kind: "undecided" }>;

export type InstanceResult =
  | { kind: "valid"; annotations: Annotation[]; trace: TraceStep[] }
  /** `isPartial`: validation stopped at a first violation, so there may be others. */
  | { kind: "invalid"; violations: Violation[]; trace: TraceStep[]; isPartial: boolean }
  | Undecided;

function valuesIn(instance: JsonValue): number {
  if (!Array.isArray(instance) && !isObject(instance)) return 1;
  let count = 1;
  for (const member of Array.isArray(instance) ? instance : Object.values(instance)) count += valuesIn(member);
  return count;
}

function resultOf(verdict: Verdict): InstanceResult {
  if (verdict.kind === "undecided") return verdict;
  if (verdict.kind === "valid") return { kind: "valid", annotations: [], trace: [] };
  return { kind: "invalid", violations: [verdict.violation], trace: [], isPartial: true };
}

/**
 * Validates a data file's value. The direct check gives most verdicts. Hyperjump gives the others, and all errors,
 * annotations and traces; where those would take too long, the direct check's one violation stands.
 */
export async function validateInstance(
  node: Subschema,
  instance: JsonValue,
  options: InstanceOptions = {},
): Promise<InstanceResult> {
  const stepsAt = (perValue: number): number => LIMITS.validationSteps + perValue * valuesIn(instance);
  const direct = await checkWithFormats(node, instance, { ...options, steps: stepsAt(LIMITS.stepsPerValue) });
  const keepsPasses = options.trace || (options.annotations && direct.kind !== "invalid");
  const isOpen = direct.kind === "undecided" && direct.cause === "unsupported";
  if (direct.kind === "undecided" && !isOpen) return direct;
  if (!isOpen && !keepsPasses && (direct.kind === "valid" || options.fast)) return resultOf(direct);

  const evaluate = (await import("./hyperjump/index.js")).prepare(node, options);
  // Hyperjump never stops at a first failure, and its steps cost more.
  const settings = { ...options, keepsPasses, steps: stepsAt(LIMITS.stepsPerValue / 100) };
  let result = evaluate(instance, settings);
  if (result.kind === "undecided" && result.cause === "unsupported")
    result = evaluate(instance, await withFormats(settings));
  if (result.kind === "undecided") return isOpen ? result : resultOf(direct);
  const { evaluation } = result;
  const trace = options.trace ? traceOf(evaluation) : [];
  if (evaluation.valid)
    return {
      kind: "valid",
      annotations: options.annotations && !result.isPartial ? annotationsOf(evaluation) : [],
      trace,
    };
  const violations = violationsOf(evaluation, options.allBranches);
  return {
    kind: "invalid",
    violations,
    trace,
    isPartial: result.isPartial || violations.some((one) => one.node.dialect.rank === 3),
  };
}

import { isObject, LIMITS, type JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { annotationsOf, traceOf, type Annotation, type TraceStep } from "./annotations.js";
import { checkDirectly } from "./direct-check.js";
import type { Evaluated, EvaluationOptions } from "./hyperjump/index.js";
import { lacksFormats, withFormats } from "./verdict.js";
import type { ValidationOptions, Verdict, Violation } from "./violation.js";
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

/** Far more than the patterns of one value take, unless they blow up. */
const MS_PER_VALUE = 0.05;

/** Starting a time limit costs more than most matches, so all share one. If that runs out, each match gets its own. */
function underOneLimit<Item, Result>(
  { document }: Subschema,
  items: readonly Item[],
  values: number,
  work: (item: Item) => Result,
): Result[] {
  const { patterns } = document.project;
  // One schema's slow patterns must not count against another's.
  patterns.file = document.uri;
  const early = patterns.mapUnderOneLimit(items, work, Math.ceil(LIMITS.patternMs + values * MS_PER_VALUE));
  return items.map((item, at) => early[at] ?? work(item));
}

/**
 * Validates data files' values. The direct check gives most verdicts. Hyperjump gives the others, and all errors,
 * annotations and traces; where those would take too long, the direct check's one violation stands.
 */
export async function validateInstances(
  node: Subschema,
  instances: readonly JsonValue[],
  given: InstanceOptions = {},
): Promise<InstanceResult[]> {
  const options = given.assertFormats ? await withFormats(given) : given;
  const sized = instances.map((instance) => ({ instance, values: valuesIn(instance) }));
  const total = sized.reduce((sum, { values }) => sum + values, 0);
  const verdicts = underOneLimit(node, sized, total, ({ instance, values }) =>
    checkDirectly(node, instance, { ...options, steps: LIMITS.validationSteps + LIMITS.stepsPerValue * values }),
  );
  // A vocabulary may ask for formats too.
  if (!options.checkFormat && verdicts.some(lacksFormats))
    return validateInstances(node, instances, await withFormats(options));
  const results: InstanceResult[] = [];
  for (const [at, { instance, values }] of sized.entries())
    results.push(await explained(node, instance, values, verdicts[at]!, options));
  return results;
}

export async function validateInstance(
  node: Subschema,
  instance: JsonValue,
  options: InstanceOptions = {},
): Promise<InstanceResult> {
  return (await validateInstances(node, [instance], options))[0]!;
}

async function explained(
  node: Subschema,
  instance: JsonValue,
  values: number,
  direct: Verdict,
  options: InstanceOptions,
): Promise<InstanceResult> {
  const keepsPasses = options.trace || (options.annotations && direct.kind !== "invalid");
  const isOpen = direct.kind === "undecided" && direct.cause === "unsupported";
  if (direct.kind === "undecided" && !isOpen) return direct;
  if (!isOpen && !keepsPasses && (direct.kind === "valid" || options.fast)) return resultOf(direct);

  const prepared = (await import("./hyperjump/index.js")).prepare(node, options);
  const evaluate = (settings: EvaluationOptions): Evaluated =>
    underOneLimit(node, [instance], values, (one) => prepared(one, settings))[0]!;
  // Hyperjump never stops at a first failure, and its steps cost more.
  const settings = { ...options, keepsPasses, steps: LIMITS.validationSteps + (LIMITS.stepsPerValue / 100) * values };
  let result = evaluate(settings);
  if (result.kind === "undecided" && result.cause === "unsupported") result = evaluate(await withFormats(settings));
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

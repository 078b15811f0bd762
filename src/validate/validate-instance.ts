import { holdsUnknown, LIMITS, type JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { annotationsOf, traceOf, type Annotation, type TraceStep } from "./annotations.js";
import { directCheckOf, violationOf, type BareVerdict } from "./direct-check.js";
import { keywordCheckOf } from "./direct/compiled-schema.js";
import type { DeprecatedUse } from "./direct/deprecations.js";
import { isFailure } from "./direct/outcome.js";
import { valuesIn } from "./direct/run.js";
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
  | { kind: "valid"; annotations: Annotation[]; trace: TraceStep[]; deprecated?: readonly DeprecatedUse[] | undefined }
  /** `isPartial`: validation stopped at a first violation, so there may be others. */
  | { kind: "invalid"; violations: Violation[]; trace: TraceStep[]; isPartial: boolean }
  | Undecided;

const PLAINLY_VALID: InstanceResult = { kind: "valid", annotations: [], trace: [] };

function resultOf(bare: BareVerdict): InstanceResult {
  if (bare.kind === "valid") return bare.deprecated ? { ...bare, annotations: [], trace: [] } : PLAINLY_VALID;
  if (bare.kind === "undecided") return bare;
  return { kind: "invalid", violations: [violationOf(bare.failure)], trace: [], isPartial: true };
}

/** Far more than the patterns of one value take, unless they blow up. */
const MS_PER_VALUE = 0.05;

/** Starting a time limit costs more than most matches, so all share one. If that runs out, each match gets its own. */
function underOneLimit<Result>(
  { document }: Subschema,
  instances: readonly JsonValue[],
  work: (instance: JsonValue) => Result,
): Result[] {
  const { patterns } = document.project;
  // One schema's slow patterns must not count against another's.
  patterns.file = document.uri;
  const msOf = (): number => Math.ceil(LIMITS.patternMs + valuesIn(instances as JsonValue[]) * MS_PER_VALUE);
  const early = patterns.mapUnderOneLimit(instances, work, msOf);
  return early.length === instances.length ? early : instances.map((instance, at) => early[at] ?? work(instance));
}

type Hyperjump = typeof import("./hyperjump/index.js");

/** One subschema with its options, for any number of data files' values. */
export class InstanceValidator {
  /** Gives every verdict. */
  readonly check: (instance: JsonValue) => BareVerdict;

  /** Formats are only checked if `options.checkFormat` is given. */
  constructor(
    readonly node: Subschema,
    readonly options: InstanceOptions,
  ) {
    this.check = directCheckOf(node, { ...options, stepsPerValue: LIMITS.stepsPerValue });
  }

  checkAll(instances: readonly JsonValue[]): BareVerdict[] {
    return underOneLimit(this.node, instances, this.check);
  }

  /** The result, unless more is wanted than the direct check says. */
  briefResult(verdict: BareVerdict): InstanceResult | undefined {
    const { trace, annotations, fast } = this.options;
    if (verdict.kind === "undecided") return verdict;
    if (verdict.kind === "valid") return trace || annotations ? undefined : resultOf(verdict);
    return fast && !trace ? resultOf(verdict) : undefined;
  }

  /** Hyperjump gives all errors, annotations and traces. Where those would take too long, the verdict stands alone. */
  fullResult({ prepare }: Hyperjump, instance: JsonValue, verdict: BareVerdict): InstanceResult {
    const { node, options } = this;
    const keepsPasses = options.trace || (options.annotations && verdict.kind !== "invalid");
    // Hyperjump never stops at a first failure, and its steps cost more.
    const steps = LIMITS.validationSteps + (LIMITS.stepsPerValue / 100) * valuesIn(instance);
    const evaluate = prepare(node, options);
    const result = underOneLimit(node, [instance], (one) => evaluate(one, { ...options, keepsPasses, steps }))[0]!;
    if (result.kind === "undecided") return resultOf(verdict);
    const { evaluation, isPartial } = result;
    const trace = options.trace ? traceOf(evaluation) : [];
    if (verdict.kind === "valid") {
      const annotations = options.annotations && evaluation.valid && !isPartial ? annotationsOf(evaluation) : [];
      return { ...verdict, annotations, trace };
    }
    // Hyperjump must take an unknown value to pass or to fail, and a `not` or `oneOf` around it may fail for that.
    const isSure = (subschema: Subschema, keyword: string, value: JsonValue): boolean => {
      const check = keywordCheckOf(subschema, keyword === "then" || keyword === "else" ? "if" : keyword, options.asAjv);
      return isFailure(check(value, { ...options, steps: Infinity }));
    };
    const violations = violationsOf(evaluation, options.allBranches, holdsUnknown(instance) ? isSure : undefined);
    if (violations.length === 0) return resultOf(verdict);
    // Of a draft-03 subschema, only the first violation is known.
    const hasDraft03 = violations.some((violation) => violation.node.dialect.requiredIsFlag);
    return { kind: "invalid", violations, trace, isPartial: isPartial || hasDraft03 };
  }
}

/** Validates data files' values, and loads the checks of formats and Hyperjump only if they are needed. */
export async function validateInstances(
  node: Subschema,
  instances: readonly JsonValue[],
  given: InstanceOptions = {},
): Promise<InstanceResult[]> {
  const options = given.assertFormats ? await withFormats(given) : given;
  const validator = new InstanceValidator(node, options);
  const verdicts = validator.checkAll(instances);
  // A vocabulary may ask for formats too.
  if (!options.checkFormat && verdicts.some(lacksFormats)) {
    return validateInstances(node, instances, await withFormats(options));
  }
  const brief = verdicts.map((verdict) => validator.briefResult(verdict));
  if (brief.every((result) => result !== undefined)) return brief;
  const hyperjump = await import("./hyperjump/index.js");
  return brief.map((result, at) => result ?? validator.fullResult(hyperjump, instances[at]!, verdicts[at]!));
}

export async function validateInstance(
  node: Subschema,
  instance: JsonValue,
  options: InstanceOptions = {},
): Promise<InstanceResult> {
  return (await validateInstances(node, [instance], options))[0]!;
}

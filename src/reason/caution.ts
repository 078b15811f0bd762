// Verdicts and instances that hold in every validator, for findings that show one.
import type { JsonValue } from "../json/index.js";
import { dialectsApplying, looksLikeSchema, meantKeyword, unknownKeysOf } from "../schema/facts/unknown-keys.js";
import { decidesVerdicts, memoized, type Subschema } from "../schema/index.js";
import { checkDirectly, type ValidationOptions } from "../validate/index.js";
import { isSampleOfFormat } from "./formats.js";
import type { SolverOptions } from "./options.js";
import { solverFor, type Solver } from "./solver.js";

const OFTEN_MISREAD = /^(unevaluated(Items|Properties)|\$(dynamic|recursive)Ref)$/;

/** Whether validators disagree about the subschema, or it has a slip that another rule reports. */
const isDoubtful = memoized((node) => {
  const { schema, dialect } = node;
  const decides = (key: string | undefined): boolean => key !== undefined && decidesVerdicts(dialect.keywords.get(key));
  for (const key in schema) {
    if (schema[key] !== true && OFTEN_MISREAD.test(key)) return true;
    if (node.refHidesSiblings && key !== "$ref" && decides(key)) return true;
    if (!dialect.keywords.has(key) && dialectsApplying(node, key).length > 0) return true;
  }
  return unknownKeysOf(node).some((key) => looksLikeSchema(schema[key]) || decides(meantKeyword(node, key)));
});

const STEPS = 400;

/** Some validators assert formats, so a string only counts as passing one if it is our own sample of it. */
const CAUTIOUS: ValidationOptions = {
  steps: STEPS,
  assertFormats: true,
  checkFormat: isSampleOfFormat,
  distrusts: isDoubtful,
};

/** Whether every validator accepts the instance, if it passes over the formats that `isSkipped` names. */
export function surelyPasses(node: Subschema, instance: JsonValue, isSkipped?: (format: string) => boolean): boolean {
  const checkFormat = (name: string, value: JsonValue): boolean => isSkipped!(name) || isSampleOfFormat(name, value);
  return checkDirectly(node, instance, isSkipped ? { ...CAUTIOUS, checkFormat } : CAUTIOUS).kind === "valid";
}

/** Whether the specification rejects the instance, apart from what the keyword `skips` says. */
export function surelyFails(node: Subschema, instance: JsonValue, skips?: ValidationOptions["skips"]): boolean {
  return checkDirectly(node, instance, { steps: STEPS, skips }).kind === "invalid";
}

const WITH_FORMATS: SolverOptions = { assertFormats: true };

/** The solver for instances that go into a finding: its strings are samples of their formats. */
export const samplingSolver = (node: Subschema): Solver => solverFor(node, WITH_FORMATS);

/** A small instance that surely passes. */
export function sampleOf(node: Subschema): JsonValue | undefined {
  const answer = samplingSolver(node).solve({ pass: [node] });
  return answer.kind === "witness" && surelyPasses(node, answer.value) ? answer.value : undefined;
}

import type { JsonValue, Path, Step } from "../json/index.js";
import { closestBranch } from "../schema/facts/closest-branch.js";
import { HAS, traitsOf } from "../schema/facts/traits.js";
import type { Subschema } from "../schema/index.js";
import type { Applicable } from "./direct/check.js";
import { CompiledSchema, compiledSchemaOf } from "./direct/compiled-schema.js";
import type { DeprecatedUse } from "./direct/deprecations.js";
import type { Failure, Refusal } from "./direct/outcome.js";
import { OutOfSteps, Run } from "./direct/run.js";
import type { ValidationOptions, Verdict, Violation } from "./violation.js";

function unwind(failure: Failure): { path: Path; isName: boolean; cause: Refusal } {
  const path: Step[] = [];
  let [cause, isName] = [failure, false];
  for (; cause.kind === "below"; cause = cause.failure) {
    path.push(cause.step);
    isName ||= cause.isName;
  }
  return { path, isName, cause };
}

export function violationOf(failure: Failure): Violation {
  let { path: instancePath, isName, cause } = unwind(failure);
  while (cause.branches) {
    const nodes = cause.node.childrenOf(cause.keyword!);
    const branches = cause.branches.map((inner, at) => ({ node: nodes[at]!, ...unwind(inner) }));
    const branch = closestBranch(branches, cause.instance, ({ path }) => path.length);
    if (!branch) break;
    [instancePath, isName, cause] = [[...instancePath, ...branch.path], isName || branch.isName, branch.cause];
  }
  const { node, keyword, instance, matches } = cause;
  return { node, keyword, instancePath, instance, isName, matches };
}

/** A verdict whose violation is not worked out yet, which takes longer than finding that there is one. */
export type BareVerdict =
  | { kind: "valid"; deprecated?: readonly DeprecatedUse[] }
  | Extract<Verdict, { kind: "undecided" }>
  | { kind: "invalid"; failure: Failure };

const VALID = Object.freeze({ kind: "valid" });

function judge(schema: Applicable, instance: JsonValue, options: ValidationOptions): BareVerdict {
  try {
    const run = new Run(options, instance);
    const outcome = schema.apply(instance, run, undefined);
    if (outcome === undefined || (outcome.kind === "doubt" && outcome.cause === "unknown-value")) {
      return run.deprecated.length === 0 ? VALID : { kind: "valid", deprecated: run.deprecated };
    }
    if (outcome.kind !== "doubt") return { kind: "invalid", failure: outcome };
    return { kind: "undecided", cause: outcome.cause, at: { node: outcome.node, keyword: outcome.keyword } };
  } catch (error) {
    // A chain of thousands of references overflows the stack.
    if (error instanceof OutOfSteps || error instanceof RangeError) return { kind: "undecided", cause: "too-slow" };
    throw error;
  }
}

/** The direct check of one subschema, to keep for many instances until its document is edited. */
export function directCheckOf(node: Subschema, options: ValidationOptions = {}): (instance: JsonValue) => BareVerdict {
  const { asAjv = false, only } = options;
  const schema = only ? new CompiledSchema(node, asAjv, only) : compiledSchemaOf(node, asAjv);
  return (instance) => judge(schema, instance, options);
}

/** Most defaults are a text or a flag in a subschema that asks only for its type. */
function hasOnlyTypeOf(node: Subschema, instance: JsonValue): boolean {
  const type = typeof instance;
  if ((type !== "string" && type !== "boolean") || traitsOf(node) !== HAS.type) return false;
  return node.schema.type === type && node.resource.hasStandardKeywords;
}

/** Validates at once, by the specification's reading of each subschema's dialect, or says why it can't. */
export function checkDirectly(node: Subschema, instance: JsonValue, given?: ValidationOptions): Verdict {
  if (!given && hasOnlyTypeOf(node, instance)) return VALID;
  const options = given ?? {};
  const { asAjv = false, only } = options;
  // Linting checks most subschemas once. One that holds no other is cheaper to compile again than to keep.
  const schema =
    node.children.length === 0 || only ? new CompiledSchema(node, asAjv, only) : compiledSchemaOf(node, asAjv);
  const verdict = judge(schema, instance, options);
  return verdict.kind === "invalid" ? { kind: "invalid", violation: violationOf(verdict.failure) } : verdict;
}

// Hyperjump's interpreter, run on subschemas that our resolver has linked. Its registry, retrieval and compiler stay
// unused: they are global, may fetch, and read ids and references in their own way.
import { Validation, type EvaluationPlugin, type ValidationContext } from "@hyperjump/json-schema/experimental";
import type { JsonValue } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { directCheckOf } from "../direct-check.js";
import type { Evaluation } from "../evaluation.js";
import type { ValidationOptions, Verdict } from "../violation.js";
import { asJsonNode, InstanceNode } from "./instance.js";
import { Undecided, type Context, type Shortcuts } from "./keywords.js";
import { programFor } from "./program.js";
import { Recorder } from "./recorder.js";

export type Evaluated =
  { kind: "evaluated"; evaluation: Evaluation; isPartial: boolean } | Extract<Verdict, { kind: "undecided" }>;

export interface EvaluationOptions extends ValidationOptions {
  steps: number;
  /** Record the keywords that pass too, for annotations and traces. */
  keepsPasses?: boolean | undefined;
}

class OutOfSteps extends Error {}

/** Counts steps, and keeps a resource's dynamic anchors from leaking to the subschema that is applied after it. */
function guard(steps: number): EvaluationPlugin<Context> {
  const scopes: unknown[] = [];
  return {
    beforeSchema(_address, _instance, context) {
      if (--steps < 0) throw new OutOfSteps();
      scopes.push(context.dynamicAnchors);
    },
    afterSchema(_address, _instance, context) {
      context.dynamicAnchors = scopes.pop();
    },
  };
}

/** Compiles a subschema unless that was done, and answers with a function that may be interrupted at any time. */
export function prepare(
  node: Subschema,
  { asAjv = false }: ValidationOptions = {},
): (instance: JsonValue, options: EvaluationOptions) => Evaluated {
  const program = programFor(node, asAjv);
  const address = program.compile(node);
  return (instance, options) => {
    const recorder = new Recorder(program, options.keepsPasses ?? false);
    const plugins = [guard(options.steps), ...program.plugins];
    const shortcuts: Shortcuts = {
      // A direct check that starts halfway doesn't know the dynamic scope.
      maySkip: (subschema, value) =>
        (!options.keepsPasses || recorder.isFull) &&
        !program.hasDynamicReferences &&
        directCheckOf(subschema, options)(value).kind === "valid",
      hasEnough: () => recorder.isFull,
    };
    const ast = Object.assign(program.schemas, { metaData: program.metaData, plugins, options, shortcuts });
    const context = { ast, plugins: [...plugins, recorder] };
    try {
      const root = asJsonNode(new InstanceNode(instance, undefined, undefined));
      Validation.interpret(address, root, context as unknown as ValidationContext);
      return { kind: "evaluated", evaluation: recorder.evaluation, isPartial: recorder.isFull };
    } catch (error) {
      if (error instanceof Undecided) return { kind: "undecided", cause: error.doubt.cause, at: error.doubt };
      // A cycle of references overflows the stack.
      if (error instanceof OutOfSteps || error instanceof RangeError) return { kind: "undecided", cause: "too-slow" };
      throw error;
    }
  };
}

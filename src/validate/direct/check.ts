import { ExactNumber, UnknownValue, type JsonValue, type Step } from "../../json/index.js";
import type { Dialect, Subschema } from "../../schema/index.js";
import { doubt, refusal, type Doubt, type Outcome } from "./outcome.js";
import type { Run } from "./run.js";

/** The types of instance that a subschema is compiled for, each when the first such instance comes. */
export const KINDS = ["string", "number", "object", "array", "boolean", "null", "unknown"] as const;
export type Kind = (typeof KINDS)[number];

/** An index into `KINDS`. */
export function kindOf(instance: JsonValue): number {
  if (typeof instance === "string") return 0;
  if (typeof instance === "object") {
    if (instance === null) return 5;
    return Array.isArray(instance) ? 3 : instance instanceof ExactNumber ? 1 : instance instanceof UnknownValue ? 6 : 2;
  }
  if (typeof instance === "number") return 1;
  if (typeof instance === "boolean") return 4;
  throw new TypeError(
    `the instance holds ${typeof instance === "undefined" ? "`undefined`" : `a ${typeof instance}`}, which is no JSON value`,
  );
}

/** Whether a keyword evaluated this property or item. */
export type Coverage = (step: Step) => boolean;

export const EVERYTHING: Coverage = () => true;

/** What was evaluated of one instance, collected only for an `unevaluated*`. A doubt may have evaluated anything. */
export type Evaluated = (Coverage | Doubt)[];

/** Checks one keyword. It is only called for instances of the kind that it was compiled for. */
export type Check<Instance = JsonValue> = (instance: Instance, run: Run, evaluated: Evaluated | undefined) => Outcome;

export interface Applicable {
  apply(instance: JsonValue, run: Run, evaluated: Evaluated | undefined): Outcome;
}

/** A subschema as the compilers of its keywords see it. */
export interface Compiled extends Applicable {
  readonly node: Subschema;
  /** As it is applied, which under `asAjv` is not quite the subschema's own. */
  readonly dialect: Dialect;
  readonly asAjv: boolean;
  /** A keyword's subschema. If there is none, the keyword is malformed, and applying it gives a doubt. */
  child(keyword: string, key?: Step): Applicable;
  /** The target of a reference. `last` is the previous answer, which is reused while it holds. */
  target(node: Subschema, last: Compiled | undefined): Compiled;
}

/** Does all the work that needs no instance. Nothing means that every instance of the kind passes. */
export type Compiler<Instance = never> = (schema: Compiled, keyword: string, kind: Kind) => Check<Instance> | undefined;

export function malformed(node: Subschema, keyword: string): Check {
  return () => doubt(node, keyword);
}

export function refusing(node: Subschema, keyword: string | undefined): Check {
  return (instance) => refusal(node, keyword, instance);
}

/** Answers with nothing if the pattern is invalid or too slow. */
export function testerOf({ document }: Subschema, pattern: string): (text: string) => boolean | undefined {
  return document.project.patterns.testerOf(pattern);
}

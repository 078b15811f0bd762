import type { JsonValue, Step } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import type { UndecidedCause } from "../violation.js";

export interface Refusal {
  kind: "refusal";
  node: Subschema;
  keyword: string | undefined;
  instance: JsonValue;
  /** Why each alternative failed, in their order. */
  branches?: readonly Failure[];
  matches?: readonly number[];
}

/** Locations are relative, so that an outcome holds wherever the same value meets the same subschema. */
export type Failure = Refusal | { kind: "below"; step: Step; isName: boolean; failure: Failure };

export interface Doubt {
  kind: "doubt";
  cause: UndecidedCause;
  node: Subschema;
  keyword: string;
}

/** Nothing means valid. */
export type Outcome = Failure | Doubt | undefined;

export function refusal(node: Subschema, keyword: string | undefined, instance: JsonValue): Refusal {
  return { kind: "refusal", node, keyword, instance };
}

export function doubt(node: Subschema, keyword: string, cause: UndecidedCause = "unresolved"): Doubt {
  return { kind: "doubt", cause, node, keyword };
}

export function isFailure(outcome: Outcome): outcome is Failure {
  return outcome !== undefined && outcome.kind !== "doubt";
}

export function below(step: Step, failure: Failure, isName = false): Failure {
  return { kind: "below", step, isName, failure };
}

/** A second try may settle what is unsupported, and an unknown value is nobody's fault. */
const URGENCY: Record<UndecidedCause, number> = { unsupported: 2, unresolved: 1, "too-slow": 1, "unknown-value": 0 };

export function eitherDoubt(first: Doubt | undefined, second: Doubt | undefined): Doubt | undefined {
  return !first || (second && URGENCY[second.cause] > URGENCY[first.cause]) ? second : first;
}

/** Why a pattern gave no answer. */
export function patternDoubt(node: Subschema, keyword: string, pattern: string): Doubt {
  return doubt(node, keyword, node.document.project.patterns.isTooSlow(pattern) ? "too-slow" : "unresolved");
}

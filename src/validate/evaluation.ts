import type { JsonValue, Path, Step } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import type { Violation } from "./violation.js";

/** A value within the instance. */
export interface Spot {
  readonly value: JsonValue;
  readonly holder: Spot | undefined;
  readonly step: Step | undefined;
  /** It is the name of the property `step`, not its value. */
  readonly isName: boolean;
}

/** One subschema applied to one value. */
export interface Evaluation {
  node: Subschema;
  spot: Spot;
  valid: boolean;
  keywords: KeywordEvaluation[];
}

export interface KeywordEvaluation {
  keyword: string;
  valid: boolean;
  applied: Evaluation[];
  /** From the direct check, which judges what Hyperjump can't. Its path starts at the evaluation's value. */
  violation?: Violation | undefined;
}

export function pathOf(spot: Spot): Path {
  const reversed: Step[] = [];
  for (let inner = spot; inner.holder; inner = inner.holder) reversed.push(inner.step!);
  return reversed.reverse();
}

/** The keywords that lead from where validation began to `applied`, given those that lead to its applicator's schema. */
export function routeTo(route: Path, keyword: string, applied: Evaluation): Path {
  return keyword.startsWith("$") ? [...route, keyword] : [...route, ...applied.node.steps];
}

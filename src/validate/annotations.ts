import type { JsonValue, Path } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { hasPrefixItems } from "./direct/arrays.js";
import { pathOf, routeTo, type Evaluation, type KeywordEvaluation } from "./evaluation.js";

/** One keyword at one place of the instance. */
export interface KeywordUse {
  node: Subschema;
  keyword: string;
  keywordPath: Path;
  instancePath: Path;
}

export interface Annotation extends KeywordUse {
  value: JsonValue;
}

export interface TraceStep extends KeywordUse {
  valid: boolean;
  /** How many applicators it lies within. */
  depth: number;
}

function useOf({ node, spot }: Evaluation, keyword: string, route: Path): KeywordUse {
  return { node, keyword, keywordPath: [...route, keyword], instancePath: pathOf(spot) };
}

/** Which properties or items an applicator evaluated, in the form that the specification gives each. */
function coverageOf({ node, spot }: Evaluation, { keyword, applied }: KeywordEvaluation): JsonValue | undefined {
  const steps = applied.filter((inner) => inner.valid && inner.spot !== spot).map((inner) => inner.spot.step!);
  if (steps.length === 0 || keyword === "propertyNames" || !node.dialect.hasUnevaluated) return undefined;
  if (!Array.isArray(spot.value)) return [...new Set(steps)];
  if (keyword === "contains") return hasPrefixItems(node.dialect) ? steps : undefined;
  return Array.isArray(node.schema[keyword]) && steps.length < spot.value.length ? steps.length - 1 : true;
}

function annotates({ dialect, schema }: Subschema, name: string, instance: JsonValue): boolean {
  const keyword = dialect.keywords.get(name);
  if (!keyword) return dialect.hasUnevaluated;
  if (keyword.role !== "annotation" || name === "$comment") return false;
  return (
    (!keyword.appliesTo || typeof instance === "string") && (!keyword.needs || Object.hasOwn(schema, keyword.needs))
  );
}

/** The annotations of a valid evaluation that kept its passes. */
export function annotationsOf(evaluation: Evaluation, route: Path = [], annotations: Annotation[] = []): Annotation[] {
  const { node, spot } = evaluation;
  for (const [keyword, value] of node.refHidesSiblings ? [] : Object.entries(node.schema)) {
    if (annotates(node, keyword, spot.value)) annotations.push({ ...useOf(evaluation, keyword, route), value });
  }
  for (const result of evaluation.keywords) {
    const value = coverageOf(evaluation, result);
    if (value !== undefined) annotations.push({ ...useOf(evaluation, result.keyword, route), value });
    for (const inner of result.applied) {
      if (inner.valid && !inner.spot.isName) annotationsOf(inner, routeTo(route, result.keyword, inner), annotations);
    }
  }
  return annotations;
}

/** Every keyword of an evaluation that kept its passes, each before those that it applies. */
export function traceOf(evaluation: Evaluation, route: Path = [], depth = 0, steps: TraceStep[] = []): TraceStep[] {
  for (const { keyword, valid, applied } of evaluation.keywords) {
    steps.push({ ...useOf(evaluation, keyword, route), valid, depth });
    for (const inner of applied) traceOf(inner, routeTo(route, keyword, inner), depth + 1, steps);
  }
  return steps;
}

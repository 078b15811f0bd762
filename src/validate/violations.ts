import { isObject, type JsonValue, type Path } from "../json/index.js";
import { closestBranch } from "../schema/facts/closest-branch.js";
import type { Subschema } from "../schema/index.js";
import { dependentNames } from "./direct/objects.js";
import { pathOf, routeTo, type Evaluation, type KeywordEvaluation, type Spot } from "./evaluation.js";
import { declaredNames } from "./violation-words.js";
import type { Violation } from "./violation.js";

/** Their subschemas' failures are no fault of the instance. */
const OPAQUE = new Set(["not", "contains"]);

const isUnion = (keyword: string): boolean => keyword === "anyOf" || keyword === "oneOf";

/** How far into the instance the deepest failure lies. */
function reachOf({ spot, keywords }: Evaluation): number {
  let reach = 0;
  for (const { keyword, valid, applied } of keywords) {
    for (const inner of valid || OPAQUE.has(keyword) ? [] : applied) {
      if (!inner.valid) reach = Math.max(reach, reachOf(inner) + Number(inner.spot !== spot));
    }
  }
  return reach;
}

function lacksDependency({ node, spot: { value } }: Evaluation, keyword: string): boolean {
  if (keyword !== "dependencies" || !isObject(value)) return false;
  return Object.keys(value).some((name) => dependentNames(node, keyword, name)?.some((n) => !Object.hasOwn(value, n)));
}

/** A subschema that fails evaluates nothing, so its properties would all be reported as unknown too. */
function withoutEchoes({ node, keywords }: Evaluation, failed: Evaluation[]): Evaluation[] {
  if (!keywords.some(({ keyword, valid }) => !valid && !keyword.startsWith("unevaluated"))) return failed;
  const declared = new Set(declaredNames(node, true));
  return failed.filter(({ spot }) => !declared.has(String(spot.step)));
}

/**
 * Every way in which an evaluation failed. Of an `anyOf` or `oneOf`, the closest branch, or all with `allBranches`.
 * `isSure` can take back a keyword's failure.
 */
export function violationsOf(
  root: Evaluation,
  allBranches = false,
  isSure?: (node: Subschema, keyword: string, value: JsonValue) => boolean,
): Violation[] {
  const violations: Violation[] = [];
  let visited = new Map<Spot, Set<Subschema>>();

  function report({ node, spot }: Evaluation, keyword: string | undefined, route: Path, matches?: number[]): void {
    const keywordPath = keyword === undefined ? route : [...route, keyword];
    const { value: instance, isName } = spot;
    violations.push({ node, keyword, instance, instancePath: pathOf(spot), isName, keywordPath, matches });
  }

  /** Reports the keyword if it is at fault itself, and answers with the subschemas that say more. */
  function causesOf(evaluation: Evaluation, { keyword, applied }: KeywordEvaluation, route: Path): Evaluation[] {
    const failed = OPAQUE.has(keyword) ? [] : applied.filter(({ valid }) => !valid);
    if (isUnion(keyword)) {
      const matches = applied.flatMap(({ valid }, at) => (valid ? [at] : []));
      const isChoice = matches.length === 0 && !allBranches;
      const closest = isChoice ? closestBranch(failed, evaluation.spot.value, reachOf) : undefined;
      if (closest) return [closest];
      report(evaluation, keyword, route, matches.length > 0 ? matches : undefined);
      return matches.length === 0 && allBranches ? failed : [];
    }
    if (failed.length === 0 || lacksDependency(evaluation, keyword)) report(evaluation, keyword, route);
    return keyword === "unevaluatedProperties" ? withoutEchoes(evaluation, failed) : failed;
  }

  function visitBranch(evaluation: Evaluation, route: Path): void {
    const [first, outer] = [violations.length, visited];
    // Each branch gives its own reasons, even those that it shares with another.
    visited = new Map();
    visit(evaluation, route);
    visited = outer;
    for (const violation of violations.slice(first)) violation.branch ??= evaluation.node;
  }

  function visit(evaluation: Evaluation, route: Path): void {
    // Several references may lead to one subschema, which has nothing new to say the second time.
    const seen = visited.get(evaluation.spot) ?? new Set();
    if (seen.has(evaluation.node)) return;
    visited.set(evaluation.spot, seen.add(evaluation.node));
    if (evaluation.node.value === false) return report(evaluation, undefined, route);
    const failures = evaluation.keywords.filter(({ valid, keyword, violation }) => {
      return !valid && (violation || !isSure || isSure(evaluation.node, keyword, evaluation.spot.value));
    });
    // A wrong type explains whatever follows from it.
    const wrongType = allBranches ? undefined : failures.find(({ keyword }) => keyword === "type");
    for (const failure of wrongType ? [wrongType] : failures) {
      const { keyword, violation } = failure;
      if (violation) {
        violations.push({ ...violation, instancePath: [...pathOf(evaluation.spot), ...violation.instancePath] });
        continue;
      }
      const descend = allBranches && isUnion(keyword) ? visitBranch : visit;
      for (const cause of causesOf(evaluation, failure, route)) descend(cause, routeTo(route, keyword, cause));
    }
  }

  visit(root, []);
  return violations;
}

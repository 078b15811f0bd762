// Which branch of a failed `anyOf` or `oneOf` an instance was meant for.
import { equal, isObject, own, type JsonObject, type JsonValue } from "../../json/index.js";
import type { Subschema } from "../graph/subschema.js";
import { allowedValues, allows } from "./allowance.js";
import { conjunctsOf } from "./branches.js";
import { allowanceOf } from "./possible-types.js";

/** The values that a branch lists for each of the instance's properties, where it lists any. */
function tagsOf(node: Subschema, instance: JsonObject): Map<string, readonly JsonValue[]> {
  const tags = new Map<string, readonly JsonValue[]>();
  for (const member of conjunctsOf(node)) {
    if (!member.has("properties")) continue;
    for (const name of Object.keys(instance)) {
      const property = member.child("properties", name);
      const allowance = property && allowanceOf(property);
      if (allowance?.unlistedTypes.length === 0 && allowance.lists.length > 0) tags.set(name, allowedValues(allowance));
    }
  }
  return tags;
}

/** Above zero if a property such as `kind` picks this branch, and below if it rules it out. */
function tagScore(node: Subschema, instance: JsonValue): number {
  if (!isObject(instance)) return 0;
  let score = 0;
  for (const [name, values] of tagsOf(node, instance)) {
    const weight = values.length === 1 ? 4 : 1;
    score += values.some((value) => equal(value, own(instance, name))) ? weight : -weight;
  }
  return score;
}

function knownProperties(node: Subschema, instance: JsonValue): number {
  if (!isObject(instance)) return 0;
  const conjuncts = conjunctsOf(node);
  return Object.keys(instance).filter((name) => conjuncts.some((member) => member.child("properties", name))).length;
}

function best<T>(candidates: readonly T[], scoreOf: (candidate: T) => number): readonly T[] {
  if (candidates.length < 2) return candidates;
  const scores = candidates.map(scoreOf);
  const top = scores.reduce((a, b) => Math.max(a, b));
  return candidates.filter((_, at) => scores[at] === top);
}

/**
 * Of the failed branches of an `anyOf` or `oneOf`, the one that the instance was clearly meant for. `depthOf` says how
 * far into the instance a branch got.
 */
export function closestBranch<T extends { node: Subschema }>(
  branches: readonly T[],
  instance: JsonValue,
  depthOf: (branch: T) => number,
): T | undefined {
  if (branches.length === 1) return branches[0];
  let candidates: readonly T[] = branches.filter(({ node }) => {
    const allowance = allowanceOf(node);
    return !allowance || allows(allowance, instance);
  });
  if (candidates.length > 1 && isObject(instance) && unmatchedTag(nodesOf(candidates), instance)) return undefined;
  candidates = best(candidates, ({ node }) => tagScore(node, instance));
  candidates = best(candidates, ({ node }) => knownProperties(node, instance));
  candidates = best(candidates, depthOf);
  return candidates.length === 1 ? candidates[0] : undefined;
}

const nodesOf = (branches: readonly { node: Subschema }[]): Subschema[] => branches.map(({ node }) => node);

/** A property for which every branch lists values, none of which is the instance's. */
export function unmatchedTag(
  branches: readonly Subschema[],
  instance: JsonObject,
): { name: string; values: JsonValue[] } | undefined {
  const tags = branches.map((branch) => tagsOf(branch, instance));
  for (const name of tags[0]?.keys() ?? []) {
    if (!tags.every((tag) => tag.has(name))) continue;
    const values = tags.flatMap((tag) => tag.get(name)!);
    if (!values.some((value) => equal(value, own(instance, name)))) return { name, values };
  }
  return undefined;
}

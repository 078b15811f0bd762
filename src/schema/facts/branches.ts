import { equal, isObject, own, type JsonObject, type JsonType, type JsonValue } from "../../json/index.js";
import type { Subschema } from "../graph/subschema.js";
import { declaredTypes, fitsTypes, listedValues } from "./types.js";

const MOST_CONJUNCTS = 64;
const DEEPEST_UNION = 3;

/** The first `most` subschemas of a list, in a time that doesn't grow with the subschema's other children. */
export function branchesOf(node: Subschema, keyword: string, most = Infinity): Subschema[] {
  const list = node.schema[keyword];
  const branches: Subschema[] = [];
  for (let at = 0; Array.isArray(list) && at < Math.min(list.length, most); at++) {
    const branch = node.child(keyword, at);
    if (branch) branches.push(branch);
  }
  return branches;
}

/** The subschemas that hold whenever this one does: itself, and those behind `$ref` and `allOf`. */
export function conjunctsOf(node: Subschema): Subschema[] {
  if (node.references.length === 0 && node.schema.allOf === undefined) return [node];
  const reached = new Set([node]);
  for (const member of reached) {
    if (reached.size > MOST_CONJUNCTS) break;
    if (member.target) reached.add(member.target);
    if (!member.refHidesSiblings) for (const child of branchesOf(member, "allOf", MOST_CONJUNCTS)) reached.add(child);
  }
  return [...reached].filter((member) => !member.refHidesSiblings);
}

/** What a subschema allows at most, as a list of types and values. */
export interface Allowance {
  types: readonly JsonType[];
  values: readonly JsonValue[];
}

/** The union of what the branches allow, if each of them says. */
export function allowanceOfAny(branches: readonly Subschema[], depth = 0): Allowance | undefined {
  const allowances: Allowance[] = [];
  for (const branch of branches) {
    const allowance = allowanceOf(branch, depth);
    if (!allowance) return undefined;
    allowances.push(allowance);
  }
  if (allowances.length === 0) return undefined;
  const types = [...new Set(allowances.flatMap((allowance) => allowance.types))];
  return { types, values: allowances.flatMap((allowance) => allowance.values) };
}

export function allowanceOf(node: Subschema, depth = 0): Allowance | undefined {
  const conjuncts = conjunctsOf(node);
  if (conjuncts.some(({ value }) => value === false)) return { types: [], values: [] };
  const values = conjuncts.map(({ schema }) => listedValues(schema)).find(Boolean);
  if (values) return { types: [], values };
  const types = conjuncts.map(({ schema }) => declaredTypes(schema)).find(Boolean);
  if (types) return { types, values: [] };
  const union = conjuncts.find((member) => member.has("anyOf") || member.has("oneOf"));
  if (!union || depth >= DEEPEST_UNION) return undefined;
  return allowanceOfAny(union.childrenOf(union.has("anyOf") ? "anyOf" : "oneOf"), depth + 1);
}

export function allows({ types, values }: Allowance, instance: JsonValue): boolean {
  return fitsTypes(instance, types) || values.some((value) => equal(value, instance));
}

/** The values that a branch lists for each of the instance's properties, where it lists any. */
export function tagsOf(node: Subschema, instance: JsonObject): Map<string, readonly JsonValue[]> {
  const tags = new Map<string, readonly JsonValue[]>();
  for (const member of conjunctsOf(node)) {
    if (!member.has("properties")) continue;
    for (const name of Object.keys(instance)) {
      const property = member.child("properties", name);
      const allowance = property && allowanceOf(property);
      if (allowance?.types.length === 0 && allowance.values.length > 0) tags.set(name, allowance.values);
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
  if (candidates.length > 1 && isObject(instance) && strayTag(nodesOf(candidates), instance)) return undefined;
  candidates = best(candidates, ({ node }) => tagScore(node, instance));
  candidates = best(candidates, ({ node }) => knownProperties(node, instance));
  candidates = best(candidates, depthOf);
  return candidates.length === 1 ? candidates[0] : undefined;
}

const nodesOf = (branches: readonly { node: Subschema }[]): Subschema[] => branches.map(({ node }) => node);

/** A property for which every branch lists values, none of which is the instance's. */
export function strayTag(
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

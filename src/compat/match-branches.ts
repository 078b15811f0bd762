// Pairs the branches of a union with those that the other schema has in its place, to say which one changed.
import { isObject, type JsonValue } from "../json/index.js";
import type { Solver } from "../reason/index.js";
import type { Subschema } from "../schema/index.js";
import type { Counterparts } from "./counterparts.js";

/** Branches that are tried for an overlap, the most alike first. */
const MOST_TRIED = 8;
const OVERLAP_STEPS = 5_000;

export interface BranchMatch {
  /** A branch of the accepting schema. Nothing if that has no union here. */
  accepting: Subschema | undefined;
  /** The branches of the refusing schema that stand for it. None if it is gone. */
  refusing: Subschema[];
}

const labelOf = ({ schema }: Subschema): JsonValue | undefined => schema.$ref ?? schema.title;

function namesIn(node: Subschema): string[] {
  const { properties, required } = (node.target ?? node).schema;
  return [
    ...(isObject(properties) ? Object.keys(properties) : []),
    ...(Array.isArray(required) ? required.map(String) : []),
  ];
}

function likeness(accepting: Subschema, refusing: Subschema): number {
  const label = labelOf(accepting);
  if (label !== undefined && label === labelOf(refusing)) return Infinity;
  const names = new Set(namesIn(accepting));
  return namesIn(refusing).filter((name) => names.has(name)).length + (accepting.key === refusing.key ? 0.5 : 0);
}

/** The branches of each side that the other has no twin of. */
function withoutTwins(
  accepting: readonly Subschema[],
  refusing: readonly Subschema[],
  solver: Solver,
): [Subschema[], Subschema[]] {
  const left = [...refusing];
  const unmatched = accepting.filter((branch) => {
    const twin = left.findIndex((other) => solver.areSame(branch, other));
    if (twin >= 0) left.splice(twin, 1);
    return twin < 0;
  });
  return [unmatched, left];
}

/** Branches that are the same on both sides are left out. */
export function matchBranches(
  branches: readonly Subschema[],
  counterparts: Counterparts,
  solver: Solver,
): BranchMatch[] {
  const overlaps = (...pass: Subschema[]): boolean =>
    solver.solve({ pass, steps: OVERLAP_STEPS }).kind !== "unsatisfiable";
  const unions = counterparts.openUnions().map((union) => ({ union, left: withoutTwins(union, branches, solver) }));
  const shareOfTwins = ({ union, left }: (typeof unions)[number]): number => 1 - left[0].length / union.length;
  const fitOf = (one: (typeof unions)[number]): number =>
    shareOfTwins(one) + Number(one.union[0]!.keyword === branches[0]!.keyword) / 100;
  const [best] = unions.sort((a, b) => fitOf(b) - fitOf(a));
  if (!best) {
    if (branches.some((branch) => counterparts.certain.some((node) => solver.areSame(node, branch)))) return [];
    return [{ accepting: undefined, refusing: branches.filter((branch) => overlaps(...counterparts.certain, branch)) }];
  }
  const [unmatched, changed] = best.left;
  return unmatched.map((accepting) => {
    const ranked = changed.map((branch) => ({ branch, score: likeness(accepting, branch) }));
    ranked.sort((a, b) => Number(b.score > a.score) - Number(b.score < a.score));
    const match = ranked
      .slice(0, MOST_TRIED)
      .find(({ branch, score }) => score === Infinity || overlaps(accepting, branch));
    return { accepting, refusing: match ? [match.branch] : [] };
  });
}

// Recursion without a way out: each instance would have to hold another, without end.
import { shortestWay } from "../../collections/cycles.js";
import { isNumber, toDouble, toPointer } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { memoOf, NO_KEYWORDS } from "../../schema/graph/subschema.js";
import type { Subschema } from "../../schema/index.js";
import type { Inquiry } from "./inquiry.js";
import { allAppliedAt, BRINGS_PARTS, CHOICE, CHOICES, decidingTraits, partsOf } from "./parts.js";

const DEEPEST = 100;

/** Whether an instance may have to hold another, by this subschema or one that it leads to. */
export const mayDemand = (node: Subschema): boolean =>
  (traitsOf(node) & (HAS.required | HAS.minItems | BRINGS_PARTS | CHOICE)) !== 0;

/** The subschemas of the properties and items that an instance must have. */
function demandedMembers(node: Subschema): Subschema[] {
  const parts = partsOf(node);
  const members: Subschema[] = [];
  const demand = (step: string | number): void => {
    for (const member of allAppliedAt(parts, step)) if (mayDemand(member)) members.push(member);
  };
  for (const part of parts) {
    const traits = decidingTraits(part);
    const { required, minItems } = traits & (HAS.required | HAS.minItems) ? part.schema : NO_KEYWORDS;
    if (Array.isArray(required)) for (const name of required) if (typeof name === "string") demand(name);
    if (isNumber(minItems) && toDouble(minItems) > 0) demand(0);
  }
  return members;
}

function choicesOf(node: Subschema): Subschema[][] {
  const choices: Subschema[][] = [];
  for (const part of partsOf(node)) {
    if (decidingTraits(part) & CHOICE) for (const choice of CHOICES) choices.push(branchesOf(part, choice));
  }
  return choices.filter(({ length }) => length > 0);
}

/** The subschemas from which the walk along demands may not end. Any other surely has an end, which is remembered. */
function endlessFrom(start: Subschema, inquiry: Inquiry): Set<Subschema> {
  const endless = new Set<Subschema>();
  function mayNotEnd(node: Subschema, depth: number): boolean {
    if (!mayDemand(node)) return false;
    if (node.target && traitsOf(node) === HAS.$ref && !mayDemand(node.target)) return false;
    const ending = memoOf<true>(node, endlessFrom);
    if (endless.has(node)) return true;
    if (ending.has(node) || depth > DEEPEST || !inquiry.affords(1 + (node.children.length >> 4))) return false;
    endless.add(node);
    const goesOn = (next: Subschema): boolean => mayNotEnd(next, depth + 1);
    if (demandedMembers(node).some(goesOn) || choicesOf(node).some((branches) => branches.every(goesOn))) return true;
    endless.delete(node);
    ending.set(node, true);
    return false;
  }
  return mayNotEnd(start, 0) ? endless : new Set();
}

const addressOf = ({ document, path }: Subschema): string => `${document.uri}#${toPointer(path)}`;

/** The subschemas on the way from a target of references back to itself, if nothing passes it. One member of a cycle answers. */
export function endlessRecursion(node: Subschema, inquiry: Inquiry): Subschema[] | undefined {
  const endless = endlessFrom(node, inquiry);
  if (endless.size === 0) return undefined;
  const onward = (from: Subschema): Subschema[] =>
    [...demandedMembers(from), ...choicesOf(from).flat()].filter((next) => endless.has(next));
  const way = shortestWay(node, onward, (next) => next !== node && partsOf(next).includes(node));
  if (!way || way.every(({ inPlace }) => inPlace)) return undefined;
  const holders = way.flatMap(partsOf).filter((part) => part.referrers.length > 0 && part.children.length > 0);
  const isOnCycle = (part: Subschema): boolean => way.some(({ parent }) => parent === part);
  if (
    holders.some((part) => isOnCycle(part) && addressOf(part) < addressOf(node) && endlessFrom(part, inquiry).size > 0)
  )
    return undefined;
  return inquiry.proofAgainst([node]) && way;
}

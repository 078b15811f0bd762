// What holds for an instance by the time that a subschema applies to it.
import { addTo } from "../../collections/maps.js";
import { equalityKey } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { memoized, type Subschema } from "../../schema/index.js";
import {
  allAppliedAt,
  CHOICE,
  decidingTraits,
  BRINGS_PARTS,
  DESCRIBES_MEMBERS,
  joined,
  NO_PARTS,
  OWN_SAY,
  partsOf,
  type Parts,
} from "./parts.js";

const MOST_USES = 8;
const MOST_TWINS = 4;

/** The subschema's parts, and those around it. */
export const inForceAt = memoized((node): Parts => joined(partsOf(node), contextOf(node)));

/**
 * Whether `part` is something that `node` builds on. The opposite is a narrowing: a subschema that is written into the
 * `allOf` of `node`, or after it in the same `allOf`, or as the test that leads to it.
 */
export function isBaseOf(part: Subschema, node: Subschema): boolean {
  if (part === node || part.keyword === "if") return false;
  if (part.keyword !== "allOf") return true;
  let outer = part;
  for (; outer.keyword === "allOf"; outer = outer.parent!) {
    if (outer.parent === node) return false;
    if (outer.parent === node.parent && node.keyword === "allOf") return Number(outer.key) < Number(node.key);
  }
  return outer.keyword !== "if";
}

/** The branches of an `allOf` that have a `then`, by their `if`. */
const branchesByCondition = memoized((node) => {
  const groups = new Map<string, Subschema[]>();
  for (const branch of branchesOf(node, "allOf")) {
    if (branch.child("if") && branch.child("then")) addTo(groups, equalityKey(branch.schema.if!), branch);
  }
  const repeated = [...groups.values()].filter(({ length }) => length > 1);
  return new Map(repeated.flatMap((group) => group.map((branch) => [branch, group])));
});

/** The `then` of each earlier branch of the same `allOf` with an equal `if`. */
function twinsOf(holder: Subschema): Subschema[] {
  if (holder.keyword !== "allOf" || holder.parent!.document.resources.length > 1) return [];
  const group = branchesByCondition(holder.parent!).get(holder) ?? [];
  const earlier = group.slice(0, MOST_TWINS).filter(({ key }) => Number(key) < Number(holder.key));
  return earlier.map((branch) => branch.child("then")!);
}

function stepTo({ keyword, key }: Subschema): string | number | undefined {
  if (keyword === "properties") return String(key);
  return keyword === "items" && key === undefined ? Infinity : undefined;
}

const contextOfThen = memoized((node): Parts => {
  const parent = node.parent!;
  const condition = parent.child("if");
  return joined(inForceAt(parent), ...[...(condition ? [condition] : []), ...twinsOf(parent)].map(partsOf));
});

/** The parts around a subschema that may describe its properties or items too. */
const describersAt = memoized((node): Parts => {
  return inForceAt(node).filter((part) => traitsOf(part) & DESCRIBES_MEMBERS && isBaseOf(part, node));
});

function contextOfMember(node: Subschema, step: string | number): Parts {
  const describers = describersAt(node.parent!);
  return describers.length === 0 ? NO_PARTS : joined(...allAppliedAt(describers, step).map(partsOf));
}

/** Whether another subschema may describe the same property or item. In most schemas none does. */
function hasCompany(node: Subschema): boolean {
  for (let inner = node; !inner.isEntryPoint; inner = inner.parent!) {
    const traits = traitsOf(inner.parent!);
    if (traits & BRINGS_PARTS || (inner.inPlace && traits & DESCRIBES_MEMBERS)) return true;
  }
  return false;
}

/**
 * The parts that hold around a subschema: its parent's, those of the `if` that leads to it, and for a property or the
 * items what the parent's bases say of the same. None if a reference enters here, since each use has its own.
 */
export function contextOf(node: Subschema): Parts {
  if (node.isEntryPoint || node.parent!.refHidesSiblings) return NO_PARTS;
  if (node.inPlace) return node.keyword === "then" ? contextOfThen(node) : inForceAt(node.parent!);
  const step = stepTo(node);
  return step !== undefined && hasCompany(node) ? contextOfMember(node, step) : NO_PARTS;
}

/** The kinds of keyword that hold around each branch of a choice, apart from the choice itself. */
export function traitsAroundBranches(holder: Subschema): number {
  const own = decidingTraits(holder);
  let traits = (own & CHOICE) === CHOICE ? own : own & ~CHOICE;
  for (let inner = holder, parts = inForceAt(holder), at = 0; at < parts.length; at++) {
    const part = parts[at]!;
    if (part === holder) continue;
    // The choices on the way here are settled.
    const isOnTheWay = part === inner.parent && (inner.keyword === "anyOf" || inner.keyword === "oneOf");
    traits |= decidingTraits(part) & (isOnTheWay ? ~HAS[inner.keyword as "anyOf"] : -1);
    if (part === inner.parent) inner = part;
  }
  return traits & OWN_SAY;
}

/** What holds at each use of the definition that a subschema applies in place of, if there are few and each adds something. */
export const partsAtUses = memoized((node): Parts[] => {
  if (node.inPlace && !node.isEntryPoint) return partsAtUses(node.parent!);
  const { referrers, document } = node;
  if (!node.isDefinition || referrers.length > MOST_USES) return [];
  const uses: Parts[] = [];
  for (const { from, keyword } of referrers) {
    if (from.document !== document || keyword !== "$ref") return [];
    if (traitsOf(from) === HAS.$ref && contextOf(from).length === 0) return [];
    const parts = inForceAt(from);
    const own = partsOf(node);
    if (!parts.some((part) => decidingTraits(part) & ~CHOICE && !own.includes(part))) return [];
    uses.push(parts);
  }
  return uses;
});

// What holds for an instance by the time that a subschema applies to it.
import { addTo } from "../../collections/maps.js";
import { equalityKey } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { memoized, type Subschema } from "../../schema/index.js";
import { appliedAt, BRINGS_PARTS, DESCRIBES_MEMBERS, joined, NO_PARTS, partsOf, type Parts } from "./parts.js";

const MOST_USES = 8;
const MOST_TWINS = 4;

/** The subschema's parts, and those around it. */
export const inForceAt = (node: Subschema): Parts => joined(partsOf(node), contextOf(node));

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

const sharedContext = memoized((node): Parts => {
  const parent = node.parent!;
  const outer = inForceAt(parent);
  if (node.keyword === "then") {
    const condition = parent.child("if");
    return joined(outer, ...[...(condition ? [condition] : []), ...twinsOf(parent)].map(partsOf));
  }
  if (node.inPlace) return outer;
  const step = stepTo(node)!;
  const peers = outer.flatMap((part) => (isBaseOf(part, parent) ? appliedAt(part, step) : NO_PARTS));
  return joined(...peers.map(partsOf));
});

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
  return node.inPlace || (stepTo(node) !== undefined && hasCompany(node)) ? sharedContext(node) : NO_PARTS;
}

/** If the subschema applies in place below a definition with a few uses, its context at each. */
export function contextsAtUses(node: Subschema): Parts[] {
  let outer = node;
  while (outer.inPlace && !outer.isEntryPoint) outer = outer.parent!;
  const { referrers, document } = outer;
  if (!outer.isDefinition || referrers.length > MOST_USES) return [];
  if (referrers.some(({ from, keyword }) => from.document !== document || keyword !== "$ref")) return [];
  // Most uses are a bare reference below a property, which adds nothing.
  if (referrers.some(({ from }) => traitsOf(from) === HAS.$ref && contextOf(from).length === 0 && outer === node.parent)) return [];
  return referrers.map(({ from }) => joined(contextOf(node), inForceAt(from)));
}

import { isInTest } from "../schema/facts/conditions.js";
import { mayBe } from "../schema/facts/possible-types.js";
import { HAS, traitsOf } from "../schema/facts/traits.js";
import { memoized, type Subschema } from "../schema/index.js";
import {
  barrierOfAll,
  choicesOf,
  hasBarriers,
  hasOwnBarrier,
  ownBarrier,
  rejectsAll,
  type Barrier,
  type Effort,
} from "./closed-objects.js";

/** A property that one part of a subschema asks for, and another keeps out. */
export interface Clash {
  name: string;
  /** The subschema that declares or requires it. */
  claimant: Subschema;
  /** What brings the claimant: the subschema itself, its target or one of its branches. */
  claimantHead: Subschema;
  barrier: Barrier;
  barrierHead: Subschema;
  /** Whether it holds for every object, and not only within one branch. */
  isCertain: boolean;
}

interface Wall {
  heads: readonly Subschema[];
  isCertain: boolean;
}

interface Claimant {
  node: Subschema;
  isCertain: boolean;
  /** It lies in a schema that several references point at. */
  isShared: boolean;
}

const MOST_CLAIMANTS = 48;
const BRANCHING = new Set(["allOf", "anyOf", "oneOf", "dependencies", "dependentSchemas"]);

const appliedChildren = memoized((node) => {
  if (node.refHidesSiblings) return [];
  return node.children.filter(({ inPlace, keyword, isLinted }) => {
    return (
      inPlace && isLinted && (BRANCHING.has(keyword!) || ((keyword === "then" || keyword === "else") && node.has("if")))
    );
  });
});

/** A branch or target, and what applies in place below it. */
function claimantsOf(head: Subschema, isCertain: boolean, isShared: boolean): Claimant[] {
  const claimants: Claimant[] = mayBe(head, "object") ? [{ node: head, isCertain, isShared }] : [];
  const add = (claimant: Claimant): void => {
    if (claimants.length < MOST_CLAIMANTS && !claimants.some(({ node }) => node === claimant.node))
      claimants.push(claimant);
  };
  for (const { node, ...facts } of claimants) {
    if (node.target) add({ ...facts, node: node.target, isShared: facts.isShared || node.target.referrers.length > 1 });
    for (const child of appliedChildren(node).slice(0, MOST_CLAIMANTS)) {
      if (child.keyword === "allOf") add({ ...facts, node: child });
      // Each user of a shared schema may want only some of its options.
      else if (!facts.isShared && mayBe(child, "object")) add({ ...facts, node: child, isCertain: false });
    }
  }
  return claimants.filter(({ node }) => !node.refHidesSiblings);
}

function wallsOf(node: Subschema, heads: readonly Subschema[]): Wall[] {
  const walls: Wall[] = hasOwnBarrier(node) ? [{ heads: [node], isCertain: true }] : [];
  const closed = heads.filter(
    (head) => !head.keyword?.startsWith("dependen") && hasBarriers(head) && mayBe(head, "object"),
  );
  if (closed.length === 0) return walls;
  for (const branches of choicesOf(node))
    if (branches.every(hasBarriers)) walls.push({ heads: branches, isCertain: true });
  for (const head of closed) walls.push({ heads: [head], isCertain: alwaysApplies(node, head) });
  return walls;
}

const alwaysApplies = (node: Subschema, head: Subschema): boolean =>
  head === node || head === node.target || head.keyword === "allOf";

/** Two parts of one branch are reported in that branch, and branches of one choice never meet. */
function meets(node: Subschema, wall: Wall, head: Subschema): boolean {
  const other = wall.heads[0]!;
  if (other === head) return head === node;
  if (alwaysApplies(node, other) || alwaysApplies(node, head)) return true;
  const choiceOf = ({ keyword }: Subschema): unknown => (keyword === "else" ? "then" : keyword);
  return wall.isCertain && choiceOf(other) !== choiceOf(head);
}

function* namesOf(claimant: Subschema, kind: "required" | "declared", effort: Effort): Generator<string> {
  const { required } = claimant.schema;
  if (kind === "required") {
    for (const name of Array.isArray(required) ? required : []) {
      if (--effort.left < 0) return;
      if (typeof name === "string") yield name;
    }
  } else if (claimant.has("properties")) {
    for (const child of claimant.children) {
      if (--effort.left < 0) return;
      if (child.keyword === "properties" && !rejectsAll(child)) yield String(child.key);
    }
  }
}

const MAY_BRANCH = HAS.allOf | HAS.anyOf | HAS.oneOf | HAS.not | HAS.condition | HAS.dependencies | HAS.other;

/** The clashes between the subschema's own keywords, its target and its branches, one for each name. */
export function propertyClashes(node: Subschema, kind: "required" | "declared"): Clash[] {
  const traits = traitsOf(node);
  const mayHaveBranches = (traits & MAY_BRANCH) !== 0;
  if (!mayHaveBranches && (traits === HAS.$ref || !(traits & (HAS.$ref | HAS.required)))) return [];
  if (node.refHidesSiblings) return [];
  const { required } = node.schema;
  const hasBranches = mayHaveBranches && node.children.some(({ inPlace }) => inPlace);
  // Without branches a clash needs a claim of the subschema's own, or a barrier of its own against its target.
  const hasClaim = kind === "required" ? required !== undefined : node.target !== undefined && node.has("properties");
  if (!hasBranches && !hasClaim && !(node.target && hasOwnBarrier(node))) return [];
  // The branches of a lone choice never meet.
  if (!(traits & ~(HAS.type | HAS.anyOf)) || !(traits & ~(HAS.type | HAS.oneOf))) return [];
  const heads = [...(node.target ? [node.target] : []), ...(hasBranches ? appliedChildren(node) : [])];
  const walls = wallsOf(node, heads).filter(({ isCertain }) => isCertain || kind === "required");
  if (walls.length === 0) return [];

  const clashes = new Map<string, Clash>();
  const effort = { left: 4000 + 40 * node.children.length + (Array.isArray(required) ? 10 * required.length : 0) };
  for (const head of [node, ...heads]) {
    if ((effort.left -= walls.length) < 0) break;
    const facing = walls.filter((wall) => meets(node, wall, head) && (kind === "required" || wall.heads[0] !== head));
    if (facing.length === 0) continue;
    const isShared = head === node.target && head.referrers.length > 1;
    const claimants =
      head === node ? [{ node, isCertain: true }] : claimantsOf(head, alwaysApplies(node, head), isShared);
    for (const claimant of claimants) {
      for (const name of namesOf(claimant.node, kind, effort)) {
        for (const wall of facing) {
          if (clashes.has(name) || --effort.left < 0) break;
          if (!wall.isCertain && !claimant.isCertain) continue;
          const barrierHead = wall.heads[0]!;
          const barrier =
            barrierHead === node ? ownBarrier(node, name, effort) : barrierOfAll(wall.heads, name, effort);
          if (!barrier) continue;
          // Ruling a property out by name narrows a schema on purpose, unless nothing is left.
          const isByName = barrier.keyword === "properties" || barrier.keyword === "propertyNames";
          if (isByName && (kind === "declared" || !claimant.isCertain)) continue;
          const isCertain = wall.isCertain && claimant.isCertain;
          clashes.set(name, { name, claimant: claimant.node, claimantHead: head, barrier, barrierHead, isCertain });
        }
      }
    }
  }
  return clashes.size === 0 || isInTest(node) || !mayBe(node, "object") ? [] : [...clashes.values()];
}

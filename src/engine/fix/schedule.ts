import { pathsOf, type Path } from "../../json/index.js";
import type { Rule } from "../../rule/index.js";
import type { JudgedFix } from "./judge.js";
import { PathTree } from "./path-tree.js";
import { shiftsOf } from "./targets.js";

interface Claim {
  /** The rule that fixes the subschema here. */
  fixedBy?: Rule;
  /** A fix below counts on the subschema here as it is. */
  isReliedOn?: boolean;
  /** An edit replaces, moves or removes what is here. */
  isTaken?: boolean;
  /** An edit of a subschema above reaches through here. */
  isEntered?: boolean;
  /** The lowest index at which the list here gains or loses an item. */
  shiftedFrom?: number;
}

type Claims = PathTree<Claim>;

function clashesAlong(claims: Claims, path: Path): boolean {
  let tree: Claims | undefined = claims;
  for (const step of path) {
    if (typeof step === "number" && step >= (tree.mark?.shiftedFrom ?? Infinity)) return true;
    tree = tree.child(step);
    if (!tree) return false;
    if (tree.mark?.isTaken || tree.mark?.fixedBy) return true;
  }
  return true;
}

function clashes(claims: Claims, { rule, fix, base, context }: JudgedFix): boolean {
  let tree: Claims | undefined = claims;
  for (let depth = 0; tree && depth < base.length; depth++) {
    if (tree.mark?.isTaken || (depth >= context.length && tree.mark?.fixedBy)) return true;
    tree = tree.child(base[depth]!);
  }
  if (!tree) return false;
  const { fixedBy = rule, isReliedOn, isTaken, isEntered } = tree.mark ?? {};
  if (fixedBy !== rule || isReliedOn || isTaken || isEntered) return true;
  return fix.edits.some((edit) => pathsOf(edit).some((path) => clashesAlong(tree, path)));
}

function claim(claims: Claims, { rule, fix, base, context }: JudgedFix): void {
  const markOf = (tree: Claims): Claim => (tree.mark ??= {});
  let own = claims;
  base.forEach((step, depth) => {
    if (depth >= context.length) markOf(own).isReliedOn = true;
    own = own.growChild(step);
  });
  markOf(own).fixedBy = rule;
  for (const edit of fix.edits) {
    for (const path of pathsOf(edit)) {
      let tree = own;
      for (const step of path) markOf((tree = tree.growChild(step))).isEntered = true;
      markOf(tree).isTaken = true;
    }
    for (const item of shiftsOf(edit)) {
      const list = markOf(own.grow(item.slice(0, -1)));
      list.shiftedFrom = Math.min(list.shiftedFrom ?? Infinity, item.at(-1) as number);
    }
  }
}

const rankOf = ({ rule }: JudgedFix): number => (rule.severity === "error" ? 0 : 1);

/** The fixes that can go in one pass, in an order in which none shifts what a later one names. The rest wait. */
export function schedule(fixes: readonly JudgedFix[]): JudgedFix[] {
  const claims: Claims = new PathTree();
  // Outer fixes win, as they may remove what inner ones would edit. Then bugs. One rule's go from last to first.
  const byPriority = fixes.toReversed().sort((a, b) => {
    return (
      a.base.length - b.base.length ||
      rankOf(a) - rankOf(b) ||
      Number(a.rule.id > b.rule.id) - Number(a.rule.id < b.rule.id)
    );
  });
  const chosen = byPriority.filter((fix) => {
    if (clashes(claims, fix)) return false;
    claim(claims, fix);
    return true;
  });
  return chosen.sort((a, b) => b.base.length - a.base.length);
}

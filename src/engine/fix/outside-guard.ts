import { stepInto, type Path } from "../../json/index.js";
import type { Fix } from "../../rule/index.js";
import type { Subschema } from "../../schema/index.js";
import type { OutsidePointer } from "../edit/outside.js";
import { PathTree } from "./path-tree.js";
import { disturbanceOf, targetBetween } from "./targets.js";

/** False if the fix only sets keywords of its own subschema, or removes ones that hold a plain value such as a type. */
function mayShift({ value }: Subschema, { edits, reliesOn }: Fix): boolean {
  const holdsMore = ([key]: Path): boolean => typeof (stepInto(value, key!) ?? 0) === "object";
  return (
    reliesOn !== undefined ||
    edits.some(({ kind, path }) => (kind !== "set" && kind !== "remove") || path.length !== 1 || holdsMore(path))
  );
}

/**
 * Answers with the outside pointer that keeps a fix from being made. It asks for `pointers` only when a fix shifts
 * something, since finding them means reading the whole project.
 */
export function outsideGuard(
  pointers: () => readonly OutsidePointer[],
): (node: Subschema, fix: Fix) => OutsidePointer | undefined {
  let targets: PathTree<OutsidePointer> | undefined;
  return (node, fix) => {
    if (targets?.isEmpty || !mayShift(node, fix)) return undefined;
    if (!targets) {
      targets = new PathTree();
      for (const pointer of pointers()) targets.grow(pointer.path).mark ??= pointer;
    }
    const { editedInside, moved, removed } = disturbanceOf(targets, node.path, fix.edits);
    const disturbed = moved[0] ?? removed[0];
    if (disturbed || fix.safety === "unsafe") return disturbed;
    return editedInside ?? (fix.reliesOn && targetBetween(fix.reliesOn, node, targets));
  };
}

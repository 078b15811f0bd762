import { applyEdits, followTokens, parsePointer, type Edit } from "../../json/index.js";
import type { SchemaDocument, Subschema } from "../../schema/index.js";
import { PathTree } from "./path-tree.js";

/** The tokens of each pointer that leads nowhere, from the document's root, marked at the last place that it reaches. */
export type DeadPointers = PathTree<string[][]>;

export function deadPointersInto({ incoming }: SchemaDocument): DeadPointers {
  const dead: DeadPointers = new PathTree();
  for (const { resolution, fragment } of incoming) {
    if (resolution.kind !== "no-fragment") continue;
    const tokens = parsePointer(fragment);
    if (tokens)
      (dead.grow(resolution.path).mark ??= []).push([...resolution.resource.root.path.map(String), ...tokens]);
  }
  return dead;
}

/** Whether the edits of a subschema give a dead pointer a target by chance, and so hide the fault. */
export function revivesPointer(dead: DeadPointers, node: Subschema, edits: readonly Edit[]): boolean {
  if (dead.isEmpty) return false;
  const { path } = node;
  const pointers = dead.find(path)?.marks().flat();
  if (!pointers?.length) return false;
  const edited = applyEdits(node.value, edits);
  return pointers.some(
    (tokens) => path.length + followTokens(edited, tokens.slice(path.length)).path.length === tokens.length,
  );
}

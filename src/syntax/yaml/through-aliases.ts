// Takes edits to the places that aliases and merge keys stand for to the one place where the text is written.
import { samePath, stringify, toPointer, type Edit, type Path } from "../../json/index.js";
import { ownMember, resolved, type MappingNode, type Member, type Node } from "./tree.js";

/** Where each anchored node is written. */
function anchorPaths(root: Node): Map<Node, Path> {
  const paths = new Map<Node, Path>();
  const pending: [Node, Path][] = [[root, []]];
  for (const [node, path] of pending) {
    if (node.isAliased) paths.set(node, path);
    if (node.kind !== "mapping" && node.kind !== "sequence") continue;
    node.members.forEach((member, at) => {
      const step = node.kind === "sequence" ? at : member.name;
      if (step !== undefined) pending.push([member.node, [...path, step]]);
    });
  }
  return paths;
}

/** The mappings through which `node` has a key by merging. It is written in the last. */
function suppliersOf(node: MappingNode, key: string): MappingNode[] {
  const next = node.named.has(key) ? undefined : node.merged?.get(key);
  return next ? [next, ...suppliersOf(next, key)] : [];
}

const takenBy = (edit: Edit): Path | undefined =>
  edit.kind === "move" ? edit.from : edit.kind === "remove" || edit.kind === "rename" ? edit.path : undefined;

function identityOf(edit: Edit): string {
  const more = edit.kind === "move" ? toPointer(edit.from) : edit.kind === "rename" ? edit.key : "";
  return `${edit.kind} ${toPointer(edit.path)} ${"value" in edit ? stringify(edit.value) : more}`;
}

export function throughAliases(root: Member, edits: readonly Edit[]): { written: Edit[]; anchors: Path[] } {
  const paths = anchorPaths(root.node);
  const passed = new Set<Path>();
  /** By their pointers, the mappings that give up a merged key, with the one that they have it from. */
  const givers = new Map<string, MappingNode>();

  /** The pointers of the new keys that such a mapping fills from keys of its own. */
  const kept = new Set<string>();

  function enter(anchored: Node, otherwise: Path): Path {
    const path = paths.get(anchored);
    if (path) passed.add(path);
    return path ?? otherwise;
  }

  /** The same place, by way of the anchors. The last step names a member, so an alias there stays what it is. */
  function writtenPath(path: Path, takes: boolean): Path {
    let [node, written]: [Node | undefined, Path] = [root.node, []];
    for (const [at, step] of path.entries()) {
      if (!node) return [...written, ...path.slice(at)];
      if (node.kind === "alias") [node, written] = [resolved(node), enter(resolved(node), written)];
      if (node.kind === "mapping" && node.merged && typeof step === "string" && !node.named.has(step)) {
        const [holder, isLast] = [toPointer(path.slice(0, at)), at === path.length - 1];
        const suppliers: MappingNode[] = suppliersOf(node, step);
        if (suppliers.length > 0 && isLast && takes) givers.set(holder, suppliers.at(-1)!);
        // A key that is only set overrides the merged one, unless it takes the place of one that goes.
        const giver = kept.has(toPointer(path.slice(0, at + 1))) ? undefined : givers.get(holder);
        const overrides = isLast && step !== "$ref" && !giver;
        const homes: MappingNode[] = overrides ? [] : suppliers.length === 0 && giver ? [giver] : suppliers;
        for (const home of homes) written = enter(home, written);
        node = homes.at(-1) ?? node;
      }
      [node, written] = [ownMember(node, step)?.node, [...written, step]];
    }
    return written;
  }

  for (const edit of edits) {
    const taken = takenBy(edit);
    if (!taken) continue;
    const staysHome = samePath(writtenPath(taken, true), taken);
    if (staysHome && edit.kind === "move") kept.add(toPointer(edit.path.slice(0, taken.length)));
  }
  const placed = edits.map((edit) => {
    const path = writtenPath(edit.path, takenBy(edit) === edit.path);
    const there: Edit =
      edit.kind === "move" ? { ...edit, path, from: writtenPath(edit.from, true) } : { ...edit, path };
    const identity = identityOf(there);
    return { there, identity, isOwn: identity === identityOf(edit) };
  });
  const done = new Set(placed.filter(({ isOwn }) => isOwn).map(({ identity }) => identity));
  const written = placed.filter(({ identity, isOwn }) => isOwn || done.size < done.add(identity).size);
  return { written: written.map(({ there }) => there), anchors: [...passed] };
}

// Which changes leave every other use of an anchor as it is.
import { partitionPoint } from "../../collections/search.js";
import type { Edit, Path, Step } from "../../json/index.js";
import type { Span } from "../source.js";
import type { Stream } from "./read.js";
import { ownMember, type AliasNode, type Member, type Node } from "./tree.js";

export interface Anchors {
  aliases: readonly AliasNode[];
  /** The anchored nodes that an alias refers to. */
  used: readonly Node[];
  /** Those whose name is given twice, so that their order decides what an alias means. */
  reused: readonly Node[];
  hasMerges: boolean;
}

export function anchorsOf({ aliases, anchored, hasMerges }: Stream): Anchors {
  const counts = new Map<string | undefined, number>();
  for (const { anchor } of anchored) counts.set(anchor, (counts.get(anchor) ?? 0) + 1);
  const reused = anchored.filter(({ anchor }) => counts.get(anchor)! > 1);
  return { aliases, used: anchored.filter((node) => node.isAliased), reused, hasMerges };
}

function firstFrom(sorted: readonly Span[], offset: number): number {
  return partitionPoint(sorted, ({ start }) => start < offset);
}

/** The spans that start in a member, or in its value. An omitted value starts where it ends. */
export function within<T extends Span>(sorted: readonly T[], part: Member | Node): T[] {
  const end = "node" in part ? part.node.end : part.end;
  return sorted.slice(firstFrom(sorted, part.start), firstFrom(sorted, end + 1));
}

/** A value as the edits so far left it. A new one has no member. */
interface View {
  member: Member | undefined;
  /** The members that were reached, by their name or by their index as written. */
  named: Map<Step, View>;
  /** The items up to the last splice, where a number is an index as written. The rest go on from `nextItem`. */
  items: (View | number)[];
  nextItem: number;
}

const viewOf = (member?: Member): View => ({ member, named: new Map(), items: [], nextItem: 0 });

function childOf(view: View, step: Step): View {
  const written = typeof step === "string" ? step : (view.items[step] ?? view.nextItem + step - view.items.length);
  if (typeof written === "object") return written;
  if (!view.named.has(written)) view.named.set(written, viewOf(view.member && ownMember(view.member.node, written)));
  return view.named.get(written)!;
}

function splice(view: View, index: number, count: number, ...added: View[]): void {
  while (view.items.length <= index) view.items.push(view.nextItem++);
  view.items.splice(index, count, ...added);
}

const isMerged = (node: Node | undefined, step: Step): boolean =>
  node?.kind === "mapping" && typeof step === "string" && (node.merged?.has(step) ?? false);

/** The views from the root down to `path`, unless the way leads through text that has another use. */
function descend(root: View, path: Path): View[] | undefined {
  const views = [root];
  for (const step of path) {
    const view = views.at(-1)!;
    const node = view.member?.node;
    if (node && (node.kind === "alias" || node.isAliased || (isMerged(node, step) && !ownMember(node, step)))) {
      return undefined;
    }
    views.push(childOf(view, step));
  }
  return views;
}

/** The written node that holds every edit, so that nothing moves to a place in front of it. */
function scopeOf(root: Member, edits: readonly Edit[]): Node {
  const paths = edits.flatMap((edit) => {
    // With `before`, a key can land anywhere in its mapping.
    const path = "before" in edit && edit.before !== undefined ? edit.path.slice(0, -1) : edit.path;
    return edit.kind === "move" ? [edit.from, path] : [path];
  });
  let { node } = root;
  for (let depth = 0; ; depth++) {
    const step = paths[0]![depth];
    const isShared = paths.every((path) => depth < path.length && path[depth] === step);
    const member = isShared ? ownMember(node, step!) : undefined;
    if (!member) return node;
    node = member.node;
  }
}

export function canEdit(anchors: Anchors, rootMember: Member, edits: readonly Edit[]): boolean {
  if (anchors.aliases.length === 0 && !anchors.hasMerges) return true;
  const root = viewOf(rootMember);
  const holdsUsed = (part: Member | Node | undefined): boolean => !!part && within(anchors.used, part).length > 0;
  let scope: Node | undefined;

  function take(path: Path): View | undefined {
    const [holder, view] = descend(root, path)?.slice(-2) ?? [];
    const step = path.at(-1)!;
    if (!holder || !view || isMerged(holder.member?.node, step)) return undefined;
    if (typeof step === "number") splice(holder, step, 1);
    else holder.named.set(step, viewOf());
    return view;
  }

  function put(path: Path, view: View, inserts: boolean): boolean {
    const views = descend(root, path);
    if (!views || (!inserts && holdsUsed(views.at(-1)!.member?.node))) return false;
    const [holder, step] = [views.at(-2), path.at(-1)!];
    if (!holder) Object.assign(root, view);
    else if (typeof step === "number") splice(holder, step, inserts ? 0 : 1, view);
    else holder.named.set(step, view);
    return true;
  }

  function canMove({ member }: View): boolean {
    if (!member) return true;
    if (holdsUsed(member) || within(anchors.reused, member).length > 0) return false;
    const start = (scope ??= scopeOf(rootMember, edits)).start;
    const isSettled = ({ target }: AliasNode): boolean => target.start < start;
    const aliases = within(anchors.aliases, member);
    return aliases.length === 0 || (aliases.every(isSettled) && within(anchors.reused, scope).length === 0);
  }

  return edits.every((edit) => {
    if (edit.kind === "set" || edit.kind === "insert") return put(edit.path, viewOf(), edit.kind === "insert");
    const view = take(edit.kind === "move" ? edit.from : edit.path);
    if (!view) return false;
    if (edit.kind === "remove") return !holdsUsed(view.member);
    if (edit.kind === "move") return canMove(view) && put(edit.path, view, edit.inserts);
    return !view.member?.key?.isAliased && put([...edit.path.slice(0, -1), edit.key], view, false);
  });
}

/** Whether the members, in their new order, still give every alias the anchor that it has. */
export function canReorder(anchors: Anchors, mapping: Node, members: readonly Member[]): boolean {
  if (within(anchors.aliases, mapping).length === 0 && within(anchors.used, mapping).length === 0) return true;
  if (within(anchors.reused, mapping).some((node) => node !== mapping)) return false;
  const ahead = new Set(within(anchors.used, mapping));
  return members.every((member) => {
    for (const node of within(anchors.used, member)) ahead.delete(node);
    return !within(anchors.aliases, member).some(({ target }) => ahead.has(target));
  });
}

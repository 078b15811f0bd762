import type { KeyOrder } from "../source.js";
import { canReorder, type Anchors } from "./anchors.js";
import { entryAt } from "./change.js";
import { hasComment, leadingBlanks, type Branch, type DraftDocument } from "./draft.js";
import { ownMember, type Member, type Node } from "./tree.js";

/** Empty lines and the spacing between brackets stay where they are, and comments go with their key. */
function rearrange(branch: Branch, order: readonly number[]): void {
  const { entries } = branch;
  const blanks = entries.map(({ above }) => above.splice(0, leadingBlanks(above)));
  const leads = entries.map(({ lead }) => (hasComment(lead) ? undefined : lead));
  branch.entries = order.map((from, to) => {
    const entry = entries[from]!;
    entry.above = [...blanks[to]!, ...entry.above];
    if (!hasComment(entry.lead)) entry.lead = leads[to];
    return entry;
  });
}

export function reorder(document: DraftDocument, root: Member, anchors: Anchors, { path, keys }: KeyOrder): void {
  let node: Node | undefined = root.node;
  for (const step of path) node &&= ownMember(node, step)?.node;
  if (node?.kind !== "mapping") return;
  const { members, named } = node;
  const indexes = new Map(members.map((member, at) => [member, at]));
  const sorted = [...new Set(keys)].flatMap((key) => named.get(key) ?? []);
  // With a repeated key, the order decides which value counts.
  if (sorted.length !== members.filter(({ name }) => name !== undefined).length) return;
  let next = 0;
  const arranged = members.map((member) => (member.name === undefined ? member : sorted[next++]!));
  if (arranged.every((member, at) => member === members[at]) || !canReorder(anchors, node, arranged)) return;
  const order = arranged.map((member) => indexes.get(member)!);
  rearrange(entryAt(document, path)!.value as Branch, order);
}

import {
  isComment,
  spacingOf,
  type Branch,
  type Draft,
  type DraftDocument,
  type Entry,
  type Frame,
  type Habits,
  type Note,
} from "./draft.js";
import type { CollectionNode, Member } from "./tree.js";

interface Cutter {
  /** Ends in a line break. */
  text: string;
  /** The start of the first line that is not cut yet. */
  cursor: number;
  /** The first example of each habit. */
  seen: Partial<Habits>;
}

const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);

function cutLineEnd(cutter: Cutter, from: number): { trailing: string; eol: string } {
  const end = cutter.text.indexOf("\n", from);
  const eol = end > from && cutter.text[end - 1] === "\r" ? "\r\n" : "\n";
  cutter.cursor = end + 1;
  return { trailing: cutter.text.slice(from, cutter.cursor - eol.length), eol };
}

function cutNotes(cutter: Cutter, until: number, column: number): Note[] {
  const notes: Note[] = [];
  while (cutter.cursor < until) {
    const { trailing: line, eol } = cutLineEnd(cutter, cutter.cursor);
    const indent = line.trim() === "" ? 0 : line.search(/[^ ]/);
    notes.push({ offset: indent - column, text: line.slice(indent), eol });
  }
  return notes;
}

function cutValue(cutter: Cutter, member: Member, parent: number): Draft {
  const { node } = member;
  const properties = member.properties.map(({ start, end }) => cutter.text.slice(start, end));
  if (node.kind === "mapping" || node.kind === "sequence") {
    const branch: Branch = { kind: node.kind, style: node.style, column: node.column, entries: [], properties, parent };
    if (node.style === "block") branch.entries = cutBlock(cutter, node);
    else cutFlow(cutter, node, branch, parent);
    return branch;
  }
  const style = node.kind === "alias" ? "alias" : node.style;
  if (style === "single" || style === "double") cutter.seen.quote ??= style;
  const text = cutter.text.slice(node.start, node.end);
  const leaf = { kind: "leaf", style, value: node.value, text, properties, parent } as const;
  if (style !== "block") return leaf;
  const firstBreak = text.search(/\r?\n/);
  return { ...leaf, text: /^\S+/.exec(text)![0], body: firstBreak < 0 ? "" : text.slice(firstBreak) };
}

function cutEntry(cutter: Cutter, member: Member, parent: number, gapEnd = member.node.start): Entry {
  const { text } = cutter;
  const { key, name, start, indicatorEnd } = member;
  return {
    above: [],
    name,
    key: key && {
      before: text.slice(start, key.start),
      text: text.slice(key.start, key.end),
      style: key.kind === "alias" ? "alias" : key.style,
      after: text.slice(key.end, indicatorEnd),
    },
    gap: text.slice(indicatorEnd, gapEnd),
    value: cutValue(cutter, member, parent),
    trailing: "",
    below: [],
  };
}

/** An entry of a block collection at `column`, up to the end of its last line. */
function cutLines(cutter: Cutter, member: Member, column: number): Entry {
  const { node } = member;
  if (node.kind === "alias" || node.kind === "scalar" || node.style !== "block") {
    const entry = cutEntry(cutter, member, column);
    const { value } = entry;
    if (value.kind !== "leaf" || value.style !== "block") return Object.assign(entry, cutLineEnd(cutter, node.end));
    const { trailing } = cutLineEnd(cutter, node.start + value.text.length);
    return Object.assign(entry, { trailing, eol: cutLineEnd(cutter, node.end).eol });
  }
  const gapEnd = member.properties.at(-1)?.end ?? member.indicatorEnd;
  const isCompact = !cutter.text.slice(gapEnd, node.start).includes("\n");
  const offset = node.column - column;
  if (member.key && !isCompact) cutter.seen[`${node.kind}Offset`] ??= offset;
  cutter.cursor = node.start;
  const lineEnd = isCompact ? {} : cutLineEnd(cutter, gapEnd);
  return Object.assign(cutEntry(cutter, member, column, gapEnd), lineEnd, { offset, isCompact });
}

function cutBlock(cutter: Cutter, { members, column }: CollectionNode): Entry[] {
  const entries: Entry[] = [];
  for (const member of members) {
    const above = cutNotes(cutter, member.start - column, column);
    const previous = entries.at(-1);
    if (previous && above.length > 0) {
      const outdented = above.findIndex((note) => isComment(note) && note.offset <= 0);
      const indented = outdented < 0 ? above : above.slice(0, outdented);
      previous.below = above.splice(0, indented.findLastIndex(isComment) + 1);
    }
    entries.push(Object.assign(cutLines(cutter, member, column), { above }));
  }
  return entries;
}

const SEPARATOR = /^(?:((?:\s|#[^\n]*\n)*),)?([ \t]*#[^\r\n]*)?/;

function cutFlow(cutter: Cutter, node: CollectionNode, branch: Branch, parent: number): void {
  const bracket = node.style === "pair" ? 0 : 1;
  const frame: Frame = (branch.frame = { opening: "", hasFinalComma: false, closing: "" });
  let from = node.start + bracket;

  // Gives the comma and the comment beside it to the entry before, and answers with the rest.
  function cutSeparator(until: number): string {
    const separator = cutter.text.slice(from, until);
    const [taken, beforeComma, comment = ""] = SEPARATOR.exec(separator)!;
    const previous = branch.entries.at(-1);
    if (previous) Object.assign(previous, { beforeComma, trailing: comment });
    else frame.opening = comment;
    frame.hasFinalComma = beforeComma !== undefined;
    return separator.slice(taken.length);
  }

  for (const member of node.members) {
    const lead = cutSeparator(member.start);
    const spacing = spacingOf(lead);
    const isFirst = branch.entries.length === 0;
    if (isFirst) frame.firstLead = spacing;
    else frame.nextLead ??= spacing;
    branch.entries.push(
      Object.assign(cutEntry(cutter, member, parent), { lead: isFirst && lead === spacing ? undefined : lead }),
    );
    from = member.node.end;
  }
  frame.closing = cutSeparator(node.end - bracket);
  const { firstLead } = frame;
  if (firstLead?.includes("\n")) frame.nextLead ??= firstLead;
  else if (firstLead !== undefined && node.kind === "mapping" && bracket) cutter.seen.bracePadding ??= firstLead;
}

/** Cuts a text, whose one document has this root, into a draft. */
export function cut(original: string, root: Member): DraftDocument {
  const eol = /\r?\n/.exec(original)?.[0] ?? "\n";
  const endsInEol = original.endsWith("\n");
  const text = endsInEol ? original : original + eol;
  const { node } = root;
  const block = (node.kind === "mapping" || node.kind === "sequence") && node.style === "block" ? node : undefined;
  const line = lineStart(text, node.start);
  // A byte order mark may also follow the leading comments.
  const start = block ? line + (text[line] === "\uFEFF" ? 1 : 0) : node.start;
  const cutter: Cutter = { text, cursor: start, seen: {} };
  // The root's anchor and tag are a part of the prologue.
  const bare = { start: node.start, indicatorEnd: node.start, properties: [], node };
  const entry = block
    ? Object.assign(cutEntry(cutter, bare, -1), { offset: block.column })
    : cutLines(cutter, bare, -1);
  const epilogue = cutNotes(cutter, text.length, 0);
  const mappingOffset = cutter.seen.mappingOffset ?? 2;
  const habits: Habits = {
    eol,
    mappingOffset,
    sequenceOffset: mappingOffset,
    quote: "double",
    bracePadding: " ",
    ...cutter.seen,
  };
  return { prologue: text.slice(0, start), root: entry, epilogue, endsInEol, habits };
}

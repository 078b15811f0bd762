import {
  commentsIn,
  commentsOfValue,
  isBlock,
  isComment,
  leadingBlanks,
  type Branch,
  type DraftDocument,
  type Entry,
  type Leaf,
  type Note,
} from "./draft.js";
import { printFlow, propertiesOf, shiftOf } from "./print-flow.js";
import { contentColumn } from "./spell.js";
import { shifted, spaces, Writer } from "./writer.js";

/** A block collection that lost its last entry becomes `{}` or `[]`, under its comments. */
function closeIfEmptied(out: Writer, entry: Entry, column: number): Entry {
  const { value } = entry;
  if (value.kind === "leaf" || value.style !== "block" || isBlock(value)) return entry;
  out.notes(commentsOfValue(value, commentsIn(entry.gap)), column);
  return { ...entry, gap: undefined, value: { ...value, entries: [] } };
}

function printBlockScalar(out: Writer, leaf: Leaf, { trailing, eol }: Entry, column: number): void {
  const shift = shiftOf(leaf, column);
  const end = eol ?? out.habits.eol;
  // With its line break, an empty last line is seen to be one.
  out.write(leaf.text + trailing + shifted(leaf.body + end, shift).replace(/(?<=\n) +$/, ""));
  out.openScalar = { parent: column, column: contentColumn(leaf) + shift, keepsEmptyLines: leaf.text.includes("+") };
}

function printCollection(out: Writer, entry: Entry, head: string, column: number, shift: number): void {
  const { key, gap, trailing } = entry;
  const branch = entry.value as Branch;
  const offset = entry.offset ?? (key ? out.habits[`${branch.kind}Offset`] : 2);
  if (entry.isCompact || (gap === undefined && !key && branch.properties.length === 0)) {
    out.notes(commentsIn(trailing), column);
    out.holdDash(column, head + spaces(offset - 1));
  } else {
    const properties = gap === undefined ? propertiesOf(branch) : shifted(gap, shift);
    out.startLine(column, head + properties + trailing + (entry.eol ?? out.habits.eol));
  }
  printBlock(out, branch, column + offset);
}

function printEntry(out: Writer, written: Entry, column: number, shift: number): void {
  const entry = closeIfEmptied(out, written, column);
  const { key, gap, value } = entry;
  const head = key ? shifted(key.before + key.text + key.after, shift) : "-";
  if (isBlock(value)) return printCollection(out, entry, head, column, shift);
  out.startLine(column, head + (gap === undefined ? `${propertiesOf(value)} ` : shifted(gap, shift)));
  if (value.kind === "leaf" && value.style === "block") return printBlockScalar(out, value, entry, column);
  printFlow(out, value, column);
  out.write(entry.trailing + (entry.eol ?? out.habits.eol));
}

function printBlock(out: Writer, { entries, column: writtenAt }: Branch, column: number): void {
  // What removed entries left. Their empty lines neither pile up, nor lead or end the collection.
  let left: Note[] | undefined;
  let isFirst = true;
  for (const entry of entries) {
    let { above } = entry;
    if (left) {
      const blanks = leadingBlanks(above);
      if (blanks > 0) left.length = left.findLastIndex(isComment) + 1;
      if (isFirst && left.length === 0) above = above.slice(blanks);
    }
    if (entry.isRemoved) {
      left ??= [];
      for (const note of above) left.push(note);
      continue;
    }
    out.notes(left ?? [], column);
    out.notes(above, column);
    printEntry(out, entry, column, column - (writtenAt ?? column));
    out.notes(entry.below, column);
    left = undefined;
    isFirst = false;
  }
  if (left) out.notes(left.slice(0, left.findLastIndex(isComment) + 1), column);
}

function printRoot(out: Writer, { prologue, root }: DraftDocument): void {
  const { value, gap, trailing } = root;
  const { eol } = out.habits;
  const isEmptied = value.kind !== "leaf" && value.style === "block" && !isBlock(value);
  const needsOwnLine = isBlock(value) || root.above.length > 0 || (isEmptied && commentsOfValue(value).length > 0);
  const lastLine = prologue.slice(prologue.lastIndexOf("\n") + 1);
  const kept = needsOwnLine ? prologue.replace(/(?<![ \t])[ \t]+$/, "") : prologue;
  out.write(needsOwnLine && lastLine.trim() !== "" ? kept + eol : kept);
  out.notes(root.above, 0);
  if (isBlock(value)) {
    out.notes(commentsIn(trailing), 0);
    printBlock(out, value as Branch, root.offset ?? 0);
  } else {
    const entry = closeIfEmptied(out, root, 0);
    const isWrittenBlock = gap !== undefined && value.kind === "leaf" && value.style === "block";
    if (isWrittenBlock) printBlockScalar(out, value, root, -1);
    else {
      out.write(`${propertiesOf(value)} `.trimStart());
      printFlow(out, entry.value, -1);
      out.write(trailing + (root.eol ?? eol));
    }
  }
  out.notes(root.below, 0);
}

export function print(document: DraftDocument): string {
  const out = new Writer(document.habits);
  printRoot(out, document);
  out.notes(document.epilogue, 0);
  const text = out.toString();
  if (document.endsInEol) return text;
  const open = text.slice(0, text.endsWith("\r\n") ? -2 : -1);
  // There, the last line break is a part of the value.
  const endsInKeptLine = out.openScalar?.keepsEmptyLines && open.slice(open.lastIndexOf("\n")).trim() === "";
  return endsInKeptLine ? text : open;
}

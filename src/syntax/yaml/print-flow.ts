import {
  commentsAmong,
  commentsIn,
  commentsOfHead,
  hasComment,
  hasEntries,
  spacingOf,
  type Branch,
  type Draft,
  type Entry,
  type Frame,
  type Note,
} from "./draft.js";
import { flowText, inlined, spellKey } from "./spell.js";
import { shifted, spaces, type Writer } from "./writer.js";

/** How far a piece's lines move, now that it stands in the block collection at `parent`. */
export function shiftOf(draft: Draft, parent: number): number {
  return draft.parent === undefined ? 0 : Math.max(parent, 0) - Math.max(draft.parent, 0);
}

/** What separates a value from its colon or dash when none was written. */
export const propertiesOf = ({ properties }: Draft): string => properties.map((property) => ` ${property}`).join("");

/** An entry of a block collection, without what only makes sense there. */
function forFlow(out: Writer, entry: Entry): Entry {
  if (entry.isRemoved) return entry;
  const { key, name, value } = entry;
  const isSimple = key?.style !== "block" && key?.text !== "" && !key?.text.includes("\n");
  return {
    above: commentsOfHead(entry, commentsAmong(entry.above)),
    name,
    key:
      key &&
      (isSimple ? { ...key, before: "", after: key.style === "alias" ? " :" : ":" } : spellKey(name!, out.habits)),
    value: value.kind === "leaf" ? inlined(value, out.habits) : value,
    trailing: entry.trailing,
    below: entry.below,
  };
}

function frameOf(out: Writer, branch: Branch): Frame & { firstLead: string; nextLead: string } {
  const { frame } = branch;
  const padding = branch.kind === "mapping" ? out.habits.bracePadding : "";
  const wasFilled = frame?.firstLead !== undefined;
  const isFilled = hasEntries(branch);
  const keepsClosing = frame && (wasFilled === isFilled || hasComment(frame.closing));
  return {
    opening: frame?.opening ?? "",
    firstLead: frame?.firstLead ?? padding,
    nextLead: frame?.nextLead ?? " ",
    hasFinalComma: frame?.hasFinalComma ?? false,
    closing: keepsClosing ? frame.closing : isFilled ? padding : "",
  };
}

function printEntry(out: Writer, entry: Entry, parent: number, column: number, moved: (text: string) => string): void {
  const { key, gap, value } = entry;
  if (key) out.flow(moved(key.before + flowText(key, entry.name ?? null, false, out.habits) + key.after), column);
  const newGap = key ? `${propertiesOf(value)} ` : `${propertiesOf(value)} `.trimStart();
  // Only after a quoted key may the colon touch the value.
  const needsSpace = gap === "" && key?.style === "plain" && value.kind === "leaf" && value.text !== "";
  out.flow(gap === undefined || needsSpace ? newGap : moved(gap), column);
  printFlow(out, value, parent, column);
}

function printBranch(out: Writer, branch: Branch, parent: number, outer: number | undefined): void {
  const shift = shiftOf(branch, parent);
  const moved = (text: string): string => shifted(text, shift, parent + 1);
  const entries = branch.style === "block" ? branch.entries.map((entry) => forFlow(out, entry)) : branch.entries;
  const last = entries.findLast((entry) => !entry.isRemoved);
  const frame = frameOf(out, branch);
  const isBare = branch.style === "pair" && last !== undefined;
  const [open, close] = isBare ? ["", ""] : branch.kind === "mapping" ? ["{", "}"] : ["[", "]"];
  // Where a line that a comment forces starts.
  let column = outer ?? Math.max(parent, 0) + out.habits.mappingOffset;
  const followLead = (lead: string): void => {
    if (lead.includes("\n")) column = moved(spacingOf(lead)).replace(/^\r?\n/, "").length;
  };
  const comment = ({ text }: Note): void => out.flowComment(out.habits.eol + spaces(column) + text, column);

  out.flow(open, column);
  if (frame.opening) out.flowComment(frame.opening, column);
  let isFirst = true;
  let freedLine: string | undefined;
  for (const entry of entries) {
    let lead = entry.lead ?? frame.nextLead;
    if (isFirst && !hasComment(lead) && (entry !== entries[0] || entry.lead === undefined)) lead = frame.firstLead;
    else if (freedLine && !lead.includes("\n")) lead = freedLine;
    followLead(lead);
    commentsAmong(entry.above).forEach(comment);
    if (entry.isRemoved) {
      if (lead.includes("\n")) freedLine = spacingOf(lead);
      continue;
    }
    out.flow(moved(lead), column);
    printEntry(out, entry, parent, column, moved);
    if (entry !== last || frame.hasFinalComma) out.flow(`${moved(entry.beforeComma ?? "")},`, column);
    else commentsIn(entry.beforeComma).forEach(comment);
    if (hasComment(entry.trailing)) out.flowComment(entry.trailing, column);
    commentsAmong(entry.below).forEach(comment);
    isFirst = false;
    freedLine = undefined;
  }
  // Only the outermost bracket may close in its key's column.
  out.flow(shifted(frame.closing, shift, outer === undefined ? parent : parent + 1), column);
  out.flow(close, column);
}

/** Prints a value that is not laid out as a block. `outer` is the column of the flow collection around it, if any. */
export function printFlow(out: Writer, draft: Draft, parent: number, outer?: number): void {
  if (draft.kind !== "leaf") return printBranch(out, draft, parent, outer);
  const leaf = draft.style === "block" ? inlined(draft, out.habits) : draft;
  const text = outer === undefined ? leaf.text : flowText(leaf, leaf.value, leaf.parent === undefined, out.habits);
  out.flow(shifted(text, shiftOf(leaf, parent), parent + 1), outer ?? 0);
}

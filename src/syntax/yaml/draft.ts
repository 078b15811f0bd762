// A draft is a document cut into pieces that can be rearranged. Printed unchanged, it is the text again.
import type { GapBuffer, JsonValue } from "../../json/index.js";
import type { ScalarStyle } from "./tree.js";

/** A comment or an empty line. `offset` counts from its entry's column, and `eol` is absent on a new line. */
export interface Note {
  offset: number;
  text: string;
  eol?: string | undefined;
}

interface Piece {
  /** The anchor and the tag. */
  properties: string[];
  /** The column of the block collection in which it was written, by which its lines are indented. Absent if new. */
  parent?: number | undefined;
}

export interface Leaf extends Piece {
  kind: "leaf";
  style: ScalarStyle | "alias";
  value: JsonValue;
  /** For a block scalar, only its header. */
  text: string;
  /** A block scalar's lines, each after its line break. */
  body?: string;
}

export interface Branch extends Piece {
  kind: "mapping" | "sequence";
  style: "block" | "flow" | "pair";
  /** Where a block collection's entries were written. */
  column?: number;
  /** In the order of the text. A removed entry stays, to hold its comments. */
  entries: Entry[];
  /** What stands between a flow collection's brackets, beside its entries. */
  frame?: Frame;
  /** Made on the first look-up. */
  index?: Index;
}

/** A branch's present entries: the items in order, or every entry of each name, of which the last one counts. */
export interface Index {
  items: GapBuffer<Entry>;
  named: Map<string, Entry[]>;
}

export interface Frame {
  /** A comment after the opening bracket. */
  opening: string;
  /** The white space in front of the first entry, and of any other. */
  firstLead?: string | undefined;
  nextLead?: string | undefined;
  hasFinalComma: boolean;
  closing: string;
}

export type Draft = Leaf | Branch;

export interface Key {
  /** An anchor, a tag or `?`. */
  before: string;
  text: string;
  style: Leaf["style"];
  /** Up to and with the colon. */
  after: string;
}

export interface Entry {
  above: Note[];
  name?: string | undefined;
  key?: Key | undefined;
  /** From the colon or dash to the value, or to the end of a block collection's properties. Absent for a new value. */
  gap?: string | undefined;
  value: Draft;
  /** How far a block collection is indented from the entry, and whether it starts on the dash's line. */
  offset?: number | undefined;
  isCompact?: boolean;
  /** What ends the line: after the value, or after the key if the value's lines follow. */
  trailing: string;
  eol?: string | undefined;
  /** Comments after the value that are indented as a part of it. */
  below: Note[];
  /** In a flow collection: what stands in front of the entry, unless the frame supplies it, and before its comma. */
  lead?: string | undefined;
  beforeComma?: string;
  isRemoved?: boolean;
}

/** The file's ways, which new text follows. */
export interface Habits {
  eol: string;
  mappingOffset: number;
  sequenceOffset: number;
  quote: "single" | "double";
  bracePadding: string;
}

export interface DraftDocument {
  /** Directives, `---` and the comments that lead the file. */
  prologue: string;
  root: Entry;
  epilogue: Note[];
  endsInEol: boolean;
  habits: Habits;
}

export const isComment = ({ text }: Note): boolean => text.trim() !== "";
export const hasComment = (trivia: string | undefined): boolean => trivia?.includes("#") ?? false;
export const hasEntries = (branch: Branch): boolean => branch.entries.some((entry) => !entry.isRemoved);
export const isBlock = (draft: Draft): boolean => draft.kind !== "leaf" && draft.style === "block" && hasEntries(draft);

/** The comments in a text that holds no scalar. */
export function commentsIn(trivia: string | undefined, into: Note[] = []): Note[] {
  for (const text of trivia?.match(/(?<!\S)#[^\r\n]*/g) ?? []) into.push({ offset: 0, text });
  return into;
}

export function commentsAmong(notes: readonly Note[], into: Note[] = []): Note[] {
  for (const note of notes) if (isComment(note)) into.push({ ...note, offset: 0 });
  return into;
}

export function commentsOfValue(draft: Draft, into: Note[] = []): Note[] {
  if (draft.kind === "leaf") return into;
  commentsIn(draft.frame?.opening, into);
  for (const entry of draft.entries) {
    commentsAmong(entry.above, into);
    if (!entry.isRemoved) commentsOfEntry(entry, into);
  }
  return commentsIn(draft.frame?.closing, into);
}

/** Those between an entry's notes and its value. */
export function commentsOfHead({ lead, key, gap }: Entry, into: Note[] = []): Note[] {
  for (const trivia of [lead, key?.before, key?.after, gap]) commentsIn(trivia, into);
  return into;
}

/** All but those above it. */
export function commentsOfEntry(entry: Entry, into: Note[] = []): Note[] {
  commentsOfHead(entry, into);
  const trailsKey = entry.value.style === "block";
  if (trailsKey) commentsIn(entry.trailing, into);
  commentsOfValue(entry.value, into);
  commentsIn(entry.beforeComma, into);
  if (!trailsKey) commentsIn(entry.trailing, into);
  return commentsAmong(entry.below, into);
}

/** How many of the notes, from the first on, are empty lines. */
export function leadingBlanks(notes: readonly Note[]): number {
  const first = notes.findIndex(isComment);
  return first < 0 ? notes.length : first;
}

/** The white space that ends a lead: its last line, with the line break. */
export function spacingOf(lead: string): string {
  const at = lead.lastIndexOf("\n");
  return at < 0 ? lead : lead.slice(lead[at - 1] === "\r" ? at - 1 : at);
}

import { partitionPoint } from "../collections/search.js";
import type { Span } from "./source.js";

/** What a column counts: code points, UTF-16 code units or UTF-8 bytes. */
export type ColumnUnit = "characters" | "utf-16" | "bytes";

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A short stretch that opens with a character beyond ASCII. Between such stretches, all units count alike. */
const WIDE_STRETCH = /[^\0-\x7f][^]{0,63}/g;

const BEYOND_ASCII = /[^\0-\x7f]/;

/** Up to here, counting from the start of a line always costs less than a table for the whole text. */
const SHORT_LINE = 1000;
/** From here on, a search for characters beyond ASCII is quicker than looking at each. */
const LONG_STRETCH = 16;
const NEAR_LINES = 64;

function lineStartsOf(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  if (text.includes("\r")) for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
  else for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

const isHigh = (code: number): boolean => (code & 0xfc00) === 0xd800;
const isLow = (code: number): boolean => (code & 0xfc00) === 0xdc00;

/** How many more units a part of a text has than code units. It is negative for characters. */
function surplus(text: string, start: number, end: number, unit: "characters" | "bytes"): number {
  if (end - start > LONG_STRETCH && !BEYOND_ASCII.test(text.slice(start, end))) return 0;
  let total = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x80) continue;
    const endsPair = isLow(code) && isHigh(text.charCodeAt(at - 1));
    if (unit === "characters") total -= endsPair ? 1 : 0;
    else if (!endsPair) total += code < 0x800 ? 1 : 2;
  }
  return total;
}

/** The index of the last of the ascending offsets that isn't past `offset`, or else 0. */
function lastUpTo(offsets: readonly number[], offset: number): number {
  return Math.max(0, partitionPoint(offsets, (one) => one <= offset) - 1);
}

/** Counts the units before any offset without reading the text up to there. */
class UnitCounter {
  private readonly starts = [0];
  private readonly ends = [0];
  /** The surplus up to the end of each stretch. */
  private readonly totals = [0];

  constructor(
    private readonly text: string,
    private readonly unit: "characters" | "bytes",
  ) {
    for (const { index, 0: stretch } of text.matchAll(WIDE_STRETCH)) {
      this.starts.push(index);
      this.ends.push(index + stretch.length);
      this.totals.push(this.totals.at(-1)! + surplus(text, index, index + stretch.length, unit));
    }
  }

  before(offset: number): number {
    const at = lastUpTo(this.starts, offset);
    const end = this.ends[at]!;
    return offset + this.totals[at]! - (offset < end ? surplus(this.text, offset, end, this.unit) : 0);
  }
}

/** Turns offsets into lines and columns. Lines end in LF, CRLF or CR, and a byte order mark counts for nothing. */
export class LineIndex {
  private readonly starts: number[];
  /** The index of the line that was found last. */
  private last = 0;
  /** How much of its long lines has been counted without a table. */
  private counted = 0;
  private readonly counters: Partial<Record<ColumnUnit, UnitCounter>> = {};

  /** `firstLine` is the number of the text's first line, if the text is only a part of its file. */
  constructor(
    readonly text: string,
    readonly firstLine = 1,
  ) {
    this.starts = lineStartsOf(text);
  }

  get lineCount(): number {
    return this.starts.length;
  }

  lineAt(offset: number): number {
    const { starts } = this;
    // Reports go down the text, so the line is mostly one of the next few.
    let at = this.last;
    const far = Math.min(at + NEAR_LINES, starts.length - 1);
    if (offset < starts[at]! || offset >= starts[far]!) at = lastUpTo(starts, offset);
    else while (starts[at + 1]! <= offset) at++;
    return (this.last = at) + this.firstLine;
  }

  /** A line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line - this.firstLine]!;
    const next = this.starts[line - this.firstLine + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (next - start > 1 && this.text.startsWith("\r\n", next - 2) ? 2 : 1) };
  }

  /** The column of an offset whose line is known. */
  columnAt(offset: number, line: number, unit: ColumnUnit): number {
    const start = this.starts[line - this.firstLine]!;
    const end = Math.max(start, Math.min(offset, this.text.length));
    if (unit === "utf-16") return 1 + end - start;
    if (end - start <= SHORT_LINE || (this.counted += end - start) <= this.text.length)
      return 1 + end - start + surplus(this.text, start, end, unit);
    const counter = (this.counters[unit] ??= new UnitCounter(this.text, unit));
    return 1 + counter.before(end) - counter.before(start);
  }

  position(offset: number, unit: ColumnUnit = "characters"): Position {
    const line = this.lineAt(offset);
    return { line, column: this.columnAt(offset, line, unit) };
  }
}

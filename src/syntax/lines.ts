import type { Span } from "./source.js";

/** What a column counts: code points, UTF-16 code units or UTF-8 bytes. */
export type ColumnUnit = "characters" | "utf-16" | "bytes";

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** A long line is counted from a checkpoint, of which there is one every so many code units. */
const STRIDE = 256;
/** Up to here, counting a line costs less than the checkpoints of all the text before it. */
const LONG_LINE = 2048;

function lineStartsOf(text: string): number[] {
  const starts = [text.startsWith("\uFEFF") ? 1 : 0];
  if (text.includes("\r")) for (const { index, 0: end } of text.matchAll(/\r\n?|\n/g)) starts.push(index + end.length);
  else for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

const isHigh = (code: number): boolean => (code & 0xfc00) === 0xd800;
const isLow = (code: number): boolean => (code & 0xfc00) === 0xdc00;

function count(text: string, start: number, end: number, unit: "characters" | "bytes"): number {
  let total = end - start;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x80) continue;
    const endsPair = isLow(code) && isHigh(text.charCodeAt(at - 1));
    if (unit === "characters") total -= endsPair ? 1 : 0;
    else if (!endsPair) total += code < 0x800 ? 1 : 2;
  }
  return total;
}

/** Turns offsets into lines and columns. Lines end in LF, CRLF or CR, and a byte order mark counts for nothing. */
export class LineIndex {
  private readonly starts: number[];
  private readonly checkpoints = { characters: [0], bytes: [0] };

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
    let low = 0;
    let high = this.starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + this.firstLine;
  }

  /** A line without its line end. */
  lineSpan(line: number): Span {
    const start = this.starts[line - this.firstLine]!;
    const next = this.starts[line - this.firstLine + 1];
    if (next === undefined) return { start, end: this.text.length };
    return { start, end: next - (next - start > 1 && this.text.startsWith("\r\n", next - 2) ? 2 : 1) };
  }

  position(offset: number, unit: ColumnUnit = "characters"): Position {
    const line = this.lineAt(offset);
    const start = this.starts[line - this.firstLine]!;
    const end = Math.max(start, Math.min(offset, this.text.length));
    if (unit === "utf-16") return { line, column: 1 + end - start };
    if (end - start <= LONG_LINE) return { line, column: 1 + count(this.text, start, end, unit) };
    return { line, column: 1 + this.countUpTo(end, unit) - this.countUpTo(start, unit) };
  }

  private countUpTo(offset: number, unit: "characters" | "bytes"): number {
    const totals = this.checkpoints[unit];
    const last = Math.floor(offset / STRIDE);
    for (let at = totals.length; at <= last; at++) {
      totals.push(totals[at - 1]! + count(this.text, (at - 1) * STRIDE, at * STRIDE, unit));
    }
    return totals[last]! + count(this.text, last * STRIDE, offset, unit);
  }
}

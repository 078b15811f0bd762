import type { Position, Range } from "vscode-languageserver-protocol";
import { partitionPoint } from "../collections/search.js";
import { LineIndex, type ColumnUnit, type Span } from "../syntax/index.js";

/** The protocol's position encodings, the cheapest first. */
export const ENCODINGS = { "utf-16": "utf-16", "utf-8": "bytes", "utf-32": "characters" } satisfies Record<
  string,
  ColumnUnit
>;
export type Encoding = keyof typeof ENCODINGS;

const BOM_WIDTHS: Record<Encoding, number> = { "utf-16": 1, "utf-8": 3, "utf-32": 1 };

/** Converts between offsets in one text and the client's positions. */
export class Positions {
  readonly #lines: LineIndex;
  readonly #unit: ColumnUnit;
  readonly #bomWidth: number;

  /** A byte order mark counts if the client sent it. An editor that loads a file itself leaves the mark out. */
  constructor(text: string, encoding: Encoding, isFromClient: boolean) {
    this.#lines = new LineIndex(text);
    this.#unit = ENCODINGS[encoding];
    this.#bomWidth = isFromClient && text.startsWith("\uFEFF") ? BOM_WIDTHS[encoding] : 0;
  }

  positionAt(offset: number): Position {
    const { line, column } = this.#lines.position(offset, this.#unit);
    return { line: line - 1, character: column - 1 + (line === 1 && offset > 0 ? this.#bomWidth : 0) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** A position past the end of its line, or of the text, means that end. */
  offsetAt({ line, character }: Position): number {
    const lines = this.#lines;
    if (line >= lines.lineCount) return lines.text.length;
    if (line === 0 && character < this.#bomWidth) return 0;
    const { start, end } = lines.lineSpan(line + 1);
    const wanted = character - (line === 0 ? this.#bomWidth : 0);
    if (this.#unit === "utf-16") return Math.min(start + wanted, end);
    const boundaries = Array.from(lines.text.slice(start, end).matchAll(/[^]/gu), ({ index }) => start + index);
    return boundaries[partitionPoint(boundaries, (at) => lines.columnAt(at, line + 1, this.#unit) <= wanted)] ?? end;
  }

  spanOf({ start, end }: Range): Span {
    const [from, to] = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(from, to), end: Math.max(from, to) };
  }
}

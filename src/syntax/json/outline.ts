import { LIMITS, parseNumber, type Path, type Step } from "../../json/index.js";
import type { Place, Span } from "../source.js";
import { commentEnd, stringEnd, unquote } from "./scan.js";

/** A value of an outline: the offset of its row. The root is 0, and rows are in the order of the text. */
export type Row = number;

const KEY = 0;
const START = 1;
const END = 2;
/** The first row that isn't part of this value. */
const AFTER = 3;
const WIDTH = 4;

/** Up to here, a search among a value's members beats building an index. */
const FEW_MEMBERS = 12;
const NEAR_MEMBERS = 64;

/** Where each value of a valid JSON or JSONC text is written, at 16 bytes a value. */
export class Outline {
  private indexes: Map<Row, Map<Step, Row>> | undefined;
  /** The last path that was found, and the rows along it. The next one mostly starts the same way. */
  private readonly lastSteps: Step[] = [];
  private readonly lastRows: Row[] = [0];
  private lastDepth = 0;

  constructor(
    readonly text: string,
    private readonly cells: Int32Array,
    /** How many keys the text holds, repeated ones included. */
    readonly keyCount: number,
    /** False if the text has a comment, or nests past the limit. */
    readonly isPlain: boolean,
    /** The numbers that no double holds, in order. */
    readonly exactNumbers: readonly Row[],
  ) {}

  start(row: Row): number {
    return this.cells[row + START]!;
  }

  end(row: Row): number {
    return this.cells[row + END]!;
  }

  key(row: Row): Span | undefined {
    const start = this.cells[row + KEY]!;
    return start < 0 ? undefined : { start, end: stringEnd(this.text, start) };
  }

  /** Where the value's key starts, or else the value. */
  memberStart(row: Row): number {
    const start = this.cells[row + KEY]!;
    return start < 0 ? this.start(row) : start;
  }

  members(row: Row): Row[] {
    const members: Row[] = [];
    const after = this.cells[row + AFTER]!;
    for (let member = row + WIDTH; member < after; member = this.cells[member + AFTER]!) members.push(member);
    return members;
  }

  *rows(): Generator<Row> {
    for (let row = 0; row < this.cells.length; row += WIDTH) yield row;
  }

  /** The objects and arrays that hold something, outermost first. */
  *containers(): Generator<Row> {
    for (let row = 0; row < this.cells.length; row += WIDTH) if (this.cells[row + AFTER]! > row + WIDTH) yield row;
  }

  /** `hasRepeats` says whether some object has a key twice. */
  locate(path: Path, hasRepeats: boolean): Place {
    const { lastSteps, lastRows } = this;
    let depth = 0;
    while (depth < this.lastDepth && path[depth] === lastSteps[depth]) depth++;
    let sibling = depth < this.lastDepth ? lastRows[depth + 1] : undefined;
    for (; depth < path.length; depth++, sibling = undefined) {
      const parent = lastRows[depth]!;
      const step = path[depth]!;
      const near = hasRepeats || typeof step === "number" ? undefined : this.findNear(parent, sibling, step);
      const member = near ?? this.find(parent, step);
      if (member === undefined) break;
      lastSteps[depth] = step;
      lastRows[depth + 1] = member;
    }
    this.lastDepth = depth;
    const row = lastRows[depth]!;
    return { key: this.key(row), value: { start: this.start(row), end: this.end(row) } };
  }

  /** Tries the few members from `from` on, for a key that is written without escapes. */
  private findNear(parent: Row, from: Row | undefined, name: string): Row | undefined {
    const { cells, text } = this;
    const after = cells[parent + AFTER]!;
    let member = from ?? parent + WIDTH;
    for (let tries = 0; tries < NEAR_MEMBERS && member < after; tries++, member = cells[member + AFTER]!) {
      const start = cells[member + KEY]! + 1;
      if (start === 0 || text.charCodeAt(start + name.length) !== QUOTE) continue;
      let at = 0;
      for (let code; at < name.length && (code = name.charCodeAt(at)) === text.charCodeAt(start + at); at++) {
        if (code === QUOTE || code === BACKSLASH) return undefined;
      }
      if (at === name.length) return member;
    }
    return undefined;
  }

  name(row: Row): string {
    const start = this.cells[row + KEY]!;
    return unquote(this.text.slice(start, stringEnd(this.text, start)));
  }

  /** Of repeated keys, the last one counts. */
  private find(row: Row, step: Step): Row | undefined {
    const isItem = typeof step === "number";
    if (this.text[this.start(row)] !== (isItem ? "[" : "{")) return undefined;
    let index = this.indexes?.get(row);
    if (index) return index.get(step);
    const members = this.members(row);
    if (members.length <= FEW_MEMBERS) {
      return isItem ? members[step] : members.findLast((member) => this.name(member) === step);
    }
    index = new Map();
    for (let at = 0; at < members.length; at++) index.set(isItem ? at : this.name(members[at]!), members[at]!);
    (this.indexes ??= new Map()).set(row, index);
    return index.get(step);
  }
}

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const SLASH = 0x2f;
const NINE = 0x39;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const BYTE_ORDER_MARK = 0xfeff;

function wordEnd(text: string, start: number): number {
  let end = start + 1;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code <= SPACE || code === COMMA || code === CLOSE_BRACE || code === CLOSE_BRACKET || code === SLASH) break;
  }
  return end;
}

/** One pass that checks no syntax. It stops where the text nests deeper than `maxDepth`. */
export function outlineOf(text: string, maxDepth: number = LIMITS.nesting): Outline {
  let cells = new Int32Array(WIDTH * (4 + (text.length >> 5)));
  const parents: Row[] = [];
  let row = 0;
  let key = -1;
  let keyCount = 0;
  let isPlain = true;
  const exactNumbers: Row[] = [];
  for (let at = 0; at < text.length;) {
    const code = text.charCodeAt(at);
    if (code <= SPACE || code === COMMA || code === BYTE_ORDER_MARK) {
      for (at++; at < text.length && text.charCodeAt(at) === SPACE;) at++;
    } else if (code === COLON) {
      // The string before it was no value after all.
      row = Math.max(0, row - WIDTH);
      key = cells[row + START]!;
      keyCount++;
      at++;
    } else if (code === CLOSE_BRACE || code === CLOSE_BRACKET) {
      const parent = parents.pop() ?? 0;
      cells[parent + END] = ++at;
      cells[parent + AFTER] = row;
    } else if (code === SLASH) {
      isPlain = false;
      at = commentEnd(text, at);
    } else {
      if (row === cells.length) {
        const larger = new Int32Array(2 * row);
        larger.set(cells);
        cells = larger;
      }
      const start = at;
      if (code === QUOTE) {
        const quote = text.indexOf('"', at + 1);
        at = quote > 0 && text.charCodeAt(quote - 1) !== BACKSLASH ? quote + 1 : stringEnd(text, at);
      } else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
        if (parents.push(row) > maxDepth) return new Outline(text, cells, keyCount, false, []);
        at++;
      } else {
        at = wordEnd(text, at);
        // A double holds whatever four characters can spell.
        if (code <= NINE && at - start > 4 && typeof parseNumber(text.slice(start, at)) !== "number")
          exactNumbers.push(row);
      }
      cells[row + KEY] = key;
      cells[row + START] = start;
      cells[row + END] = at;
      cells[row + AFTER] = row + WIDTH;
      row += WIDTH;
      key = -1;
    }
  }
  return new Outline(text, cells.subarray(0, row), keyCount, isPlain, exactNumbers);
}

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
/** Once there is an index, it beats a longer search. */
const NEXT_MEMBERS = 4;
const ROWS_PER_SCAN = 128;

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
    while (depth < this.lastDepth && depth < path.length && path[depth] === lastSteps[depth]) depth++;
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
    const most = this.indexes?.has(parent) ? NEXT_MEMBERS : NEAR_MEMBERS;
    for (let tries = 0; tries < most && member < after; tries++, member = cells[member + AFTER]!) {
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

  private item(row: Row, index: number): Row | undefined {
    const { cells } = this;
    const after = cells[row + AFTER]!;
    let member = row + WIDTH;
    for (let at = 0; at < index && member < after; at++) member = cells[member + AFTER]!;
    return index >= 0 && member < after ? member : undefined;
  }

  /** Of repeated keys, the last one counts. */
  private find(row: Row, step: Step): Row | undefined {
    const isItem = typeof step === "number";
    if (this.text[this.start(row)] !== (isItem ? "[" : "{")) return undefined;
    let index = this.indexes?.get(row);
    if (index) return index.get(step);
    if (isItem && step < FEW_MEMBERS) return this.item(row, step);
    const members = this.members(row);
    if (!isItem && members.length <= FEW_MEMBERS) return members.findLast((member) => this.name(member) === step);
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

/** V8 throws optimised code away when it meets a path for the first time, so all that is rare stays out of `scan`. */
class Outliner {
  cells: Int32Array;
  at = 0;
  row = 0;
  keyCount = 0;
  isPlain = true;
  readonly exactNumbers: Row[] = [];
  /** The containers that are open. */
  readonly parents: Row[] = [];
  private key = -1;

  constructor(
    private readonly text: string,
    private readonly maxDepth: number,
  ) {
    this.cells = new Int32Array(WIDTH * (4 + (text.length >> 5)));
  }

  run(): void {
    const { text, parents } = this;
    while (this.at < text.length && parents.length <= this.maxDepth) {
      if (this.row === this.cells.length) {
        const larger = new Int32Array(2 * this.row);
        larger.set(this.cells);
        this.cells = larger;
      }
      if (text.charCodeAt(this.at) === SLASH) {
        this.isPlain = false;
        this.at = commentEnd(text, this.at);
      } else if (this.scan(Math.min(this.cells.length, this.row + ROWS_PER_SCAN * WIDTH))) {
        const last = this.row - WIDTH;
        if (typeof parseNumber(text.slice(this.cells[last + START], this.at)) !== "number")
          this.exactNumbers.push(last);
      }
    }
    this.isPlain &&= parents.length <= this.maxDepth;
  }

  /** Goes on to a row, a comment or the limit of depth. True if it stopped after a number that a double may not hold. */
  private scan(lastRow: Row): boolean {
    const { text, cells, parents, maxDepth } = this;
    const { length } = text;
    let { at, row, key, keyCount } = this;
    let isLongNumber = false;
    while (at < length && row < lastRow && !isLongNumber && parents.length <= maxDepth) {
      const code = text.charCodeAt(at);
      if (code <= SPACE || code === COMMA || code === BYTE_ORDER_MARK) {
        for (at++; at < length && text.charCodeAt(at) === SPACE;) at++;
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
      } else if (code === SLASH) break;
      else {
        const start = at;
        if (code === QUOTE) at = stringEnd(text, at);
        else if (code === OPEN_BRACE || code === OPEN_BRACKET) {
          parents.push(row);
          at++;
        } else {
          at = wordEnd(text, at);
          // A double holds whatever four characters can spell.
          isLongNumber = at - start > 4 && code <= NINE;
        }
        cells[row + KEY] = key;
        cells[row + START] = start;
        cells[row + END] = at;
        cells[row + AFTER] = row + WIDTH;
        row += WIDTH;
        key = -1;
      }
    }
    this.at = at;
    this.row = row;
    this.key = key;
    this.keyCount = keyCount;
    return isLongNumber;
  }
}

/** One pass that checks no syntax. It stops where the text nests deeper than `maxDepth`. */
export function outlineOf(text: string, maxDepth: number = LIMITS.nesting): Outline {
  const outliner = new Outliner(text, maxDepth);
  outliner.run();
  const { cells, row, keyCount, isPlain, exactNumbers } = outliner;
  return new Outline(text, cells.subarray(0, row), keyCount, isPlain, exactNumbers);
}

import { parse } from "smol-toml";
import { type Path, type Step } from "../../../json/index.js";
import { SyntaxFault, type Place, type Span } from "../../source.js";
import { placeAfter } from "../located.js";
import { parseTomlTree } from "./tree.js";

/** A longer value is marked as a whole. */
const LONGEST_STATEMENT = 64 * 1024;

const KEY_PART = /[ \t]*([\w-]+|"(?:[^"\\]|\\.)*"|'[^']*')[ \t]*\.?/dy;
const SPECIAL = /["'#[\]{}\n]/g;

function stringEnd(text: string, start: number): number {
  const quote = text[start]!;
  const fence = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
  let at = start + fence.length;
  while (at < text.length && !text.startsWith(fence, at)) at += quote === '"' && text[at] === "\\" ? 2 : 1;
  at += fence.length;
  // A string of several lines may end in quotes of its own.
  while (fence !== quote && text[at] === quote) at++;
  return at;
}

/** The headers and the pairs of a valid text. */
function* statementsOf(text: string): Generator<Span> {
  let [start, depth] = [0, 0];
  for (let at = 0; at <= text.length;) {
    SPECIAL.lastIndex = at;
    const { index = text.length, 0: mark = "\n" } = SPECIAL.exec(text) ?? {};
    at = index + 1;
    if (mark === '"' || mark === "'") at = stringEnd(text, index);
    else if (mark === "#") at = (text.indexOf("\n", index) + 1 || text.length + 1) - 1;
    else if (mark !== "\n") depth += mark === "[" || mark === "{" ? 1 : -1;
    else if (depth === 0) {
      const first = start + text.slice(start, index).search(/\S|$/);
      if (first < index && text[first] !== "#")
        yield { start: first, end: text[index - 1] === "\r" ? index - 1 : index };
      start = at;
    }
  }
}

function* keysAt(text: string, start: number): Generator<{ name: string; span: Span }> {
  for (let at = start, goesOn = true; goesOn;) {
    KEY_PART.lastIndex = at;
    const { 0: whole, 1: written = "", indices } = KEY_PART.exec(text)!;
    const name = /^["']/.test(written) ? (parse(`name = ${written}`).name as string) : written;
    yield { name, span: { start: indices![1]![0], end: indices![1]![1] } };
    [at, goesOn] = [at + whole.length, whole.endsWith(".")];
  }
}

interface Entry {
  key?: Span;
  /** The header or pair that first names it. */
  statement: Span;
  members?: Map<Step, Entry>;
  isTableArray?: boolean;
  /** The pair's own keys, if it is the value of one. */
  keys?: Path;
}

function memberOf(holder: Entry, step: Step, key: Span, statement: Span): Entry {
  let member = (holder.members ??= new Map()).get(step);
  if (!member) holder.members.set(step, (member = { key, statement }));
  return member;
}

/** Which statement of a valid text holds which value. Only a statement that is asked about gets a tree. */
export class TomlPlaces {
  readonly #root: Entry;

  constructor(readonly text: string) {
    let table: Entry = (this.#root = { statement: { start: 0, end: text.length } });
    for (const statement of statementsOf(text)) {
      if (text[statement.start] === "[") table = this.#addHeader(statement);
      else this.#addPair(table, statement);
    }
  }

  #addHeader(statement: Span): Entry {
    const isItem = this.text[statement.start + 1] === "[";
    const keys = [...keysAt(this.text, statement.start + (isItem ? 2 : 1))];
    let entry = this.#root;
    for (const [at, { name, span }] of keys.entries()) {
      entry = memberOf(entry, name, span, statement);
      const isLast = at === keys.length - 1;
      if (isLast && !isItem) Object.assign(entry, { key: span, statement });
      entry.isTableArray ||= isLast && isItem;
      if (entry.isTableArray) entry = memberOf(entry, (entry.members?.size ?? 0) - Number(!isLast), span, statement);
    }
    return entry;
  }

  #addPair(table: Entry, statement: Span): void {
    const keys = [...keysAt(this.text, statement.start)];
    const entry = keys.reduce((holder, { name, span }) => memberOf(holder, name, span, statement), table);
    entry.keys = keys.map(({ name }) => name);
  }

  locate(path: Path): Place {
    let [entry, depth] = [this.#root, 0];
    for (; depth < path.length && entry.members?.has(path[depth]!); depth++) entry = entry.members.get(path[depth]!)!;
    const { key, statement, keys } = entry;
    const isShort = statement.end - statement.start <= LONGEST_STATEMENT;
    const tree = keys && isShort ? parseTomlTree(this.text.slice(statement.start, statement.end)) : undefined;
    if (!tree || tree instanceof SyntaxFault) return { key, value: statement };
    return placeAfter(statement.start, tree.locate([...keys!, ...path.slice(depth)]));
  }
}

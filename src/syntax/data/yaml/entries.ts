// Whatever belongs to an entry of a block collection is indented further than its key or dash, so the entries can be
// told apart without reading them.
import type { Span } from "../../source.js";

const DASH = /-\s/y;
const DOCUMENT_START = /---\s/y;
const KEY = /(?:"(?:[^"\\\n]|\\.){0,1024}"|'[^\n]{0,1024}?'|[^\s[{|>&!%"'#][^\n#]{0,1024}?) ?:\s/y;
const BLOCK_SCALAR = /[^\n#]{0,1024}[:-] +[|>][-+\d]*[ \t]*\r?\n/y;

function isAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export const startsItem = (text: string, at: number): boolean => isAt(DASH, text, at);
export const startsPair = (text: string, at: number): boolean => isAt(KEY, text, at);
/** Such an entry costs no more than its text, however long it is. */
export const holdsBlockScalar = (text: string, at: number): boolean => isAt(BLOCK_SCALAR, text, at);

export const lineEndOf = (text: string, at: number): number => text.indexOf("\n", at) + 1 || text.length;
export const columnOf = (text: string, at: number): number =>
  at - (text.lastIndexOf("\n", at) + 1 || Number(text[0] === "\uFEFF"));

/** The first character from `at` on that is no white space or comment. */
export function contentFrom(text: string, from: number): number {
  let at = from;
  while (at < text.length && /[ \r\n#\uFEFF]/.test(text[at]!)) at = text[at] === "#" ? lineEndOf(text, at) : at + 1;
  return at;
}

/** Where a document's value starts, unless that is on the line of its `---`. */
export function valueStartOf(text: string, section: Span): number | undefined {
  let start = contentFrom(text, section.start);
  if (text.startsWith("%YAML", start)) start = contentFrom(text, lineEndOf(text, start));
  if (isAt(DOCUMENT_START, text, start)) start = contentFrom(text, start + 3);
  return start < section.end && text.slice(start - columnOf(text, start), start).trim() === "" ? start : undefined;
}

/** Runs of whole entries, each at most `size` long unless it is a single entry. They start at a key or dash. */
export function* runsOf(text: string, { start, end }: Span, column: number, size: number): Generator<Span> {
  // A list may stand in the column of its key, a closing bracket too, and a colon in that of its `?`.
  const opener = startsItem(text, start) ? String.raw`-\s` : String.raw`(?![-:]\s|\.\.\.(?!\S))[^\s#\]}]`;
  let [first, last] = [start, start];
  for (const { index } of text.slice(start, end).matchAll(new RegExp(String.raw`\n {${column}}(?=${opener})`, "g"))) {
    const next = start + index + 1 + column;
    if (next - first > size && last > first) {
      yield { start: first, end: last - column };
      first = last;
    }
    last = next;
  }
  if (end - first > size && last > first) yield { start: first, end: last - column };
  yield { start: end - first > size ? last : first, end };
}

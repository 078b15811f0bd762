// The text is searched, and not parsed: a pointer may stand in a file that doesn't parse, in a comment, or in TOML.
import { splitFragment } from "../../text/index.js";

/** A `#` that starts a pointer, after the last character of an address. Looking behind first would be much slower. */
const POINTER_START = /(?:#(?<=[^\s"'`(=]#)|\\u0023(?<=[^\s"'`(=].{6}))(?:\\?\/|%2F)/iy;
const ENDS_A_WORD = /[\s"'`=(),<>[\]{}]/;
/** Longer addresses and pointers are cut off here, so that no text makes the search slow. */
const LONGEST = 1000;

function runOf(text: string, from: number, step: 1 | -1, isEnd: (character: string) => boolean): number {
  let at = from;
  while (Math.abs(at - from) < LONGEST && text[at] !== undefined && !isEnd(text[at]!)) at += step;
  return at;
}

function unescaped(text: string): string {
  return text.replace(
    /\\u([\da-f]{4})|\\(["\\/])/gi,
    (_, hex, plain) => plain ?? String.fromCharCode(parseInt(hex, 16)),
  );
}

/** The word around an offset, the string in quotes, and the rest of the line. Each may be what a reader takes. */
function readingsAt(text: string, at: number): string[] {
  const endsWord = (character: string): boolean => ENDS_A_WORD.test(character);
  const endsLine = (character: string): boolean => character === "\n" || character === "\r";
  const start = runOf(text, at, -1, endsWord) + 1;
  const word = text.slice(start, runOf(text, at, 1, endsWord));
  const opening = runOf(text, at, -1, (character) => /["'\n]/.test(character));
  const quote = text[opening];
  const closing = runOf(text, at, 1, (character) => character === quote || endsLine(character));
  if (text[closing] === quote && quote !== "\n") return [word, text.slice(opening + 1, closing)];
  // A plain YAML scalar may hold spaces.
  const line = text.slice(runOf(text, at, -1, endsLine) + 1, runOf(text, at, 1, endsLine));
  return [word, line.replace(/^(.*?:\s+|\s*-\s+)/, "").replace(/\s+(#.*)?$/, "")];
}

function pointerStartsIn(text: string): number[] {
  const starts: number[] = [];
  // Looking for plain texts is several times faster than a search with the expression.
  for (const [mark, offset] of [
    ["#", 0],
    ["0023", 2],
  ] as const) {
    for (let at = text.indexOf(mark, offset); at >= 0; at = text.indexOf(mark, at + 1)) {
      // Nearly all are pointers into the text's own file.
      if (text[at - offset - 1] === '"') continue;
      POINTER_START.lastIndex = at - offset;
      if (POINTER_START.test(text)) starts.push(at - offset);
    }
  }
  return starts.sort((a, b) => a - b);
}

/** Whatever looks like `other.json#/some/place`. A pointer into the text's own file is left out. */
export function pointersInText(text: string): string[] {
  const found = new Set<string>();
  for (const index of pointerStartsIn(text)) {
    for (const reading of readingsAt(text, index)) found.add(unescaped(reading));
  }
  return [...found].filter((pointer) => splitFragment(pointer).every(Boolean));
}

/** The text with pointers that `pointersInText` found replaced, wherever one stands as a whole. */
export function withPointersReplaced(text: string, replacements: ReadonlyMap<string, string>): string {
  const spellings = new Map(replacements);
  for (const [old, next] of replacements) spellings.set(old.replaceAll("/", "\\/"), next.replaceAll("/", "\\/"));
  const choices = [...spellings.keys()]
    .sort((a, b) => b.length - a.length)
    .map((old) => old.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  const edge = ENDS_A_WORD.source;
  const whole = new RegExp(`(?<=^|${edge})(?:${choices.join("|")})(?=$|${edge}|\\\\")`, "g");
  return text.replace(whole, (old) => spellings.get(old)!);
}

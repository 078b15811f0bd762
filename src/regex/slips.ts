import { code } from "../text/index.js";
import { compilePattern } from "./matcher.js";
import { parsePattern, type AST } from "./parse.js";
import { openAlternative, ungroupedAlternatives } from "./slips/anchors.js";
import { slipInClass } from "./slips/classes.js";
import { dotBetweenDigits } from "./slips/dots.js";
import { elementsOf, replaced, replacedEach, type Slip } from "./slips/slip.js";
import { textWith } from "./slips/stray-text.js";

export { missingAnchors } from "./slips/anchors.js";
export { dotBetweenLiterals } from "./slips/dots.js";
export type { Slip } from "./slips/slip.js";
export { inUnicodeMode } from "./slips/unicode-mode.js";

/** Inline flags, named groups, atomic groups, possessive repeats and quoting, as other engines write them. */
const OTHER_ENGINES = /\(\?(?:[-a-zA-Z]+[:)<=]|[>#|'])|[*+?}]\+|\\[Qx]/;

function invalidity(pattern: string): Slip | undefined {
  if (compilePattern(pattern) || OTHER_ENGINES.test(pattern)) return undefined;
  const help = /^[*?]|\*\*/.test(pattern)
    ? "a pattern is no glob: write `.*` for any text"
    : "check its brackets, ranges and repeats";
  return { kind: "invalid", message: "this is not a regular expression, so validators refuse the schema", help };
}

function delimiters(pattern: string): Slip | undefined {
  const [, body, flags] = /^\/(.+)\/([dgimsuy]*)$/s.exec(pattern) ?? [];
  if (body === undefined || !(body.startsWith("^") || /[^\\]\$$/.test(body))) return undefined;
  const needsFlags = /[ims]/.test(flags!);
  return {
    kind: "delimiters",
    message: "the slashes around the pattern are matched as text, and with an anchor between them nothing passes",
    help: needsFlags ? "remove the slashes, and spell out what the flags did" : "remove the slashes",
    corrected: needsFlags ? undefined : body,
  };
}

function backspace(pattern: string, elements: readonly AST.Element[]): Slip | undefined {
  const found = elements.filter(({ raw }) => raw === "\b");
  if (found.length === 0) return undefined;
  return {
    kind: "backspace",
    message: "in a JSON string `\\b` is a backspace, not a word boundary",
    help: "double the backslash",
    corrected: replacedEach(pattern, found, () => "\\b"),
  };
}

/** Whether a `|` stands in a class, or outside every group between two anchors. It spares most patterns the parser. */
function hasOddBar(pattern: string): boolean {
  const isAnchored = pattern.startsWith("^") && pattern.endsWith("$");
  for (let at = 0, depth = 0, isInClass = false; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === "\\") at++;
    else if (character === "|" && (isInClass || (isAnchored && depth === 0))) return true;
    else if (isInClass || character === "[") isInClass = character !== "]";
    else depth += character === "(" ? 1 : character === ")" ? -1 : 0;
  }
  return false;
}

const LOOSE_COUNT = /^\{ *(\d*) *(,?) *(\d*) *\}/;

/** `{1, 3}` and `{,3}` repeat nothing. A space or a missing number makes them text. */
function looseCount(pattern: string, elements: readonly AST.Element[]): Slip | undefined {
  const counts = elements.flatMap(({ raw, start }) => {
    const [written, least, comma, most] = (raw === "{" && start > 0 && LOOSE_COUNT.exec(pattern.slice(start))) || [];
    if (written === undefined || (least && most && !comma) || !(least || most)) return [];
    return { start, end: start + written.length, written, meant: `{${least || 0}${comma}${most}}` };
  });
  const [first] = counts.sort((a, b) => a.start - b.start);
  if (!first) return undefined;
  return {
    kind: "count",
    message: `${code(first.written)} is no count: Ajv refuses it, and other validators read it as text`,
    help: `write ${code(first.meant)}`,
    corrected: counts.reduceRight((text, count) => replaced(text, count, count.meant), pattern),
    strays: textWith(pattern, first, first.written),
  };
}

/** What the slips look like as text. It spares most patterns the parser. */
function isSuspect(pattern: string): boolean {
  if (/[\b]|A-z|[.+ /]-_|\{[\d,]* |\{,|\[\.\*\]|[\d,]\}\]|[*+]\]\$$/.test(pattern)) return true;
  if (/\[([a-zA-Z])\1\]/.test(pattern) || /\[([a-z])(?!\1)[a-z]\](?:\[|(?<=\].{4}))/i.test(pattern)) return true;
  if (!pattern.includes("|")) return false;
  if (/^\^\(.*\$\)$/.test(pattern)) return true;
  // Among alternatives with anchors of their own, one is open if a bar or an end has no anchor beside it.
  const hasOpenEnd = /(?<!\$\)?)\|\(?\^|\$\)?\|(?!\(?\^)|^(?![(?:]*\^)|(?<!\$\)*)$/;
  return (/\|\(?\^|\$\)?\|/.test(pattern) && hasOpenEnd.test(pattern)) || hasOddBar(pattern);
}

/** The first slip in a pattern, of those that are plainly bugs. */
export function slipIn(pattern: string): Slip | undefined {
  const plain = delimiters(pattern) ?? invalidity(pattern);
  if (plain) return plain;
  const parsed = isSuspect(pattern) ? parsePattern(pattern) : undefined;
  if (!parsed) return dotBetweenDigits(pattern);
  const elements = [...elementsOf(parsed.tree.alternatives)];
  let slip = backspace(pattern, elements) ?? looseCount(pattern, elements);
  slip ??= ungroupedAlternatives(pattern, parsed) ?? openAlternative(pattern, parsed);
  for (const element of elements) if (element.type === "CharacterClass") slip ??= slipInClass(pattern, element);
  return slip ?? dotBetweenDigits(pattern);
}

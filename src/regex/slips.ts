import { code } from "../text/index.js";
import { compilePattern } from "./matcher.js";
import { textMatching } from "./matching-text.js";
import { parsePattern, type AST, type ParsedPattern } from "./parse.js";

/** A mistake that leaves a pattern matching something else than was meant. */
export interface Slip {
  kind: "invalid" | "delimiters" | "backspace" | "alternation" | "range" | "words";
  message: string;
  help: string;
  corrected?: string | undefined;
  /** Texts that the pattern may match and the corrected one not. They are unchecked. */
  strays?: readonly string[];
}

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

function* elementsOf(alternatives: readonly AST.Alternative[]): Generator<AST.Element> {
  const pending = alternatives.flatMap(({ elements }) => elements);
  for (const element of pending) {
    yield element;
    if (element.type === "Quantifier") pending.push(element.element);
    else if ("alternatives" in element) pending.push(...element.alternatives.flatMap(({ elements }) => elements));
  }
}

function hasAnchor(alternative: AST.Alternative, kind: "start" | "end"): boolean {
  return [...elementsOf([alternative])].some((element) => element.type === "Assertion" && element.kind === kind);
}

function alternation(pattern: string, { tree: { alternatives }, flags }: ParsedPattern): Slip | undefined {
  const [first, last] = [alternatives[0]!, alternatives.at(-1)!];
  if (first === last || !pattern.startsWith("^") || last.elements.at(-1)?.raw !== "$") return undefined;
  const isAnchoredApart = alternatives.some(
    (branch) => (branch !== first && hasAnchor(branch, "start")) || (branch !== last && hasAnchor(branch, "end")),
  );
  const [opening, closing] = [first.raw.slice(1), last.raw.slice(0, -1)];
  // `^\s|\s$` looks for one thing at either end, and `^a.*|.*b$` says that the rest is free.
  const isMeant =
    alternatives.length === 2 && (opening === closing || (/\.[*+]\)?$/.test(opening) && /^\(?\.[*+]/.test(closing)));
  if (isAnchoredApart || isMeant) return undefined;
  return {
    kind: "alternation",
    message: "`^` binds only the first alternative and `$` only the last",
    help: "put the alternatives in a group, between the anchors",
    corrected: `^(?:${pattern.slice(1, -1)})$`,
    strays: [`${textMatching(first, flags)} junk`, `junk ${textMatching(last, flags)}`],
  };
}

const replaced = (pattern: string, { start, end }: AST.Node, text: string): string =>
  pattern.slice(0, start) + text + pattern.slice(end);

function wideRange(pattern: string, { elements }: AST.CharacterClass): Slip | undefined {
  const ranges = elements.filter((element) => element.type === "CharacterClassRange");
  const letters = ranges.find(({ raw }) => raw === "A-z");
  if (letters) {
    const message = "the range `A-z` also takes the six signs between `Z` and `a`, such as `^` and `[`";
    const meant = ranges.some(({ raw }) => raw === "a-z") ? "A-Z" : "A-Za-z";
    return { kind: "range", message, help: `write \`${meant}\``, corrected: replaced(pattern, letters, meant) };
  }
  const signs = ranges.find(({ raw }) => /^\\?[.+ /]-_$/.test(raw));
  if (!signs || !elements.some(({ raw }) => /^(?:A-Z|0-9|\\[wd])$/.test(raw))) return undefined;
  const message = `${code(signs.raw)} is a range, which also takes signs such as \`<\`, \`@\` and \`^\``;
  return {
    kind: "range",
    message,
    help: "escape the hyphen",
    corrected: replaced(pattern, signs, `${signs.raw.slice(0, -2)}\\-_`),
  };
}

function wordsInClass(pattern: string, element: AST.CharacterClass): Slip | undefined {
  const body = element.raw.slice(element.negate ? 2 : 1, -1);
  if (!body.includes("|") || element.elements.some(({ type }) => type !== "Character")) return undefined;
  const words = body.split("|");
  const isWord = (word: string): boolean => /^[\p{L}\p{N}](?:[-\p{L}\p{N}_./: ]*[\p{L}\p{N}])?$/u.test(word);
  const isClean = words.every(isWord);
  if (!isClean && words.filter((word) => /\p{L}{2}/u.test(word.replace(/\\./g, " "))).length < 2) return undefined;
  const group = `(?:${body.replaceAll(".", "\\.")})`;
  return {
    kind: "words",
    message: `${code(element.raw)} is a class, so it matches one character, even \`|\`, and not one of the words`,
    help: "write the alternatives in round brackets",
    corrected: isClean && !element.negate ? replaced(pattern, element, group) : undefined,
  };
}

function backspace(pattern: string, elements: readonly AST.Element[]): Slip | undefined {
  const found = elements.filter(({ raw }) => raw === "\b").sort((a, b) => b.start - a.start);
  if (found.length === 0) return undefined;
  return {
    kind: "backspace",
    message: "in a JSON string `\\b` is a backspace, not a word boundary",
    help: "double the backslash",
    corrected: found.reduce((text, element) => replaced(text, element, "\\b"), pattern),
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

/** The first slip in a pattern. */
export function slipIn(pattern: string): Slip | undefined {
  const plain = delimiters(pattern) ?? invalidity(pattern);
  if (plain) return plain;
  const isSuspect = pattern.includes("\b") || /A-z|[.+ /]-_/.test(pattern) || hasOddBar(pattern);
  const parsed = isSuspect ? parsePattern(pattern) : undefined;
  if (!parsed) return undefined;
  const elements = [...elementsOf(parsed.tree.alternatives)];
  let slip = backspace(pattern, elements) ?? alternation(pattern, parsed);
  for (const element of elements) {
    if (element.type === "CharacterClass") slip ??= wideRange(pattern, element) ?? wordsInClass(pattern, element);
  }
  return slip;
}

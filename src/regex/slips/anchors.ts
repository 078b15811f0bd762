// Anchors that are missing, or that bind less than they seem to.
import { code } from "../../text/index.js";
import { textMatching } from "../language/example.js";
import { parsePattern, type AST, type ParsedPattern } from "../parse.js";
import { edgeOf, elementsOf, hasAnchor, isDot, isGroup, replacedEach, type Slip } from "./slip.js";

export function ungroupedAlternatives(pattern: string, { tree: { alternatives } }: ParsedPattern): Slip | undefined {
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
    strays: [`${textMatching(first)} junk`, `junk ${textMatching(last)}`],
  };
}

/** The alternatives of a pattern, also where a group encloses them all, with or without `^` before it. */
function outerAlternatives({ alternatives }: AST.Pattern | AST.Group | AST.CapturingGroup): AST.Alternative[] {
  const [only, ...others] = alternatives[0]!.elements.filter(({ raw }) => raw !== "^");
  return alternatives.length === 1 && only && others.length === 0 && isGroup(only)
    ? outerAlternatives(only)
    : alternatives;
}

/** The repeats and characters of an alternative, starting at the end that is not `side`. */
function partsOf({ elements }: AST.Alternative, side: 0 | -1): AST.Element[] {
  const parts = elements.filter(({ type }) => type !== "Assertion");
  return side === 0 ? parts.reverse() : parts;
}

const runOf = (part: AST.Element): { raw: string; min: number } =>
  part.type === "Quantifier" ? { raw: part.element.raw, min: part.min } : { raw: part.raw, min: 1 };

/** Whether the open alternative is written again at one end of the other, so that it matches all that the other does. */
function swallows(open: AST.Alternative, closed: AST.Alternative, side: 0 | -1): boolean {
  const [short, long] = [partsOf(open, side), partsOf(closed, side)];
  if (short.length > long.length) return false;
  return short.every((part, at) => {
    if (at < short.length - 1) return part.raw === long[at]!.raw;
    // At the open end, `\d{2}` matches wherever a longer run of `\d` stands.
    const [run, longer] = [runOf(part), runOf(long[at]!)];
    return run.raw === longer.raw && run.min <= longer.min;
  });
}

/** Beyond this, the alternatives are a generated list of words. */
const MOST_ALTERNATIVES = 100;

/** An alternative with one anchor, which makes another with both pointless: `^[a-z]{2}|^[a-z]{2}-[A-Z]{2}$`. */
export function openAlternative(pattern: string, { tree }: ParsedPattern): Slip | undefined {
  const alternatives = outerAlternatives(tree);
  if (alternatives.length < 2 || alternatives.length > MOST_ALTERNATIVES) return undefined;
  const startsAll = alternatives !== tree.alternatives && pattern.startsWith("^");
  const starts = (one: AST.Alternative): boolean => startsAll || hasAnchor(one, "start");
  const closed = alternatives.filter((one) => starts(one) && hasAnchor(one, "end"));
  const others = alternatives.filter((one) => !closed.includes(one));
  const isWord = ({ elements }: AST.Alternative): boolean =>
    elements.every(({ type }) => type === "Character" || type === "Assertion");
  // Several open words are a list of prefixes, in which a needless entry does no harm.
  if (others.filter(isWord).length > 1) return undefined;
  for (const open of others) {
    const side = starts(open) ? -1 : 0;
    const edge = edgeOf(open.elements.at(side), side);
    if (!edge || (side === 0 && !hasAnchor(open, "end"))) continue;
    // `^x-`, `^a.*` and `\.json$` are open on purpose.
    if (edge.type === "Assertion" || isDot(edge) || (edge.type === "Character" && !/^[a-z\d]$/i.test(edge.raw)))
      continue;
    const swallowed = closed.find((one) => swallows(open, one, side));
    if (!swallowed) continue;
    const [anchor, text] = [side === 0 ? "^" : "$", textMatching(open)];
    const alike = others.filter((one) => !(side === 0 ? starts(one) : hasAnchor(one, "end")));
    return {
      kind: "open-alternative",
      message: `${code(open.raw)} lacks its \`${anchor}\`, and takes all that ${code(swallowed.raw)} does and more`,
      help: `add the \`${anchor}\``,
      corrected: replacedEach(pattern, alike, ({ raw }) => (side === 0 ? `^${raw}` : `${raw}$`)),
      strays: [side === 0 ? `junk ${text}` : `${text} junk`],
    };
  }
  return undefined;
}

/** A class that says which characters a value is made of. `[^,]`, `\S` and `\s` are what searches use. */
function isListedClass(node: AST.Node): boolean {
  if (node.type === "CharacterClass") return !node.negate && !/^\[(?:[ \t]|\\[stnr])*\]$|\\[SWD]/.test(node.raw);
  return node.type === "CharacterSet" && (node.kind === "digit" || node.kind === "word") && !node.negate;
}

function describesWholeValue(alternative: AST.Alternative): boolean {
  const elements = [...elementsOf([alternative])];
  const repeats = elements.filter((element) => element.type === "Quantifier").filter(({ max }) => max > 1);
  const ofClasses = repeats.filter(({ element }) => isListedClass(element));
  if (ofClasses.some(({ max }) => max !== Infinity)) return true;
  // `\d+\.\d+`, or a first character and the rest. One repeated class may well mean "has a digit".
  return ofClasses.length > 0 && elements.filter(isListedClass).length > 1;
}

/** Whether an alternative is only an optional run of a class, such as `[a-z]*`, which every text has. */
function isOptionalRun({ elements: [only, ...others] }: AST.Alternative): boolean {
  return others.length === 0 && only?.type === "Quantifier" && only.min === 0 && isListedClass(only.element);
}

/** `${name}` and `{{name}}` are looked for inside a text. */
const PLACEHOLDER = /^\(?(?:\?:)?(?:\\\$|\\?\{|%)/;

/** A pattern without anchors that spells out a whole value, such as a GUID, a colour or a version. */
export function missingAnchors(pattern: string): Slip | undefined {
  if (pattern.startsWith("^") || !/[[\\].*[+*}]/.test(pattern) || PLACEHOLDER.test(pattern)) return undefined;
  const parsed = parsePattern(pattern);
  if (!parsed) return undefined;
  const { alternatives } = parsed.tree;
  const isFree = (node: AST.Node): boolean => node.type === "Quantifier" && node.max > 1 && isDot(node.element);
  const isSearch = (node: AST.Node): boolean =>
    node.type === "Assertion" || (isFree(node) && node.parent?.parent === parsed.tree);
  if ([...elementsOf(alternatives)].some(isSearch) || /^\(\.[*+]|\.[*+]\??\)$/.test(pattern)) return undefined;
  const whole = alternatives.find((one) => describesWholeValue(one) || isOptionalRun(one));
  if (!whole) return undefined;
  const text = textMatching(whole);
  return {
    kind: "unanchored",
    message: "the pattern has no anchors, and may match anywhere in a text",
    help: "put it between `^` and `$`",
    corrected: alternatives.length > 1 ? `^(?:${pattern})$` : `^${pattern}$`,
    strays: text === "" ? ["any junk!"] : [`junk ${text} junk`, `${text}!`, `!${text}`],
  };
}

// A dot that was meant as a dot, and matches any character.
import { parsePattern, type AST } from "../parse.js";
import { edgeOf, elementsOf, isDot, isGroup, replacedEach, type Slip } from "./slip.js";
import { textWith } from "./stray-text.js";

interface BareDot {
  dot: AST.Element;
  before: AST.Element;
  after: AST.Element;
}

/** What is written just before or after a part, even across the brackets of a group. */
function neighbourOf(part: AST.Node, step: 1 | -1): AST.Element | undefined {
  const { parent } = part;
  if (parent?.type === "Quantifier") return neighbourOf(parent, step);
  if (parent?.type !== "Alternative") return undefined;
  const next = parent.elements[parent.elements.indexOf(part as AST.Element) + step];
  if (next) return edgeOf(next, step === 1 ? 0 : -1);
  return isGroup(parent.parent) ? neighbourOf(parent.parent, step) : undefined;
}

const isRepeated = ({ parent }: AST.Node): boolean => parent?.type === "Quantifier" && parent.max > 1;

/** The dots that stand for one character, between two other parts. */
function bareDots(pattern: string): BareDot[] {
  const mayHaveOne = /(?<!\\)\.(?![*+{])/.test(pattern) && /\.(?![*+{])/.test(pattern.replace(/\\.|\[[^\]]*\]/g, "x"));
  const parsed = mayHaveOne ? parsePattern(pattern) : undefined;
  return [...elementsOf(parsed?.tree.alternatives ?? [])].flatMap((dot) => {
    // In `(.|\n)` the dot is a choice of its own.
    if (!isDot(dot) || isRepeated(dot) || dot.parent.raw === ".") return [];
    const [before, after] = [neighbourOf(dot, -1), neighbourOf(dot, 1)];
    return before && after ? { dot, before, after } : [];
  });
}

const isDigitClass = ({ raw }: AST.Node): boolean => /^(?:\\d|\[(?:\\d|\d|\d-\d)+\])$/.test(raw);
const isDigits = (part: AST.Node): boolean => isDigitClass(part) || /^\d$/.test(part.raw);
/** A letter or a digit, also in both cases as `[Aa]`. */
const isLiteral = ({ raw }: AST.Node): boolean => /^(?:[a-z\d]|\[([a-z])\1\])$/i.test(raw);

function isBetweenDigits({ before, after }: BareDot): boolean {
  return isDigits(before) && isDigits(after) && (isDigitClass(before) || isDigitClass(after));
}

/** As in `example.com`, `^2.0$` or `[a-z]+.json`. In `gr.y`, a single letter after the dot shows a wildcard. */
function isBetweenLiterals({ before, after }: BareDot): boolean {
  if (isDigits(before) && (isDigits(after) || after.raw === "x")) return true;
  const next = neighbourOf(after, 1);
  return (isLiteral(before) || isRepeated(before)) && isLiteral(after) && next !== undefined && isLiteral(next);
}

function slipOf(pattern: string, all: readonly BareDot[], isAtFault: (one: BareDot) => boolean): Slip | undefined {
  const first = all.find(isAtFault);
  if (!first) return undefined;
  const meantAsDots = all.filter((one) => isBetweenDigits(one) || isBetweenLiterals(one)).map(({ dot }) => dot);
  return {
    kind: "dot",
    message: "a `.` without a backslash stands for any character",
    help: "escape it as `\\.`",
    corrected: replacedEach(pattern, meantAsDots, () => "\\."),
    strays: textWith(pattern, first.dot, "x"),
  };
}

/** `^\d+.\d+$` passes `12345` and `1,5`, which users do write. */
export function dotBetweenDigits(pattern: string): Slip | undefined {
  return slipOf(pattern, bareDots(pattern), isBetweenDigits);
}

/** `^example.com$` passes too much as well, but little that anyone would write. */
export function dotBetweenLiterals(pattern: string): Slip | undefined {
  const dots = bareDots(pattern);
  return dots.some(isBetweenDigits) ? undefined : slipOf(pattern, dots, isBetweenLiterals);
}

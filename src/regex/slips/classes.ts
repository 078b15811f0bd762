// Slips inside square brackets.
import { code } from "../../text/index.js";
import type { AST } from "../parse.js";
import { replaced, type Slip } from "./slip.js";
import { textWith } from "./stray-text.js";

function wideRange(pattern: string, { elements }: AST.CharacterClass): Slip | undefined {
  const ranges = elements.filter((element) => element.type === "CharacterClassRange");
  const letters = ranges.find(({ raw }) => raw === "A-z");
  if (letters) {
    const message = "the range `A-z` also takes the six signs between `Z` and `a`, such as `^` and `[`";
    const meant = ranges.some(({ raw }) => raw === "a-z") ? "A-Z" : "A-Za-z";
    const corrected = replaced(pattern, letters, meant);
    return {
      kind: "range",
      message,
      help: `write \`${meant}\``,
      corrected,
      strays: textWith(pattern, letters.parent, "^"),
    };
  }
  const signs = ranges.find(({ raw }) => /^\\?[.+ /]-_$/.test(raw));
  if (!signs || !elements.some(({ raw }) => /^(?:A-Z|0-9|\\[wd])$/.test(raw))) return undefined;
  const message = `${code(signs.raw)} is a range, which also takes signs such as \`<\`, \`@\` and \`^\``;
  return {
    kind: "range",
    message,
    help: "escape the hyphen",
    corrected: replaced(pattern, signs, `${signs.raw.slice(0, -2)}\\-_`),
    strays: textWith(pattern, signs.parent, "<"),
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
    strays: textWith(pattern, element, "|"),
  };
}

/** `[.*]`, `[0-9{3}]` or `^[\w+]$`: between the brackets, a repeat is only more characters to choose from. */
function repeatInClass(pattern: string, element: AST.CharacterClass): Slip | undefined {
  const { raw } = element;
  const [, body, repeat] = /^\[(\.|(?:\w-\w|\\[dw])+)([*+]|\{\d+(?:,\d*)?\})\]$/.exec(raw) ?? [];
  if (body === undefined || repeat === undefined) return undefined;
  // `[.+]` lists separators, `[0-9+]` starts a phone number, and `[.*]+` is a row of dots and stars.
  const isAnyText = raw === "[.*]" && element.parent.type !== "Quantifier";
  if (!isAnyText && (body === "." || !(repeat.startsWith("{") || pattern === `^${raw}$`))) return undefined;
  const meant = (isAnyText ? body : `[${body}]`) + repeat;
  const corrected = replaced(pattern, element, meant);
  return {
    kind: "repeat-in-class",
    message: `${code(raw)} is a class, which matches one character and repeats nothing`,
    help: isAnyText ? "write `.*` for any text, or `\\[.*\\]` for text in brackets" : `write ${code(meant)}`,
    ...(isAnyText ? { guessed: replaced(pattern, element, "\\[.*\\]") } : { corrected }),
    strays: textWith(pattern, element, repeat[0]!),
  };
}

const lettersOfPair = ({ raw }: AST.Node): string[] => /^\[([a-z])\|?([a-z])\]\??$/i.exec(raw)?.slice(1) ?? [];
const isUpper = (letter: string): boolean => letter < "a";
const otherCase = (letter: string): string => (isUpper(letter) ? letter.toLowerCase() : letter.toUpperCase());

/** In a word that is spelt as `[Tt][Rr][Uu][Ee]`, a pair that is not one letter in both cases. */
function wrongPair(pattern: string, element: AST.CharacterClass): Slip | undefined {
  const [first, second] = lettersOfPair(element);
  if (!first || !second || otherCase(first) === second || element.parent.type !== "Alternative") return undefined;
  // `[sz]` offers two spellings.
  if (first !== second && isUpper(first) === isUpper(second)) return undefined;
  const { elements } = element.parent;
  const at = elements.indexOf(element);
  const rightPairs = (step: number): number => {
    const isRight = ([a, b]: string[]): boolean => a !== undefined && otherCase(a) === b;
    let count = 0;
    for (let next = at + step; elements[next] && isRight(lettersOfPair(elements[next]!)); next += step) count++;
    return count;
  };
  if (rightPairs(-1) + rightPairs(1) < 2) return undefined;
  const [one, other] = [`[${first}${otherCase(first)}]`, `[${otherCase(second)}${second}]`];
  const mended = replaced(pattern, element, one);
  if (first === second) {
    const message = `${code(element.raw)} has one letter twice, so the word fails with ${code(otherCase(first))}`;
    return { kind: "pair", message, help: `write ${code(one)}`, corrected: mended };
  }
  return {
    kind: "pair",
    message: `${code(element.raw)} pairs two different letters, unlike the rest of its word`,
    help: `write ${code(one)} or ${code(other)}`,
    guessed: mended,
    strays: textWith(pattern, element, second),
  };
}

export function slipInClass(pattern: string, element: AST.CharacterClass): Slip | undefined {
  return (
    wideRange(pattern, element) ??
    wrongPair(pattern, element) ??
    wordsInClass(pattern, element) ??
    repeatInClass(pattern, element)
  );
}

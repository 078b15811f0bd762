import { charactersOf, textOf } from "./alphabet.js";
import { type AST } from "./parse.js";

const LONGEST_TEXT = 200;

/** A short text that a part of a pattern probably matches. Assertions are ignored, so check it before use. */
export function textMatching(node: AST.Alternative | AST.Element, flags: string): string {
  switch (node.type) {
    case "Alternative":
      return node.elements
        .map((element) => textMatching(element, flags))
        .join("")
        .slice(0, LONGEST_TEXT);
    case "Group":
    case "CapturingGroup":
      return textMatching(node.alternatives[0]!, flags);
    case "Quantifier":
      return textMatching(node.element, flags).repeat(Math.min(node.min, LONGEST_TEXT)).slice(0, LONGEST_TEXT);
    case "Character":
      return String.fromCodePoint(node.value);
    case "Assertion":
    case "Backreference":
      return "";
    default:
      return textOf([charactersOf(node, flags)]);
  }
}


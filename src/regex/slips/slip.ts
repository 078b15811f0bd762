import type { AST } from "../parse.js";

/** A mistake that leaves a pattern matching something else than was meant. */
export interface Slip {
  kind:
    | "invalid"
    | "delimiters"
    | "backspace"
    | "alternation"
    | "range"
    | "words"
    | "open-alternative"
    | "dot"
    | "repeat-in-class"
    | "count"
    | "pair"
    | "unanchored";
  message: string;
  help: string;
  corrected?: string | undefined;
  /** One reading of what was meant, where there are several. It tells strays from good texts, and is never a fix. */
  guessed?: string;
  /** Texts that the pattern may match and the corrected one not. They are unchecked. */
  strays?: readonly string[];
}

export function* elementsOf(alternatives: readonly AST.Alternative[]): Generator<AST.Element> {
  const pending = alternatives.flatMap(({ elements }) => elements);
  for (const element of pending) {
    yield element;
    if (element.type === "Quantifier") pending.push(element.element);
    else if ("alternatives" in element) pending.push(...element.alternatives.flatMap(({ elements }) => elements));
  }
}

export function hasAnchor(alternative: AST.Alternative, kind: "start" | "end"): boolean {
  return [...elementsOf([alternative])].some((element) => element.type === "Assertion" && element.kind === kind);
}

export const replaced = (pattern: string, { start, end }: Pick<AST.Node, "start" | "end">, text: string): string =>
  pattern.slice(0, start) + text + pattern.slice(end);

/** Replaces parts of a pattern that don't overlap. */
export function replacedEach<T extends AST.Node>(
  pattern: string,
  parts: readonly T[],
  textFor: (part: T) => string,
): string {
  return parts
    .toSorted((a, b) => b.start - a.start)
    .reduce((text, part) => replaced(text, part, textFor(part)), pattern);
}

export const isGroup = (node: AST.Node): node is AST.Group | AST.CapturingGroup =>
  node.type === "Group" || node.type === "CapturingGroup";

export const isDot = (node: AST.Node): boolean => node.type === "CharacterSet" && node.kind === "any";

/** What is written first or last in an element, inside its groups and repeats. */
export function edgeOf(element: AST.Element | undefined, side: 0 | -1): AST.Element | undefined {
  if (element?.type === "Quantifier") return edgeOf(element.element, side);
  return element && isGroup(element) ? edgeOf(element.alternatives.at(side)!.elements.at(side), side) : element;
}

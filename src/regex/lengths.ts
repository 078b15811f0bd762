// What a glance at a pattern shows about the texts that it matches.
import { parsePattern, type AST } from "./parse.js";

export interface Lengths {
  shortest: number;
  longest: number;
}

const NOTHING: Lengths = { shortest: 0, longest: 0 };
const ONE: Lengths = { shortest: 1, longest: 1 };

function ofAlternatives(alternatives: readonly AST.Alternative[]): Lengths {
  let [shortest, longest] = [Infinity, 0];
  for (const { elements } of alternatives) {
    const lengths = elements.map(ofElement);
    const total = (side: keyof Lengths): number => lengths.reduce((sum, one) => sum + one[side], 0);
    [shortest, longest] = [Math.min(shortest, total("shortest")), Math.max(longest, total("longest"))];
  }
  return { shortest, longest };
}

function ofElement(element: AST.Element): Lengths {
  if (element.type === "Assertion" || element.type === "Backreference") return NOTHING;
  if (element.type === "Group" || element.type === "CapturingGroup") return ofAlternatives(element.alternatives);
  if (element.type !== "Quantifier") return ONE;
  const { shortest, longest } = ofElement(element.element);
  return { shortest: shortest * element.min, longest: longest && element.max && longest * element.max };
}

/** The lengths of the shortest and the longest match, if assertions rule none out. */
export function lengthsOfMatches(pattern: string): Lengths | undefined {
  const parsed = parsePattern(pattern);
  return parsed && ofAlternatives(parsed.tree.alternatives);
}

const ESCAPE_OR_CLASS = /\\[^]|\[(?:\\[^]|[^\]\\])*\]/g;
const INNER_ANCHOR = /\$\)*[^|)]|[^|(:=!](?:\((?:\?:)?)*\^/;

/** Whether an anchor has something on its far side, as in `^a$b`, or a class is empty, as in `^string[]$`. */
export function mayMatchNothing(pattern: string): boolean {
  if (pattern.includes("[]") && pattern.match(ESCAPE_OR_CLASS)?.includes("[]")) return true;
  if (pattern.lastIndexOf("^") < 1 && !pattern.slice(0, -1).includes("$")) return false;
  return INNER_ANCHOR.test(pattern.replaceAll(ESCAPE_OR_CLASS, "a").replaceAll(/(?<!\(\?<?)[:=!]/g, "a"));
}

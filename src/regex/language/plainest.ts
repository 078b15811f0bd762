// The first text that the automata would find, read off the syntax tree. It spares most patterns the automata.
import { ALPHABET, charactersOf, textOf } from "../alphabet.js";
import { parsePattern, type AST } from "../parse.js";

const LONGEST = 200;
const MOST_REMEMBERED = 2000;
const known = new Map<string, string | undefined>();

/** Shorter texts come first, and then those of more readable characters. */
function comesBefore(text: string, other: string): boolean {
  if (text.length !== other.length) return text.length < other.length;
  let at = 0;
  while (at < text.length && text[at] === other[at]) at++;
  return at < text.length && ALPHABET.indexOf(text[at]!) < ALPHABET.indexOf(other[at]!);
}

/** Where an anchor is sure to hold. */
interface Edges {
  start: boolean;
  end: boolean;
}

const consumes = ({ type }: AST.Element): boolean => type !== "Assertion";

function ofAlternatives(alternatives: readonly AST.Alternative[], flags: string, edges: Edges): string | undefined {
  let first: string | undefined;
  for (const { elements } of alternatives) {
    let text = "";
    const [opening, closing] = [elements.findIndex(consumes), elements.findLastIndex(consumes)];
    for (const [at, element] of elements.entries()) {
      const part = ofElement(element, flags, {
        start: edges.start && (opening < 0 || at <= opening),
        end: edges.end && at >= closing,
      });
      if (part === undefined || (text += part).length > LONGEST) return undefined;
    }
    if (first === undefined || comesBefore(text, first)) first = text;
  }
  return first;
}

function ofElement(element: AST.Element, flags: string, edges: Edges): string | undefined {
  switch (element.type) {
    case "Assertion":
      return (element.kind === "start" || element.kind === "end") && edges[element.kind] ? "" : undefined;
    case "Backreference":
      return undefined;
    case "Group":
    case "CapturingGroup":
      return ofAlternatives(element.alternatives, flags, edges);
    case "Quantifier": {
      const once = element.min === 0 ? "" : ofElement(element.element, flags, { start: false, end: false });
      return once !== undefined && once.length * element.min <= LONGEST ? once.repeat(element.min) : undefined;
    }
    default:
      return textOf([charactersOf(element, flags)]) || undefined;
  }
}

/** Nothing for a pattern with a lookaround, a backreference, an inner anchor or a rare character on the way. */
export function plainestMatch(pattern: string): string | undefined {
  if (known.size >= MOST_REMEMBERED) known.clear();
  if (!known.has(pattern)) known.set(pattern, workOut(pattern));
  return known.get(pattern);
}

function workOut(pattern: string): string | undefined {
  const parsed = parsePattern(pattern);
  return parsed && ofAlternatives(parsed.tree.alternatives, parsed.flags, { start: true, end: true });
}

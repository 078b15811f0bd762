// A pattern as an automaton of refa's. That knows no assertions, so each becomes a character beyond Unicode.
import type { CharSet, Concatenation, Element, NFA, NoParent } from "refa";
import { compilePattern } from "../matcher.js";
import { loadRefa } from "#refa";

export const LAST_CHARACTER = 0x10ffff;
const MOST_ASSERTIONS = 500;
export const MOST_NODES = 5000;
const LONGEST_PATTERN = 20_000;

export type Assertion = { negate: boolean } & ({ behind: CharSet } | { ahead: NFA });

export interface Program {
  automaton: NFA;
  /** The assertion that each character beyond Unicode stands for, in order. */
  assertions: Assertion[];
  /** All sets of characters that it tells apart. */
  sets: CharSet[];
  /** Without the `u` flag, a pattern sees a character beyond 16 bits as two. */
  readsCodeUnits: boolean;
}

/** Where a part is beyond automata, `wide` matches more texts than the pattern does, and `narrow` fewer. */
export type Leaning = "wide" | "narrow";

type Alternatives = readonly NoParent<Concatenation>[];

const opposite = (leaning: Leaning): Leaning => (leaning === "wide" ? "narrow" : "wide");

export function characterRange(min: number, max = min): CharSet {
  return loadRefa()
    .CharSet.empty(LAST_CHARACTER + MOST_ASSERTIONS)
    .union([{ min, max }]);
}

function onlyClassOf([first, ...others]: Alternatives): CharSet | undefined {
  const [element, ...rest] = first?.elements ?? [];
  return others.length + rest.length === 0 && element?.type === "CharacterClass" ? element.characters : undefined;
}

function build(whole: Alternatives, start: Leaning): Omit<Program, "readsCodeUnits"> {
  const { NFA } = loadRefa();
  const maxCharacter = LAST_CHARACTER + MOST_ASSERTIONS;
  const nodes = new NFA.LimitedNodeFactory(MOST_NODES);
  const assertions: Assertion[] = [];
  const sets: CharSet[] = [];
  const oneOf = (characters: CharSet): NoParent<Element> => ({ type: "CharacterClass", characters });
  const sequence = (...elements: NoParent<Element>[]): NoParent<Concatenation> => ({ type: "Concatenation", elements });
  const widened = (characters: CharSet): CharSet => sets[sets.push(characters.resize(maxCharacter)) - 1]!;
  const marker = (assertion: Assertion): NoParent<Element> => {
    if (assertions.length === MOST_ASSERTIONS) throw new RangeError("too many assertions");
    return oneOf(characterRange(LAST_CHARACTER + assertions.push(assertion)));
  };
  const anyText = (leaning: Leaning, max: number): NoParent<Element> => {
    const alternatives = [sequence(oneOf(characterRange(0, LAST_CHARACTER)))];
    if (leaning === "narrow") return { type: "Alternation", alternatives: [] };
    return { type: "Quantifier", lazy: false, min: 0, max, alternatives };
  };

  function rewritten(element: NoParent<Element>, leaning: Leaning): NoParent<Element> {
    if (element.type === "CharacterClass") return oneOf(widened(element.characters));
    if (element.type === "Unknown") return anyText(leaning, Infinity);
    if (element.type !== "Assertion") return { ...element, alternatives: each(element.alternatives, leaning) };
    const { kind, negate, alternatives } = element;
    if (kind === "ahead") {
      return marker({ negate, ahead: automatonOf(alternatives, negate ? opposite(leaning) : leaning) });
    }
    const behind = onlyClassOf(alternatives);
    return behind ? marker({ negate, behind: widened(behind) }) : anyText(leaning, 0);
  }

  function each(alternatives: Alternatives, leaning: Leaning): NoParent<Concatenation>[] {
    return alternatives.map(({ elements }) => sequence(...elements.map((element) => rewritten(element, leaning))));
  }

  function automatonOf(alternatives: Alternatives, leaning: Leaning): NFA {
    return NFA.fromRegex(each(alternatives, leaning), { maxCharacter }, {}, nodes);
  }

  return { automaton: automatonOf(whole, start), assertions, sets };
}

/** Nothing for a pattern that is invalid or too large. */
export function programOf(source: string, leaning: Leaning): Program | undefined {
  const flags = source.length > LONGEST_PATTERN ? undefined : compilePattern(source)?.flags;
  if (flags === undefined) return undefined;
  const { JS } = loadRefa();
  try {
    // Its own treatment of backreferences to few words drops the assertions inside the group.
    const options = { backreferences: "unknown", maxBackreferenceWords: 0, maxNodes: LONGEST_PATTERN } as const;
    const { expression } = JS.Parser.fromLiteral({ source, flags }).parse(options);
    return { ...build(expression.alternatives, leaning), readsCodeUnits: flags !== "u" };
  } catch {
    // It has too many nodes, too deep a nesting, or syntax that is newer than the library.
    return undefined;
  }
}

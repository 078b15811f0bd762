import { charactersOf, type Characters } from "./alphabet.js";
import type { AST, ParsedPattern } from "./parse.js";

/** One place in a pattern that takes a character. */
export interface Position {
  index: number;
  /** None for `$`, which only the end of the text passes. */
  characters: Characters;
  isEnd: boolean;
  /** The places that can come next, each with the number of ways to get there. */
  next: Map<Position, number>;
  /** The outermost unbounded repeat around it. */
  loop: AST.Quantifier | undefined;
}

/** Glushkov's automaton, which has a state for each position and keeps every way to match apart. */
export interface Automaton {
  start: Position;
  positions: Position[];
  finals: ReadonlySet<Position>;
  /** The repeats that hold an assertion, of which the automaton says too much. */
  inexact: ReadonlySet<AST.Quantifier>;
}

interface Piece {
  first: readonly Position[];
  last: readonly Position[];
  canBeEmpty: boolean;
}

const EMPTY: Piece = { first: [], last: [], canBeEmpty: true };
const MOST_STEPS = 20_000;

class Unsupported extends Error {}

/** Nothing for a pattern that is too large, or has a backreference or flags of its own. */
export function automatonOf({ tree, flags }: ParsedPattern): Automaton | undefined {
  const positions: Position[] = [];
  const inexact = new Set<AST.Quantifier>();
  let steps = 0;

  function position(characters: Characters, loop: Position["loop"], isEnd = false): Piece {
    const made = [{ index: positions.length, characters, isEnd, next: new Map(), loop }];
    positions.push(...made);
    return { first: made, last: made, canBeEmpty: false };
  }

  function link(from: Piece, to: Piece): void {
    if ((steps += 1 + from.last.length * to.first.length) > MOST_STEPS) throw new Unsupported();
    for (const { next } of from.last) for (const target of to.first) next.set(target, (next.get(target) ?? 0) + 1);
  }

  function join(a: Piece, b: Piece): Piece {
    link(a, b);
    const first = a.canBeEmpty ? [...a.first, ...b.first] : a.first;
    return { first, last: b.canBeEmpty ? [...a.last, ...b.last] : b.last, canBeEmpty: a.canBeEmpty && b.canBeEmpty };
  }

  function either(alternatives: readonly AST.Alternative[], loop: Position["loop"]): Piece {
    const pieces = alternatives.map(({ elements }) =>
      elements.reduce((piece, next) => join(piece, build(next, loop)), EMPTY),
    );
    const canBeEmpty = pieces.some((piece) => piece.canBeEmpty);
    return { first: pieces.flatMap(({ first }) => first), last: pieces.flatMap(({ last }) => last), canBeEmpty };
  }

  function repeat(quantifier: AST.Quantifier, outer: Position["loop"]): Piece {
    const { min, max, element } = quantifier;
    let piece = EMPTY;
    if (max === Infinity) {
      const body = build(element, outer ?? quantifier);
      link(body, body);
      piece = { ...body, canBeEmpty: min === 0 || body.canBeEmpty };
    } else {
      // A round that matches nothing ends the repeat, so an optional round can't be skipped for a later one.
      for (let round = min; round < max; round++) {
        piece = { ...join({ ...build(element, outer), canBeEmpty: false }, piece), canBeEmpty: true };
      }
    }
    for (let round = max === Infinity ? 1 : 0; round < min; round++) piece = join(build(element, outer), piece);
    return piece;
  }

  function build(element: AST.Element, loop: Position["loop"]): Piece {
    switch (element.type) {
      case "Backreference":
        throw new Unsupported();
      case "Group":
      case "CapturingGroup":
        if (element.type === "Group" && element.modifiers) throw new Unsupported();
        return either(element.alternatives, loop);
      case "Quantifier":
        return repeat(element, loop);
      case "Assertion":
        if (element.kind === "end") return position(0n, loop, true);
        if (loop) inexact.add(loop);
        return EMPTY;
      default:
        return position(charactersOf(element, flags), loop);
    }
  }

  try {
    const start = position(0n, undefined);
    const { last } = join(start, either(tree.alternatives, undefined));
    return { start: start.first[0]!, positions, finals: new Set(last), inexact };
  } catch (error) {
    if (error instanceof Unsupported || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Whether the pattern matches at the start of a text, found without backtracking. */
export function matchesAtStart({ start, finals }: Automaton, text: readonly Characters[]): boolean {
  let reached = new Set([start]);
  const isDone = (): boolean => [...reached].some((position) => finals.has(position));
  for (const character of text) {
    if (isDone()) return true;
    const next = new Set<Position>();
    for (const position of reached) for (const to of position.next.keys()) if (to.characters & character) next.add(to);
    reached = next;
  }
  for (const position of reached) for (const to of position.next.keys()) if (to.isEnd) reached.add(to);
  return isDone();
}

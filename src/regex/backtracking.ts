import { cyclicGroups, shortestWay } from "../collections/cycles.js";
import { eachCharacter, firstOf, textOf, type Characters } from "./alphabet.js";
import { automatonOf, matchesAtStart, type Automaton, type Position } from "./automaton.js";
import { parsePattern } from "./parse.js";

/** A text on which a backtracking matcher takes exponential time: `prefix`, many times `pump`, then `suffix`. */
export interface Blowup {
  /** The repeat that is to blame, as written. */
  repeat: string;
  prefix: string;
  pump: string;
  suffix: string;
}

/** Where two attempts are after the same text. They have `diverged` if they differ, or just got there in two ways. */
interface Pair {
  a: Position;
  b: Position;
  diverged: boolean;
  successors?: Pair[];
}

const MOST_STEPS = 100_000;
const MOST_TRIES = 4;
const ROUNDS = 12;

function pairGraph({ positions }: Automaton): {
  same(position: Position): Pair;
  after(this: void, pair: Pair): Pair[];
} {
  const pairs = new Map<number, Pair>();
  let steps = 0;
  const pairOf = (a: Position, b: Position, diverged: boolean): Pair => {
    const key = (Math.min(a.index, b.index) * positions.length + Math.max(a.index, b.index)) * 2 + Number(diverged);
    if (!pairs.has(key)) pairs.set(key, { a, b, diverged });
    return pairs.get(key)!;
  };
  const after = (pair: Pair): Pair[] => {
    if (pair.successors) return pair.successors;
    pair.successors = [];
    if ((steps += pair.a.next.size * pair.b.next.size) > MOST_STEPS) return pair.successors;
    for (const [a, ways] of pair.a.next) {
      for (const b of a.loop === pair.a.loop ? pair.b.next.keys() : []) {
        if (b.loop !== a.loop || !(a.characters & b.characters)) continue;
        pair.successors.push(pairOf(a, b, a !== b));
        if (a === b && pair.a === pair.b && ways > 1) pair.successors.push(pairOf(a, a, true));
      }
    }
    return pair.successors;
  };
  return { same: (position) => pairOf(position, position, false), after };
}

/** An ending that makes the whole match fail, since only then does the matcher try every way. */
function failingSuffix(automaton: Automaton, text: readonly Characters[]): Characters[] | undefined {
  const kinds = [...new Set(automaton.positions.map(({ characters }) => characters))];
  const byKind = new Map(
    eachCharacter()
      .toReversed()
      .map((one) => [kinds.map((kind) => (kind & one ? 1 : 0)).join(""), one]),
  );
  const endings = [...byKind]
    .sort(([a], [b]) => Number(a.includes("1")) - Number(b.includes("1")))
    .map(([, one]) => [one]);
  return [[], ...endings].find((suffix) => !matchesAtStart(automaton, [...text, ...suffix]));
}

/** Matching is exponential if two different ways lead from a position back to it over one text. */
export function exponentialBlowup(pattern: string): Blowup | undefined {
  const parsed = /\)(?:[*+]|\{\d+,\})/.test(pattern) ? parsePattern(pattern) : undefined;
  const automaton = parsed && automatonOf(parsed);
  if (!automaton) return undefined;
  const graph = pairGraph(automaton);
  const repeated = automaton.positions.filter(({ loop }) => loop && !automaton.inexact.has(loop));
  const groups = cyclicGroups(
    repeated.map((position) => graph.same(position)),
    graph.after,
  );
  const ambiguous = groups.filter(
    (group) => group.some(({ diverged }) => diverged) && group.some(({ diverged }) => !diverged),
  );
  for (const group of ambiguous.slice(0, MOST_TRIES)) {
    const members = new Set(group);
    const after = (pair: Pair): Pair[] => graph.after(pair).filter((next) => members.has(next));
    const home = group.find(({ diverged }) => !diverged)!;
    const away = shortestWay(home, after, ({ diverged }) => diverged)!;
    const cycle = [...away, ...shortestWay(away.at(-1)!, after, (pair) => pair === home)!];
    const pump = cycle.map(({ a, b }) => firstOf(a.characters & b.characters));
    const readable = ({ next }: Position): Position[] => [...next.keys()].filter(({ characters }) => characters);
    const prefix = shortestWay(automaton.start, readable, (to) => to === home.a)?.map(({ characters }) =>
      firstOf(characters),
    );
    const suffix =
      prefix && failingSuffix(automaton, [...prefix, ...Array.from({ length: ROUNDS }, () => pump).flat()]);
    if (suffix) return { repeat: home.a.loop!.raw, prefix: textOf(prefix), pump: textOf(pump), suffix: textOf(suffix) };
  }
  return undefined;
}

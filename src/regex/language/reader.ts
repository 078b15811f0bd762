// Reads texts with a pattern's automaton, which is made deterministic only as far as they lead.
import type { CharSet, NFA } from "refa";
import { LAST_CHARACTER, programOf, type Leaning, type Program } from "./program.js";

/** All that matters of the text so far. */
export interface Reading {
  id: number;
  /** Whether the pattern matches if the text ends here. */
  matches: boolean;
  /** No further text can change `matches`. */
  isSettled: boolean;
  /** How many ways through the pattern are open, which is what a step from here costs. */
  width: number;
  after(character: number): Reading;
}

export interface Reader {
  start: Reading;
  sets: readonly CharSet[];
  /** The size of its automata. */
  nodes: number;
}

/** A lookahead that is under way, and must match or must not. */
interface Pledge {
  reading: Reading;
  negate: boolean;
}

/** One way through the automaton. Without a node it has reached the end, and only waits for its pledges. */
interface Thread {
  node: NFA.ReadonlyNode | undefined;
  pledges: readonly Pledge[];
}

const settled = (id: number, matches: boolean): Reading => {
  const reading: Reading = { id, matches, isSettled: true, width: 0, after: () => reading };
  return reading;
};
const [FAILED, MATCHED] = [settled(0, false), settled(1, true)];

const isKept = ({ reading, negate }: Pledge): boolean => reading.matches !== negate;
const isMarker = ({ ranges }: CharSet): boolean => ranges[0]!.min > LAST_CHARACTER;

class PatternReader implements Reader {
  readonly start: Reading;
  readonly sets: readonly CharSet[];
  readonly nodes: number;
  readonly #nodeIds = new Map<NFA.ReadonlyNode | undefined, number>();
  readonly #readings = new Map<string, Reading>();
  readonly #finals: Set<NFA.ReadonlyNode>;

  constructor(private readonly program: Program) {
    const { automaton, assertions, sets } = program;
    const automata = [automaton, ...assertions.flatMap((one) => ("ahead" in one ? [one.ahead] : []))];
    this.#finals = new Set(automata.flatMap(({ finals }) => [...finals]));
    this.sets = sets;
    this.nodes = automata.reduce((sum, one) => sum + one.countNodes(), 0);
    this.start = this.#readingOf([], undefined, true);
  }

  get size(): number {
    return this.#readings.size;
  }

  #keyOf({ node, pledges }: Thread): string {
    if (!this.#nodeIds.has(node)) this.#nodeIds.set(node, this.#nodeIds.size);
    const promised = new Set(pledges.map(({ reading, negate }) => (negate ? -reading.id : reading.id)));
    return [this.#nodeIds.get(node), ...[...promised].sort((a, b) => a - b)].join();
  }

  /** Adds the threads that assertions let through here. `previous` is the last character that was read. */
  #closure(seeds: readonly Thread[], previous: number | undefined): Map<string, Thread> {
    const threads = new Map<string, Thread>();
    const add = (node: Thread["node"], pledges: readonly Pledge[]): void => {
      if (pledges.some((pledge) => pledge.reading.isSettled && !isKept(pledge))) return;
      const open = pledges.filter(({ reading, negate }, at) => {
        return (
          !reading.isSettled && at === pledges.findIndex((one) => one.reading === reading && one.negate === negate)
        );
      });
      const thread = { node, pledges: open };
      threads.set(this.#keyOf(thread), thread);
    };
    for (const { node, pledges } of seeds) add(node, pledges);
    for (const { node, pledges } of threads.values()) {
      if (!node) continue;
      if (this.#finals.has(node)) add(undefined, pledges);
      for (const [next, characters] of node.out) {
        for (const { min, max } of characters.ranges.at(-1)!.max > LAST_CHARACTER ? characters.ranges : []) {
          for (let marker = Math.max(min, LAST_CHARACTER + 1); marker <= max; marker++) {
            const { negate, ...assertion } = this.program.assertions[marker - LAST_CHARACTER - 1]!;
            if ("ahead" in assertion) {
              const reading = this.#readingOf([{ node: assertion.ahead.initial, pledges: [] }], previous, false);
              add(next, [...pledges, { reading, negate }]);
            } else if ((previous !== undefined && assertion.behind.has(previous)) !== negate) add(next, pledges);
          }
        }
      }
    }
    return threads;
  }

  /** A pattern `searches`: it may start at any character. A lookahead starts only where it stands. */
  #readingOf(seeds: readonly Thread[], previous: number | undefined, searches: boolean): Reading {
    const restart = searches ? [{ node: this.program.automaton.initial, pledges: [] }] : [];
    const live = [...this.#closure([...seeds, ...restart], previous)].filter(([, { node }]) => {
      return !node || [...node.out.values()].some((characters) => !isMarker(characters));
    });
    const threads = live.map(([, thread]) => thread);
    if (threads.some(({ node, pledges }) => !node && pledges.length === 0)) return MATCHED;
    if (threads.length === 0 && (!searches || this.#isAnchored)) return FAILED;
    const keys = live.map(([one]) => one).sort();
    const key = `${searches} ${keys.join(" ")}`;
    let reading = this.#readings.get(key);
    if (!reading) this.#readings.set(key, (reading = this.#newReading(threads, searches)));
    return reading;
  }

  /** Whether every way into the pattern starts with `^`. */
  get #isAnchored(): boolean {
    const { automaton, assertions, readsCodeUnits } = this.program;
    const isStart = (marker: number): boolean => {
      const assertion = assertions[marker - LAST_CHARACTER - 1];
      const size = readsCodeUnits ? 0x10000 : LAST_CHARACTER + 1;
      return assertion !== undefined && "behind" in assertion && assertion.negate && assertion.behind.size === size;
    };
    return [...automaton.initial.out.values()].every((set) => isMarker(set) && [...set.characters()].every(isStart));
  }

  #newReading(threads: readonly Thread[], searches: boolean): Reading {
    const next = new Map<number, Reading>();
    const step = (character: number): Reading => {
      const moved = threads.flatMap(({ node, pledges: before }): Thread[] => {
        const targets = node ? [...node.out].filter(([, set]) => set.has(character)).map(([to]) => to) : [undefined];
        if (targets.length === 0) return [];
        const pledges = before.map(({ reading, negate }) => ({ reading: reading.after(character), negate }));
        return targets.map((to) => ({ node: to, pledges }));
      });
      return this.#readingOf(moved, character, searches);
    };
    const reading: Reading = {
      id: this.#readings.size + 2,
      matches: threads.some(({ node, pledges }) => !node && pledges.every(isKept)),
      isSettled: false,
      width: threads.reduce((sum, { pledges }) => sum + 1 + pledges.length, 0),
      after: (character) => {
        if (character > 0xffff && this.program.readsCodeUnits) {
          const pair = String.fromCodePoint(character);
          return reading.after(pair.charCodeAt(0)).after(pair.charCodeAt(1));
        }
        if (!next.has(character)) next.set(character, step(character));
        return next.get(character)!;
      },
    };
    return reading;
  }
}

const MOST_REMEMBERED = 500;
/** A reader that a hard question has blown up is made anew, to give its memory back. */
const MOST_KEPT_READINGS = 2000;
const readers = new Map<string, PatternReader | undefined>();

/** Nothing for a pattern that is invalid or too large. */
export function readerOf(source: string, leaning: Leaning): Reader | undefined {
  const key = `${leaning} ${source}`;
  if (!readers.has(key) || (readers.get(key)?.size ?? 0) > MOST_KEPT_READINGS) {
    if (readers.size === MOST_REMEMBERED) readers.clear();
    const program = programOf(source, leaning);
    readers.set(key, program && new PatternReader(program));
  }
  return readers.get(key);
}

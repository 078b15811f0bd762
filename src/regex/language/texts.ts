import type { CharSet } from "refa";
import { ALPHABET } from "../alphabet.js";
import { characterRange, LAST_CHARACTER, MOST_NODES, type Leaning } from "./program.js";
import { plainestMatch } from "./plainest.js";
import { readerOf, type Reader, type Reading } from "./reader.js";
import { loadRefa } from "#refa";

export interface TextDemand {
  /** Patterns that must match, and that must not. */
  matches: readonly string[];
  avoids: readonly string[];
  excluded: readonly string[];
  /** Limits on the length, in code points. */
  least: number;
  most: number;
}

const READABLE = Array.from(ALPHABET, (character) => character.codePointAt(0)!);

/** The groups of characters that none of the sets tells apart. */
function groupsOf(sets: readonly CharSet[]): readonly CharSet[] {
  const planes = [characterRange(0, 0xffff), characterRange(0xd800, 0xdfff), characterRange(0x10000, LAST_CHARACTER)];
  return new (loadRefa().CharBase)([...sets, ...planes]).sets;
}

/** The characters that are singled out, and one other of each group. */
function alphabetOf(groups: readonly CharSet[], singled: ReadonlySet<number>): number[] {
  const others = groups.flatMap((set) => {
    const readable = READABLE.find((character) => set.has(character) && !singled.has(character));
    if (readable !== undefined) return [readable];
    for (const character of set.characters()) if (!singled.has(character)) return [character];
    return [];
  });
  const rank = (character: number): number => READABLE.indexOf(character) + 1 || READABLE.length + 1 + character;
  return [...singled, ...others].sort((a, b) => rank(a) - rank(b));
}

const LONGEST_BEFORE_EMPTY = 3;

interface Prefix {
  text: string;
  length: number;
  readings: readonly Reading[];
  /** The excluded texts that start with it. */
  rivals: readonly string[];
}

/** Breadth first through the product of the automata. It finds one text for each state that they can end in. */
export function* search(demand: TextDemand, spend: (steps: number) => void): Generator<string> {
  const { least, most, excluded } = demand;
  const readersOf = (sources: readonly string[], leaning: Leaning): Reader[] =>
    sources.flatMap((source) => {
      const reader = readerOf(source, leaning);
      spend(reader?.nodes ?? MOST_NODES);
      return reader ?? [];
    });
  const wanted = readersOf(demand.matches, "wide");
  const readers = [...wanted, ...readersOf(demand.avoids, "narrow")];
  const isMet = ({ matches }: Reading, at: number): boolean => matches === at < wanted.length;
  const singled = new Set(excluded.flatMap((text) => Array.from(text, (character) => character.codePointAt(0)!)));
  const sets = readers.flatMap((reader) => reader.sets);
  spend(10 + ((sets.length + excluded.length) >> 2));
  const groups = groupsOf(sets);
  const plain = alphabetOf(groups, new Set());
  const detailed = singled.size > 0 ? alphabetOf(groups, singled) : plain;

  const seen = new Set<string>();
  const queue: Prefix[] = [{ text: "", length: 0, readings: readers.map(({ start }) => start), rivals: excluded }];
  let hasEmpty = false;
  for (const { text, length, readings, rivals } of queue) {
    if (length >= least && readings.every(isMet) && !rivals.includes(text)) {
      // The empty text says little, so it is the last resort.
      if (length === 0) hasEmpty = true;
      else yield text;
    }
    if (hasEmpty && length > LONGEST_BEFORE_EMPTY) {
      hasEmpty = false;
      yield "";
    }
    if (length >= most) continue;
    const alphabet = rivals.length > 0 ? detailed : plain;
    const width = readings.reduce((sum, reading) => sum + reading.width, 1 + (rivals.length >> 3));
    spend(alphabet.length * width);
    for (const character of alphabet) {
      const next = readings.map((reading) => reading.after(character));
      if (next.some((reading, at) => reading.isSettled && !isMet(reading, at))) continue;
      const longer = text + String.fromCodePoint(character);
      const left = rivals.filter((rival) => rival.startsWith(longer));
      const key = `${Math.min(length + 1, least)} ${next.map(({ id }) => id).join()} ${left.length > 0 ? longer : ""}`;
      if (seen.has(key)) continue;
      seen.add(key);
      queue.push({ text: longer, length: length + 1, readings: next, rivals: left });
    }
  }
  if (hasEmpty) yield "";
}

const STEPS_TO_READ = 20;

/** The search's first text, if the demand is one simple pattern. */
function plainestText({ matches, avoids, excluded, least, most }: TextDemand): string | undefined {
  const text = matches.length === 1 && avoids.length === 0 ? plainestMatch(matches[0]!) : undefined;
  const suits = text !== undefined && text.length >= least && text.length <= most && !excluded.includes(text);
  return suits && (text !== "" || most === 0) ? text : undefined;
}

const MOST_REMEMBERED = 2000;

/** The first text for each demand, with the steps that it took. Schemas repeat their patterns. */
const firstTexts = new Map<string, { text: string | undefined; steps: number }>();

/**
 * Texts that meet the demand, shortest first. If there is none, no text meets it. The reverse doesn't hold where a
 * pattern is beyond automata, so check each text before use.
 */
export function* shortestTexts(demand: TextDemand, spend: (steps: number) => void): Generator<string> {
  const key = JSON.stringify(demand);
  let first = firstTexts.get(key);
  // It costs the same when remembered, so that no answer depends on which files came before.
  if (first) spend(first.steps);
  else {
    let steps = 0;
    const count = (more: number): void => {
      steps += more;
      spend(more);
    };
    let text = plainestText(demand);
    if (text === undefined) [text] = search(demand, count);
    else count(STEPS_TO_READ);
    if (firstTexts.size === MOST_REMEMBERED) firstTexts.clear();
    firstTexts.set(key, (first = { text, steps }));
  }
  if (first.text === undefined) return;
  yield first.text;
  for (const text of search(demand, spend)) if (text !== first.text) yield text;
}

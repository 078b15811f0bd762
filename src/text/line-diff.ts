// Matches the lines of two texts in about linear time. Myers' algorithm alone is quadratic in the changes.
import { partitionPoint } from "../collections/search.js";
import type { diffArrays } from "diff";

/** Lines `oldStart` to `oldEnd` became lines `newStart` to `newEnd`. They count from 0, and ends are exclusive. */
export interface Replacement {
  oldStart: number;
  oldEnd: number;
  newStart: number;
  newEnd: number;
}

/** The most lines of either text that Myers' algorithm sees at once. */
const WINDOW = 64;

/** The lines that the other text has too, as numbers that are equal where the lines are. */
interface Shared {
  ids: number[];
  lines: number[];
}

function sharedLines(before: readonly string[], after: readonly string[]): [Shared, Shared, (id: number) => boolean] {
  const ids = new Map<string, number>();
  const idOf = (line: string): number => ids.get(line) ?? ids.set(line, ids.size).size - 1;
  const [oldIds, newIds] = [before.map(idOf), after.map(idOf)];
  const [oldCounts, newCounts] = [new Uint32Array(ids.size), new Uint32Array(ids.size)];
  for (const id of oldIds) oldCounts[id]!++;
  for (const id of newIds) newCounts[id]!++;
  const keep = (all: number[], counts: Uint32Array): Shared => {
    const lines = all.map((_, line) => line).filter((line) => counts[all[line]!]! > 0);
    return { lines, ids: lines.map((line) => all[line]!) };
  };
  return [keep(oldIds, newCounts), keep(newIds, oldCounts), (id) => oldCounts[id] === 1 && newCounts[id] === 1];
}

interface Anchor {
  a: number;
  b: number;
  previous: Anchor | undefined;
}

/** The longest chain of lines that each text has once, and in the same order (patience sorting). */
function anchorsOf(a: number[], b: number[], isUnique: (id: number) => boolean): Anchor[] {
  const inB = new Map(b.map((id, at) => [id, at]));
  const piles: Anchor[] = [];
  a.forEach((id, at) => {
    if (!isUnique(id)) return;
    const other = inB.get(id)!;
    const pile = partitionPoint(piles, (anchor) => anchor.b < other);
    piles[pile] = { a: at, b: other, previous: piles[pile - 1] };
  });
  const chain: Anchor[] = [];
  for (let anchor = piles.at(-1); anchor; anchor = anchor.previous) chain.push(anchor);
  return chain.reverse();
}

type Match = (a: number, b: number) => void;

function matchGap(a: number[], b: number[], diff: typeof diffArrays, match: Match): void {
  let [x, y] = [0, 0];
  while (x < a.length && y < b.length) {
    if (a[x] === b[y]) {
      match(x++, y++);
      continue;
    }
    const [fromX, fromY] = [x, y];
    const isLast = Math.max(a.length - x, b.length - y) <= WINDOW;
    for (const { added, removed, count } of diff(a.slice(x, x + WINDOW), b.slice(y, y + WINDOW))) {
      if (added) y += count;
      else if (removed) x += count;
      else for (let left = count; left > 0; left--) match(x++, y++);
      // The window's far end is cut at random, so what is found there is found again from nearer by.
      if (!isLast && x - fromX + y - fromY >= WINDOW) break;
    }
  }
}

/** Slides each replacement's edges past lines that are equal on both sides, which matching may have passed over. */
function trimmed(change: Replacement, before: readonly string[], after: readonly string[]): Replacement {
  let { oldStart, oldEnd, newStart, newEnd } = change;
  for (; oldStart < oldEnd && newStart < newEnd && before[oldStart] === after[newStart]; newStart++) oldStart++;
  for (; oldStart < oldEnd && newStart < newEnd && before[oldEnd - 1] === after[newEnd - 1]; newEnd--) oldEnd--;
  return { oldStart, oldEnd, newStart, newEnd };
}

export async function diffLines(before: readonly string[], after: readonly string[]): Promise<Replacement[]> {
  const { diffArrays } = await import("diff");
  const [a, b, isUnique] = sharedLines(before, after);
  const replacements: Replacement[] = [];
  let [oldStart, newStart] = [0, 0];
  const keepLine = (oldEnd: number, newEnd: number): void => {
    const change = trimmed({ oldStart, oldEnd, newStart, newEnd }, before, after);
    if (change.oldEnd > change.oldStart || change.newEnd > change.newStart) replacements.push(change);
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  };

  let [x, y] = [0, 0];
  const match: Match = (inA, inB) => keepLine(a.lines[x + inA]!, b.lines[y + inB]!);
  for (const anchor of anchorsOf(a.ids, b.ids, isUnique)) {
    matchGap(a.ids.slice(x, anchor.a), b.ids.slice(y, anchor.b), diffArrays, match);
    keepLine(a.lines[anchor.a]!, b.lines[anchor.b]!);
    [x, y] = [anchor.a + 1, anchor.b + 1];
  }
  matchGap(a.ids.slice(x), b.ids.slice(y), diffArrays, match);
  keepLine(before.length, after.length);
  return replacements;
}

/** Lines as Git sees them: each with its LF, if it has one. */
export function splitLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

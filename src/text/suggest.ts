/** The insertions, deletions, replacements and swaps of neighbours between two words; `limit + 1` if more than `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  return distanceFrom(a, 0, b, 0, limit);
}

/** Tries each kind of edit at the first difference. With a small limit that is far less work than a table. */
function distanceFrom(a: string, i: number, b: string, j: number, limit: number): number {
  for (; i < a.length && a[i] === b[j]; i++) j++;
  const restOfA = a.length - i;
  const restOfB = b.length - j;
  if (restOfA === 0 || restOfB === 0) return Math.min(restOfA + restOfB, limit + 1);
  if (limit === 0 || Math.abs(restOfA - restOfB) > limit) return limit + 1;
  let rest = Math.min(
    distanceFrom(a, i + 1, b, j + 1, limit - 1),
    distanceFrom(a, i + 1, b, j, limit - 1),
    distanceFrom(a, i, b, j + 1, limit - 1),
  );
  if (a[i] === b[j + 1] && a[i + 1] === b[j]) rest = Math.min(rest, distanceFrom(a, i + 2, b, j + 2, limit - 1));
  return rest + 1;
}

const LONGEST_WORD = 100;
const MOST_CANDIDATES = 2000;

/** The candidate that a misspelt word most likely means, if one is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let limit = Math.min(3, Math.ceil(word.length / 4), word.length - 1);
  let [best, tried] = [undefined as string | undefined, 0];
  const lowered = word.toLowerCase();
  for (const candidate of candidates) {
    if (limit < 0 || ++tried > MOST_CANDIDATES) break;
    const distance = editDistance(lowered, candidate.toLowerCase(), limit);
    if (distance <= limit && candidate !== word) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

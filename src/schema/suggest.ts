/** The insertions, deletions, replacements and swaps of neighbours between two words; `limit + 1` if more than `limit`. */
export function editDistance(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit) return limit + 1;
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let cost = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, older[j - 2]! + 1);
      row.push(cost);
      least = Math.min(least, cost);
    }
    if (least > limit) return limit + 1;
    [older, previous] = [previous, row];
  }
  return Math.min(previous[b.length]!, limit + 1);
}

const LONGEST_WORD = 100;
const MOST_CANDIDATES = 2000;

/** The candidate that a misspelt word most likely means, if one is close. */
export function closest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let limit = Math.min(3, Math.ceil(word.length / 4), word.length - 1);
  let [best, tried] = [undefined as string | undefined, 0];
  for (const candidate of candidates) {
    if (limit < 0 || ++tried > MOST_CANDIDATES) break;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase(), limit);
    if (distance <= limit && candidate !== word) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

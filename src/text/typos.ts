import { addTo } from "../collections/maps.js";
import type { Dictionary } from "./dictionary.js";
import { editDistance } from "./suggest.js";

/**
 * Whether a word could be a slip of the fingers for another. A letter more or less at either end is left out, since
 * that is how names are made: `xpath`, `systemd`, `param`.
 */
function mayBeTypoOf(word: string, meant: string): boolean {
  if (word[0] !== meant[0] || editDistance(word, meant, 1) !== 1) return false;
  if (word.startsWith(meant)) return word.at(-1) === meant.at(-1);
  if (meant.startsWith(word)) return false;
  return word.length !== meant.length || word.slice(0, -1) !== meant.slice(0, -1);
}

const MOST_COMPARED = 100;

/** One edit after the first letter leaves the second letter or the last two as they were. */
const keysOf = (word: string): string[] => [word.slice(0, 2), `${word[0]}…${word.slice(-2)}`];

/** Finds the words that a word may be a typo of, without comparing it with all of them. */
export class TypoIndex {
  readonly #alike = new Map<string, string[]>();
  readonly #counts = new Map<string, number>();

  constructor(words: readonly string[]) {
    for (const word of words) this.#counts.set(word, this.countOf(word) + 1);
    for (const word of this.#counts.keys()) for (const key of keysOf(word)) addTo(this.#alike, key, word);
  }

  countOf(word: string): number {
    return this.#counts.get(word) ?? 0;
  }

  /** One of the two may be a plural and the other not. */
  meantBy(word: string): string[] {
    const alike = keysOf(word).flatMap((key) => this.#alike.get(key)?.slice(0, MOST_COMPARED) ?? []);
    const otherNumber = word.endsWith("s") ? word.slice(0, -1) : `${word}s`;
    const isMeant = (other: string): boolean =>
      mayBeTypoOf(word, other) ||
      (word.length > 7 &&
        other.at(-1) === otherNumber.at(-1) &&
        !other.startsWith(word) &&
        mayBeTypoOf(otherNumber, other));
    return alike.filter((other) => other !== word && isMeant(other));
  }
}

/** Whether two words differ only in the order of their letters. */
export function isAnagram(word: string, other: string): boolean {
  const sorted = (one: string): string => one.split("").sort().join("");
  return word.length === other.length && sorted(word) === sorted(other);
}

/** What is put after a word to make a name: `schemas`, `nodejs`, `rootfs`. */
const SUFFIX = /(?<=....)(?:js|fs|os|id|db|(?<![sxhy])s)$/;
const PREFIX = /^(?:un|re|de|pre|sub|non|no|auto|multi)(?=....)/;

/** Whether the dictionary has a word, or the parts that it is made of: `hostname`, `unmount`. */
export function isWordLike(word: string, dictionary: Dictionary): boolean {
  if (dictionary.has(word) || dictionary.isCommon(word.replace(PREFIX, ""))) return true;
  if (dictionary.has(word.replace(SUFFIX, ""))) return true;
  // Any verb makes a doer: `matcher`, `finalizers`, `queriers`.
  const [, verb] = /^(.{4,})ers?$/.exec(word) ?? [];
  if (verb && dictionary.has(`${verb.replace(/i$/, "y")}ing`)) return true;
  for (let at = 3; at <= word.length - 3; at++) {
    if (dictionary.isCommon(word.slice(0, at)) && dictionary.isCommon(word.slice(at))) return true;
  }
  return false;
}

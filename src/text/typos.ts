import type { Dictionary } from "./dictionary.js";
import { editDistance } from "./suggest.js";

/**
 * Whether a word could be a slip of the fingers for another. A letter more or less at either end is left out, since
 * that is how names are made: `xpath`, `systemd`, `param`.
 */
export function mayBeTypoOf(word: string, meant: string): boolean {
  if (word[0] !== meant[0] || editDistance(word, meant, 1) !== 1) return false;
  if (word.startsWith(meant)) return word.at(-1) === meant.at(-1);
  if (meant.startsWith(word)) return false;
  return word.length !== meant.length || word.slice(0, -1) !== meant.slice(0, -1);
}

const PREFIX = /^(?:un|re|de|pre|sub|non|no|auto|multi)(?=....)/;

/** Whether the dictionary has a word, or the parts that it is made of: `hostname`, `unmount`. */
export function isWordLike(word: string, dictionary: Dictionary): boolean {
  if (dictionary.has(word) || dictionary.isCommon(word.replace(PREFIX, ""))) return true;
  for (let at = 3; at <= word.length - 3; at++) {
    if (dictionary.isCommon(word.slice(0, at)) && dictionary.isCommon(word.slice(at))) return true;
  }
  return false;
}

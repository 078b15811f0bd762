import type { Dictionary } from "./dictionary.js";
import { editDistance } from "./suggest.js";

/**
 * Whether a word could be a slip of the fingers for another. A letter more or less at either end is left out, since
 * that is how names are made: `xpath`, `systemd`, `param`.
 */
function mayBeTypoOf(word: string, meant: string): boolean {
  if (word[0] !== meant[0] || editDistance(word, meant, 1) !== 1) return false;
  if (word.endsWith(meant)) return false;
  if (word.startsWith(meant)) return word.at(-1) === meant.at(-1);
  // A long word is not shortened by one letter, but for its ending.
  if (meant.startsWith(word)) return word.length > 7 && !/[sdr]$/.test(meant);
  return word.length !== meant.length || word.slice(0, -1) !== meant.slice(0, -1);
}

/** As `mayBeTypoOf`, where one of two long words may be a plural and the other not. */
export function mayMean(word: string, meant: string): boolean {
  if (word === meant || Math.abs(word.length - meant.length) > 2) return false;
  if (mayBeTypoOf(word, meant)) return true;
  if (word.length < 8 || meant.startsWith(word) || word.slice(0, -1) === meant.slice(0, -1)) return false;
  const otherNumber = word.endsWith("s") ? word.slice(0, -1) : `${word}s`;
  return meant.at(-1) === otherNumber.at(-1) && mayBeTypoOf(otherNumber, meant);
}

/** Whether two words differ only in the order of their letters. */
export function isAnagram(word: string, other: string): boolean {
  const sorted = (one: string): string => one.split("").sort().join("");
  return word.length === other.length && sorted(word) === sorted(other);
}

/** What is put after a word to make a name: `schemas`, `nodejs`, `rootfs`. */
const SUFFIX = /(?<=....)(?:js|fs|os|id|db|(?<![sxhy])s)$/;
const LONGEST_PART = 10;
const PREFIX = /^(?:un|re|de|pre|sub|non|no|auto|multi)(?=....)/;

/** Whether the dictionary has a word, or the parts that it is made of: `hostname`, `unmount`. */
export function isWordLike(word: string, dictionary: Dictionary): boolean {
  if (dictionary.has(word) || (PREFIX.test(word) && dictionary.isCommon(word.replace(PREFIX, "")))) return true;
  if (SUFFIX.test(word) && dictionary.has(word.replace(SUFFIX, ""))) return true;
  // Any verb makes a doer: `matcher`, `finalizers`, `queriers`, `requestor`.
  const [, verb] = /^(.{4,})[eo]rs?$/.exec(word) ?? [];
  if (verb && dictionary.has(`${verb.replace(/i$/, "y")}ing`)) return true;
  for (let at = 3; at <= word.length - 3 && at <= LONGEST_PART; at++) {
    if (dictionary.isCommon(word.slice(0, at)) && dictionary.isCommon(word.slice(at))) {
      // `pasword` splits too, where it lacks a letter.
      return !dictionary.isCommon(word.slice(0, at) + word.slice(at - 1));
    }
  }
  return false;
}

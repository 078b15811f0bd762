// Looks near a word for the word that it may be a typo of. It sees every name of every schema, so it makes few strings.
import { addTo } from "../collections/maps.js";
import { loadedDictionary } from "./dictionary.js";
import { isWordLike, mayMean } from "./typos.js";

const SHORTEST_TYPO = 5;
const LONGEST_WORD = 24;
const LONGEST_NAME = 100;

const isLower = (unit: number): boolean => unit >= 97 && unit <= 122;
const isUpper = (unit: number): boolean => unit >= 65 && unit <= 90;

/** Visits the words that `wordsOfName` gives, of those long enough to misspell or be misspelt. */
function eachLongWord(text: string, visit: (start: number, end: number) => void): void {
  for (let start = 0, end = 1; start < text.length; start = end++) {
    const first = text.charCodeAt(start);
    if (!isLower(first) && !isUpper(first)) continue;
    const second = end < text.length ? text.charCodeAt(end) : 0;
    if (isLower(second)) while (end < text.length && isLower(text.charCodeAt(end))) end++;
    else if (isUpper(first) && isUpper(second)) {
      while (end < text.length && isUpper(text.charCodeAt(end))) end++;
      if (end < text.length && isLower(text.charCodeAt(end))) end--;
    }
    if (end - start >= SHORTEST_TYPO - 1 && end - start <= LONGEST_WORD) visit(start, end);
  }
}

const MOST_REMEMBERED = 50_000;
const NONE: readonly string[] = [];
const knownWords = new Map<string, boolean>();
const unknownWordsByName = new Map<string, readonly string[]>();

/** All the long words of a name until the dictionary is loaded. From then on it spares most of them the search. */
function unknownWordsOf(name: string): readonly string[] {
  const dictionary = loadedDictionary();
  let words = NONE;
  eachLongWord(name, (start, end) => {
    if (end - start < SHORTEST_TYPO) return;
    const written = name.slice(start, end);
    let isKnown = knownWords.get(written);
    if (isKnown === undefined && dictionary) knownWords.set(written, (isKnown = isWordLike(written.toLowerCase(), dictionary)));
    if (!isKnown) words = [...words, written.toLowerCase()];
  });
  // Letters outside ASCII show another language, and cut its words in two.
  if (words !== NONE && /[^ -~]/.test(name)) words = NONE;
  if (knownWords.size + unknownWordsByName.size > MOST_REMEMBERED) [knownWords, unknownWordsByName].forEach((map) => map.clear());
  if (dictionary) unknownWordsByName.set(name, words);
  return words;
}

export interface DoubtfulWord {
  /** The index of the name that has it. */
  index: number;
  /** In lower case. */
  word: string;
}

/** The words of a list of names that may be misspelt. Anything but a string is passed over. */
export function doubtfulWords(names: readonly unknown[]): DoubtfulWord[] {
  const found: DoubtfulWord[] = [];
  for (let index = 0; index < names.length; index++) {
    const name = names[index];
    if (typeof name !== "string" || name.length < SHORTEST_TYPO || name.length > LONGEST_NAME) continue;
    const words = unknownWordsByName.get(name) ?? unknownWordsOf(name);
    if (words !== NONE) for (const word of words) found.push({ index, word });
  }
  return found;
}

/** One edit after the first letter leaves the second letter, or the last two, as they were. These pack them. */
const letterAt = (text: string, at: number): number => text.charCodeAt(at) & 31;
const headKey = (text: string, start: number): number => (letterAt(text, start) << 5) | letterAt(text, start + 1);
const tailKey = (text: string, start: number, end: number): number =>
  (letterAt(text, start) << 10) | headKey(text, end - 2);
const keysOf = (word: string): number[] => [headKey(word, 0), tailKey(word, 0, word.length)];

const MOST_COMPARED = 100;

/** The words of some texts, as far as they resemble the words that will be asked about. */
export class NearWords {
  readonly #alike = new Map<number, string[]>();
  readonly #counts = new Map<string, number>();

  constructor(texts: readonly unknown[], asked: readonly string[]) {
    const keys = new Set<number>();
    for (const word of asked) keys.add(headKey(word, 0)).add(tailKey(word, 0, word.length));
    let text = "";
    const visit = (start: number, end: number): void => {
      if (!keys.has(headKey(text, start)) && !keys.has(tailKey(text, start, end))) return;
      const word = text.slice(start, end).toLowerCase();
      const count = this.countOf(word);
      this.#counts.set(word, count + 1);
      if (count === 0) for (const key of keysOf(word)) addTo(this.#alike, key, word);
    };
    for (const one of texts) if (typeof one === "string") eachLongWord((text = one), visit);
  }

  countOf(word: string): number {
    return this.#counts.get(word) ?? 0;
  }

  meantBy(word: string): string[] {
    const meant: string[] = [];
    for (const key of keysOf(word)) {
      const alike = this.#alike.get(key) ?? [];
      for (let at = 0; at < alike.length && at < MOST_COMPARED; at++) {
        if (mayMean(word, alike[at]!)) meant.push(alike[at]!);
      }
    }
    return meant;
  }
}

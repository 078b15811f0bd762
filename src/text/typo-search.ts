// Looks near a word for the word that it may be a typo of. It sees every name of every schema, so it remembers much.
import { addTo } from "../collections/maps.js";
import { loadedDictionary } from "./dictionary.js";
import { isWordLike, mayMean } from "./typos.js";

const SHORTEST_TYPO = 5;
const LONGEST_NAME = 100;
const MOST_REMEMBERED = 50_000;
const NONE: readonly string[] = [];

/** The words that `wordsOfName` finds, of those with four letters or more. */
const LONG_WORDS = /[A-Za-z][a-z]{3,}|[A-Z]{4,}(?![a-z])/g;

const knownWords = new Map<string, boolean>();
const unknownWordsByName = new Map<string, readonly string[]>();

/** All the long words of a name until the dictionary is loaded. From then on it spares most of them the search. */
function unknownWordsOf(name: string): readonly string[] {
  const dictionary = loadedDictionary();
  let words = NONE;
  for (const written of name.match(LONG_WORDS) ?? NONE) {
    if (written.length < SHORTEST_TYPO) continue;
    let isKnown = knownWords.get(written);
    if (isKnown === undefined && dictionary) {
      knownWords.set(written, (isKnown = isWordLike(written.toLowerCase(), dictionary)));
    }
    if (!isKnown) words = [...words, written.toLowerCase()];
  }
  // Letters outside ASCII show another language, and cut its words in two.
  if (words !== NONE && /[^ -~]/.test(name)) words = NONE;
  if (unknownWordsByName.size > MOST_REMEMBERED) for (const map of [knownWords, unknownWordsByName]) map.clear();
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

/** One edit after the first letter leaves the second letter, or the last two, as they were. */
const keysOf = (word: string): string[] => [word.slice(0, 2), word[0] + word.slice(-2)];

const MOST_COMPARED = 100;

/** The words of a text, as far as they start as one of the words that will be asked about. */
export class NearWords {
  readonly #alike = new Map<string, string[]>();
  readonly #counts = new Map<string, number>();

  constructor(text: string, asked: readonly string[]) {
    let initials = 0;
    for (const word of asked) initials |= 1 << word.charCodeAt(0);
    for (const written of text.match(LONG_WORDS) ?? NONE) {
      // A shift counts modulo 32, which gives a letter the same bit in both cases.
      if ((initials & (1 << written.charCodeAt(0))) === 0) continue;
      const word = written.toLowerCase();
      const count = this.countOf(word);
      this.#counts.set(word, count + 1);
      if (count === 0) for (const key of keysOf(word)) addTo(this.#alike, key, word);
    }
  }

  countOf(word: string): number {
    return this.#counts.get(word) ?? 0;
  }

  meantBy(word: string): string[] {
    const meant: string[] = [];
    for (const key of keysOf(word)) {
      const alike = this.#alike.get(key) ?? NONE;
      for (let at = 0; at < alike.length && at < MOST_COMPARED; at++) {
        if (mayMean(word, alike[at]!)) meant.push(alike[at]!);
      }
    }
    return meant;
  }
}

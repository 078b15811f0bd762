import {
  editDistance,
  isAnagram,
  isObject,
  lettersOfName,
  loadDictionary,
  memoized,
  wordsOfName,
  type JsonValue,
  type Subschema,
} from "../../src/rule/kit.js";

export const keysOf = (value: JsonValue | undefined): string[] => (isObject(value) ? Object.keys(value) : []);
export const declares = ({ schema: { properties } }: Subschema, name: string): boolean =>
  isObject(properties) && Object.hasOwn(properties, name);

const namesByLetters = memoized(
  (node) => new Map(keysOf(node.schema.properties).map((name) => [lettersOfName(name), name])),
);

/** The first word of each of two names that the other lacks. */
function differingWords(name: string, other: string): [string, string] {
  const [words, others] = [wordsOfName(name), wordsOfName(other)];
  return [words.find((one) => !others.includes(one)) ?? "", others.find((one) => !words.includes(one)) ?? ""];
}

const singularOf = (word: string): string => word.replace(/ies$/, "y").replace(/(?<=..)s$/, "");

/** Whether two names that are one edit apart are plainly two things: `line1` and `line2`, `minX` and `minY`, `uri` and `url`. */
function areDistinct(name: string, other: string): boolean {
  const [word, rival] = differingWords(name, other);
  const shortest = Math.min(word.length, rival.length);
  if (shortest < 2 || /\d/.test(word + rival)) return true;
  if (singularOf(word) === singularOf(rival)) return false;
  // A letter before a word makes a new name, as in `xpath` and `ctime`.
  if (word.slice(1) === rival) return word[0] !== word[1];
  return shortest < (word.length === rival.length && !isAnagram(word, rival) ? 4 : 3);
}

/** Whether a near miss is an English word of its own, as `stage` is beside `state`. It may load the dictionary. */
export async function isOtherWord(name: string, meant: string): Promise<boolean> {
  const [word, rival] = differingWords(name, meant);
  const inOneSpelling = (one: string): string =>
    singularOf(lettersOfName(one)).replace(/our/, "or").replace(/z/, "s").replace(/ll/, "l");
  if (inOneSpelling(name) === inOneSpelling(meant) || singularOf(word) === singularOf(rival) || isAnagram(word, rival))
    return false;
  return (await loadDictionary()).isCommon(word);
}

function isNear(letters: string, other: string): boolean {
  if (editDistance(letters, other, 1) === 1) return true;
  return (letters.endsWith("ies") || other.endsWith("ies")) && singularOf(letters) === singularOf(other);
}

/** How many declared names one subschema's mentions are compared with, letter by letter. */
const MOST_COMPARISONS = 5000;
const LONGEST_NAME = 100;

/** Says which declared names an undeclared one was meant as. */
export function meantNames(declarers: readonly Subschema[]): (name: string) => string[] {
  let comparisons = 0;
  return (name) => {
    const parts = name.split(/\s*[,;|]\s*|\s+/).filter(Boolean);
    if (parts.length > 0 && parts.every((part) => declarers.some((one) => declares(one, part)))) return parts;
    const letters = lettersOfName(name);
    for (const declarer of declarers) {
      const respelt = namesByLetters(declarer).get(letters);
      if (respelt !== undefined) return letters.length > 1 ? [respelt] : [];
    }
    for (const declarer of name.length > LONGEST_NAME ? [] : declarers) {
      for (const [otherLetters, other] of namesByLetters(declarer)) {
        if (++comparisons > MOST_COMPARISONS) return [];
        if (isNear(letters, otherLetters) && !areDistinct(name, other)) return [other];
      }
    }
    return [];
  };
}

import {
  editDistance,
  isAnagram,
  isObject,
  lettersOfName,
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

/** Whether two names that are one edit apart are two things: `line1` and `line2`, `minX` and `minY`, `date` and `data`. */
function areDistinct(name: string, other: string): boolean {
  const [words, others] = [wordsOfName(name), wordsOfName(other)];
  const [word = "", rival = ""] = [
    words.find((one) => !others.includes(one)),
    others.find((one) => !words.includes(one)),
  ];
  const shortest = Math.min(word.length, rival.length);
  if (shortest < 2 || /\d/.test(word + rival)) return true;
  if (isAnagram(word, rival)) return shortest < 3;
  if (word[0] !== rival[0]) return true;
  return word.length === rival.length ? shortest < 5 : shortest < 3 && `${word}s` !== rival && word !== `${rival}s`;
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
        if (editDistance(letters, otherLetters, 1) === 1 && !areDistinct(name, other)) return [other];
      }
    }
    return [];
  };
}

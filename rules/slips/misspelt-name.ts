import {
  ALL_DIALECTS,
  code,
  isAnagram,
  isWordLike,
  TypoIndex,
  loadDictionary,
  loadedDictionary,
  wordsOfName,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { descriptionOf, nameListsOf, pathOfName, type NameList } from "../shared/listed-names.js";

/** A word of a name that is one edit from a word near it. Only the dictionary can tell which of them is wrong. */
interface Candidate {
  index: number;
  word: string;
  meant: string;
  source: "its description" | "a sibling";
}

const [SHORTEST_WORD, LONGEST_WORD] = [5, 24];
const LONGEST_PROSE = 2000;
const MOST_REMEMBERED = 50_000;
const NONE: readonly string[] = [];
const unknownWordsByName = new Map<string, readonly string[]>();

const longWordsOf = (text: string): string[] =>
  wordsOfName(text).filter((word) => word.length >= SHORTEST_WORD - 1 && word.length <= LONGEST_WORD && word >= "a");

/** The words of a name that may be misspelt. Once the dictionary is there, it spares most names the search. */
function doubtfulWords(name: unknown): readonly string[] {
  if (typeof name !== "string" || name.length < SHORTEST_WORD) return NONE;
  let words = unknownWordsByName.get(name);
  if (words) return words;
  const dictionary = loadedDictionary();
  // Letters outside ASCII show another language, and would cut its words in two.
  words = /[^ -~]/.test(name) ? NONE : longWordsOf(name).filter((word) => word.length >= SHORTEST_WORD);
  if (!dictionary) return words;
  words = words.filter((word) => !isWordLike(word, dictionary));
  if (unknownWordsByName.size >= MOST_REMEMBERED) unknownWordsByName.clear();
  unknownWordsByName.set(name, words.length > 0 ? words : NONE);
  return words;
}

function proseAround(node: Subschema, { keyword, names }: NameList, index: number): string {
  const described = keyword === "enum" ? node : node.child(keyword, names[index] as string);
  const labels =
    keyword === "enum" ? (node.schema.enumDescriptions ?? node.schema.markdownEnumDescriptions) : undefined;
  const texts = [described?.schema.title, descriptionOf(described), Array.isArray(labels) ? labels[index] : undefined];
  return texts
    .filter((text) => typeof text === "string")
    .join(" ")
    .slice(0, LONGEST_PROSE);
}

function candidatesIn(node: Subschema, list: NameList): Candidate[] {
  const candidates: Candidate[] = [];
  let siblings: TypoIndex | undefined;
  let [lastProse, proseWords] = ["", new TypoIndex([])];
  list.names.forEach((name, index) => {
    for (const word of doubtfulWords(name)) {
      const prose = proseAround(node, list, index);
      if (prose !== lastProse) [lastProse, proseWords] = [prose, new TypoIndex(longWordsOf(prose))];
      const inProse = proseWords.meantBy(word);
      // A description that spells it both ways is about the difference, or quotes a name that can't be changed.
      if (inProse.length > 0 && proseWords.countOf(word) > 0) continue;
      for (const meant of inProse) candidates.push({ index, word, meant, source: "its description" });
      siblings ??= new TypoIndex(list.names.flatMap((one) => (typeof one === "string" ? longWordsOf(one) : [])));
      // Lists of products and languages are full of short names that resemble each other.
      const mayBeProduct = word.length === SHORTEST_WORD || word.length === (name as string).length;
      for (const meant of siblings.meantBy(word)) {
        if (siblings.countOf(word) > siblings.countOf(meant) + 1 || (mayBeProduct && !isAnagram(word, meant))) continue;
        candidates.push({ index, word, meant, source: "a sibling" });
      }
    }
  });
  return candidates;
}

function findingsIn(node: Subschema, list: NameList): Finding[] {
  const candidates = candidatesIn(node, list);
  if (candidates.length === 0) return [];
  const spellings = new Set(list.names.map((name) => (typeof name === "string" ? name.toLowerCase() : name)));
  const reported = new Set<number>();
  return candidates.flatMap(({ index, word, meant, source }) => {
    const name = list.names[index] as string;
    const property = list.keyword === "properties" ? node.child("properties", name) : undefined;
    // An old spelling is kept beside the right one, or marked as old.
    if (spellings.has(name.toLowerCase().replace(word, meant))) return [];
    if (property?.has("deprecated") || property?.has("deprecationMessage")) return [];
    return {
      at: pathOfName(list, index),
      message: `${code(name)} has ${code(word)}, which is no word, where ${source} has ${code(meant)}`,
      help: "correct it, unless the program that reads the data spells it so too",
      async holds() {
        const dictionary = await loadDictionary();
        if (reported.has(index) || isWordLike(word, dictionary) || !isWordLike(meant, dictionary)) return false;
        reported.add(index);
        return true;
      },
    };
  });
}

export const misspeltName: Rule = {
  id: "misspelt_name",
  summary: "A word in a name or an `enum` value is misspelt.",
  why: "The right spelling then fails, or goes unchecked. A word counts as misspelt if no English word list has it, and its own description or a sibling has a word that is one edit away.",
  severity: "warning",
  presets: ["recommended"],
  dialects: ALL_DIALECTS,
  keywords: ["properties", "enum"],

  check: ({ node }) => nameListsOf(node).flatMap((list) => findingsIn(node, list)),

  examples: {
    "a word of the description": { bad: `{ "properties": { "treshold": { "description": "The threshold" } } }` },
    "a word of a sibling": { bad: `{ "enum": ["request-start", "requst-end"] }` },
    "allows a real word": {
      good: `{ "properties": { "Referer": { "description": "The referrer" }, "trail": { "description": "Of the trial" } } }`,
    },
    "allows a typo in the description": {
      good: `{ "properties": { "threshold": { "description": "The treshold" } } }`,
    },
    "allows a name made from a word": {
      good: `{ "properties": { "systemd": { "description": "Runs on the system" } } }`,
    },
    "allows an old spelling beside the right one": { good: `{ "enum": ["treshold", "threshold"] }` },
    "allows a spelling that the description knows of": {
      good: `{ "properties": { "treshold": { "description": "The threshold, which the server calls treshold" } } }`,
    },
    "a plural": { bad: `{ "properties": { "enviroments": { "description": "One for each environment" } } }` },
    "allows products that resemble a word": {
      good: `{ "enum": ["Frege", "free", "Elixir", "Ceylon", "Cylon", "vimeo", "video"] }`,
    },
    "allows a plural or a doer that the list lacks": {
      good: `{ "enum": ["max-queriers", "max-queries", "all-schemas", "all-schemes"] }`,
    },
    "allows a name that is marked as old": {
      good: `{ "properties": { "treshold": { "description": "The threshold", "deprecated": true } } }`,
    },
  },
};

import {
  ALL_DIALECTS,
  code,
  isAnagram,
  isWordLike,
  doubtfulWords,
  NearWords,
  loadDictionary,
  type Finding,
  type JsonValue,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { descriptionOf, inNameLists, pathOfName, type NameList } from "../shared/listed-names.js";

/** A word of a name that is one edit from a word near it. Only the dictionary can tell which of them is wrong. */
interface Candidate {
  index: number;
  word: string;
  meant: string;
  source: "its description" | "a sibling";
}

/** A longer list is of languages, places or products. Those are not typed by hand, and are full of near misses. */
const LONGEST_ENUM = 100;
const SHORT_WORD = 5;

function proseOf(named: Subschema | undefined, labels?: JsonValue): string {
  const node = descriptionOf(named) === undefined ? (named?.target ?? named) : named;
  const title = node?.schema.title;
  const labelTexts = Array.isArray(labels) ? labels.filter((label) => typeof label === "string").join(" ") : "";
  return `${typeof title === "string" ? title : ""} ${descriptionOf(node) ?? ""} ${labelTexts}`;
}

function hasWord(text: string, word: string): boolean {
  const at = text.indexOf(word);
  return at >= 0 && (text[at + word.length] === "s" || !/[a-z]/.test(text[at + word.length] ?? ""));
}

function candidatesIn(node: Subschema, { keyword, names }: NameList): Candidate[] {
  if (keyword === "enum" && names.length > LONGEST_ENUM) return [];
  const doubtful = doubtfulWords(names);
  if (doubtful.length === 0) return [];
  const words = doubtful.map(({ word }) => word);
  const labels = node.schema.enumDescriptions ?? node.schema.markdownEnumDescriptions;
  const ofEnum = keyword === "enum" ? proseOf(node, labels) : "";
  let siblings: NearWords | undefined;
  const candidates: Candidate[] = [];
  for (const { index, word } of doubtful) {
    const name = names[index] as string;
    const prose = keyword === "enum" ? ofEnum : proseOf(node.child(keyword, name));
    // A description that spells it the same way speaks of a product, or quotes a name that can't be changed.
    const isEchoed = hasWord(prose.toLowerCase(), word);
    const inProse = isEchoed || prose.length < word.length ? [] : new NearWords(prose, [word]).meantBy(word);
    for (const meant of inProse) candidates.push({ index, word, meant, source: "its description" });
    const isOneWord = word.length === name.length;
    if (isEchoed && isOneWord) continue;
    const mayBeProduct = word.length <= SHORT_WORD || (isOneWord && keyword === "enum");
    siblings ??= new NearWords(names.filter((one) => typeof one === "string").join(" "), words);
    for (const meant of siblings.meantBy(word)) {
      if (siblings.countOf(word) > siblings.countOf(meant) + 1 || (mayBeProduct && !isAnagram(word, meant))) continue;
      candidates.push({ index, word, meant, source: "a sibling" });
    }
  }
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
  why: "The right spelling then fails, or goes unchecked. A word counts as misspelt if no English word list has it, and its own description or a sibling has a word that is one edit away. An `enum` of over 100 values is passed over.",
  severity: "warning",
  presets: ["codegen"],
  dialects: ALL_DIALECTS,
  keywords: ["properties", "enum"],

  check: ({ node }) => inNameLists(node, findingsIn),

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
      good: `{ "enum": ["Frege", "free", "Flocker", "flicker", "vimeo", "video"] }`,
    },
    "allows a plural or a doer that the list lacks": {
      good: `{ "enum": ["max-queriers", "max-queries", "all-schemas", "all-schemes"] }`,
    },
    "allows a name that is marked as old": {
      good: `{ "properties": { "treshold": { "description": "The threshold", "deprecated": true } } }`,
    },
    "allows a daemon's name beside a plural": { good: `{ "properties": { "containerdPath": {}, "containers": {} } }` },
    "allows a doer in -or": { good: `{ "properties": { "requestor": { "description": "The requester." } } }` },
  },
};

import {
  addTo,
  ALL_DIALECTS,
  code,
  editDistance,
  wordsOfName,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { descriptionOf } from "../shared/listed-names.js";

/** A description that more siblings share is a general one. */
const MOST_SHARERS = 4;
const SAYS_ALIAS = /\b(?:alias|deprecated|synonym|same as|short(?:hand| for)|legacy|instead|renamed)/i;

const stemOf = (word: string): string => word.replace(/(?<=...)(?:ies|ing|e[ds]|[sey])$/, "");
const stemsOf = (text: string): string[] => wordsOfName(text).map(stemOf);

/** Whether one word may be another spelling of the other: `dir` and `directory`, `colour` and `color`. */
function isVariant(word: string, other: string): boolean {
  if (/\d/.test(word + other)) return false;
  return word.includes(other) || other.startsWith(word) || (word.length > 4 && editDistance(word, other, 1) <= 1);
}

/** Whether the text has the words that set `owner` apart from `copy`, and none of those that set `copy` apart. */
function namesOnly(text: readonly string[], owner: readonly string[], copy: readonly string[]): boolean {
  const [ownWords, copyWords] = [
    owner.filter((word) => !copy.includes(word)),
    copy.filter((word) => !owner.includes(word)),
  ];
  if (ownWords.length === 0 || copyWords.length === 0) return false;
  const isNamed = (word: string): boolean =>
    [...text, ...ownWords].some((other) => (other.length > 2 ? isVariant(word, other) : word === other));
  return owner.every((word) => text.includes(word)) && !copyWords.some(isNamed);
}

function findingsAmong(description: string, sharers: readonly Subschema[]): Finding[] {
  if (sharers.length < 2 || sharers.length > MOST_SHARERS || SAYS_ALIAS.test(description)) return [];
  const text = stemsOf(description);
  return sharers.flatMap((copy) => {
    if (copy.has("deprecated") || copy.has("deprecationMessage")) return [];
    const owner = sharers.find(({ key }) => namesOnly(text, stemsOf(String(key)), stemsOf(String(copy.key))));
    if (!owner || owner.has("deprecated")) return [];
    return {
      node: copy,
      at: [copy.has("description") ? "description" : "markdownDescription"],
      message: `${code(String(copy.key))} has the description of ${code(String(owner.key))}, which names only that property`,
      help: "describe this property",
    };
  });
}

export const copiedDescription: Rule = {
  id: "copied_description",
  summary: "A property has the description of its sibling.",
  why: "A property was copied and renamed, and its description was not. Editors then explain the wrong thing.",
  severity: "warning",
  presets: [],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],

  check({ node }) {
    const byDescription = new Map<string, Subschema[]>();
    for (const property of node.childrenOf("properties")) {
      const description = descriptionOf(property);
      if (description) addTo(byDescription, description, property);
    }
    return [...byDescription].flatMap(([description, sharers]) => findingsAmong(description, sharers));
  },

  examples: {
    "a copy that was only renamed": {
      bad: `{ "properties": { "readTimeout": { "description": "The read timeout" }, "writeTimeout": { "description": "The read timeout" } } }`,
    },
    "allows a text that names both": {
      good: `{ "properties": { "minAge": { "description": "Min or max age" }, "maxAge": { "description": "Min or max age" } } }`,
    },
    "allows another spelling": {
      good: `{ "properties": { "textColor": { "description": "Text color" }, "textColour": { "description": "Text color" } } }`,
    },
    "allows an alias": {
      good: `{ "properties": { "outDir": { "description": "Out dir (alias: outPath)" }, "outTo": { "description": "Out dir (alias: outPath)" } } }`,
    },
    "allows an old name": {
      good: `{ "properties": { "outDir": { "description": "Out dir" }, "outPath": { "description": "Out dir", "deprecated": true } } }`,
    },
  },
};

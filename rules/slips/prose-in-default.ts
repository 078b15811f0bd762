import {
  ALL_DIALECTS,
  declaredTypes,
  memoized,
  rename,
  wordsOfName,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { descriptionOf } from "../shared/listed-names.js";

/** Four words or more, from a capital on, without the signs of a template. */
const SENTENCE = /^[A-Z][a-z]* (?:[^\s{$%<]+ ){2,}[^\s{$%<]+$/;
/** How descriptions start, and messages don't. */
const DESCRIBES =
  /^(?:Whether|If (?:true|false|set|enabled)|Used (?:to|for|by)|How (?:many|much|long|often)|Specify|[A-Z][a-z]+s (?:how|whether|which)|(?:Specifie|Define|Determine|Indicate|Control|Set|Enable|Disable|Allow)s|(?:(?:The|An?) (?:[a-z]+ ){0,2})?(?:[Nn]ame|[Pp]ath|[Ll]ist|[Nn]umber|URL|[Dd]irectory|[Vv]ersion|[Tt]ype) (?:of|to|for|where))\b/;
/** The names of properties whose value is prose. */
const HOLDS_PROSE =
  /^(?:message|msg|text|description|desc|title|label|prompt|comment|note|notice|summary|body|content|subject|greeting|placeholder|hint|help|reason|error|warning|template|header|footer|banner|caption|tooltip|question|instruction|tagline|slogan|motd|copyright|disclaimer|detail|welcome|signature|bio)s?$/;

const describesMostProperties = memoized((node) => {
  const properties = node.childrenOf("properties");
  return properties.filter(descriptionOf).length * 2 >= properties.length;
});

function readsAsDescription(node: Subschema, text: string): boolean {
  const name = typeof node.key === "string" ? wordsOfName(node.key) : [];
  if (name.some((word) => HOLDS_PROSE.test(word))) return false;
  if (DESCRIBES.test(text)) return true;
  // A message speaks to its reader, and a title has capitals.
  if (/\b(?:you|your|we|our|my|please)\b|[!?]$/i.test(text) || !/ [a-z]{4}/.test(text)) return false;
  const words = wordsOfName(text);
  const namesProperty = name.length > 0 && name.every((word) => words.includes(word));
  const isSentence = /^(?:The|An?) /.test(text) || text.endsWith(".");
  return isSentence && (namesProperty || (node.keyword === "properties" && describesMostProperties(node.parent!)));
}

export const proseInDefault: Rule = {
  id: "prose_in_default",
  summary: "A description belongs in `description`, not in `default`.",
  why: "Editors complete the two keywords from the same first letters. They then offer the sentence as a value, and some validators fill it in.",
  severity: "warning",
  presets: ["codegen"],
  dialects: ALL_DIALECTS,
  keywords: ["default"],
  fixes: "unsafe",

  check({ schema, node }) {
    const text = schema.default;
    if (typeof text !== "string" || node.has("description") || descriptionOf(node) !== undefined) return [];
    if (!SENTENCE.test(text) || !readsAsDescription(node, text)) return [];
    // Such a default is listed on purpose, or fails its schema, which `valid_default` reports as an error.
    if (node.has("enum") || node.has("const") || declaredTypes(schema)?.includes("string") === false) return [];
    return [
      {
        at: ["default"],
        message: "the default reads as a description, and there is no `description`",
        help: "rename it to `description`",
        fix: { safety: "unsafe", edits: [rename(["default"], "description")] },
      },
    ];
  },

  examples: {
    "a description as the default": {
      bad: `{ "type": "string", "default": "Path to the folder of the logs." }`,
      fixed: `{ "type": "string", "description": "Path to the folder of the logs." }`,
      unsafe: true,
    },
    "a sentence about the property": {
      bad: `{ "properties": { "region": { "default": "The region that the app runs in" } } }`,
      fixed: `{ "properties": { "region": { "description": "The region that the app runs in" } } }`,
      unsafe: true,
    },
    "allows a message": {
      good: `{ "properties": { "errorText": { "default": "The name of the file is too long." } } }`,
    },
    "allows a template": { good: `{ "default": "The name of {user} is taken." }` },
    "allows a described default": { good: `{ "description": "A sample", "default": "The name of the game" }` },
    "allows a listed sentence": { good: `{ "enum": ["Name of the user", "Other"], "default": "Name of the user" }` },
    "a sentence among described siblings": {
      bad: `{ "properties": { "a": { "description": "A" }, "tz": { "default": "Where the clock is set." } } }`,
      fixed: `{ "properties": { "a": { "description": "A" }, "tz": { "description": "Where the clock is set." } } }`,
      unsafe: true,
    },
    "allows words to the reader": {
      good: `{ "properties": { "goodbye": { "default": "A goodbye from all our staff." } } }`,
    },
  },
};

import {
  ALL_DIALECTS,
  code,
  quote,
  rename,
  set,
  type Edit,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { inNameLists, pathOfName, type NameList } from "../shared/listed-names.js";

interface Oddity {
  kind: "space" | "punctuation" | "invisible" | "script";
  /** Completes a sentence that starts with the name. */
  words: string;
  cleaned: string;
}

const PLAIN = /^[!-~][ -~]*$(?<![ ,:;])/;
const mayBeOdd = (name: unknown): name is string => typeof name === "string" && !PLAIN.test(name);

/** Cyrillic and Greek letters, and below each the Latin one that it looks like. */
const LOOK_ALIKES = "аеорсухіјѕАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ";
const LATIN_LETTERS = "aeopcyxijsABEKMHOPCTXIJSoABEZHIKMNOPTYX";
/** Joiners and marks of direction belong in emoji and in other scripts, so they count only in a name that is ASCII. */
const INVISIBLE = /[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
/** `data:` among the sources of a security policy is a URI's scheme. */
const SCHEME = /^(?:https?|wss?|data|blob|file|filesystem|mailto|mediastream|tel):$/;

const codePointOf = (character: string): string =>
  `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

/** A word in one script with letters of another that look the same. `μm` and `ΔT` have none. */
function mixedScripts(name: string): Oddity | undefined {
  const swapped = (word: string, from: string, to: string): string =>
    word.replace(/./g, (one) => to[from.indexOf(one)] ?? one);
  for (const word of name.match(/\p{L}+/gu) ?? []) {
    if (!/[a-z]/i.test(word) || !/[\u0370-\u04ff]/.test(word)) continue;
    const [latin, cyrillic] = [swapped(word, LOOK_ALIKES, LATIN_LETTERS), swapped(word, LATIN_LETTERS, LOOK_ALIKES)];
    const meant = /^[a-z]+$/i.test(latin) ? latin : /^[\u0400-\u04ff]+$/.test(cyrillic) ? cyrillic : undefined;
    const stray = meant && word.split("").find((letter, at) => letter !== meant[at]);
    if (!stray) continue;
    const script = stray < "\u0370" ? "Latin" : stray < "\u0400" ? "Greek" : "Cyrillic";
    const words = `has the ${script} letter ${code(stray)} (${codePointOf(stray)}) among those of another script`;
    return { kind: "script", words, cleaned: name.replace(word, meant) };
  }
  return undefined;
}

function oddityOf(name: string): Oddity | undefined {
  const visible = name.replace(INVISIBLE, "");
  if (visible !== name && /^[ -~]+$/.test(visible)) {
    const words = `holds an invisible character (${codePointOf(name.match(INVISIBLE)![0])})`;
    return { kind: "invisible", words, cleaned: visible };
  }
  const bare = name.replace(/[,:;]$/, "");
  if (bare !== name) return { kind: "punctuation", words: `ends in ${code(name.at(-1)!)}`, cleaned: bare.trim() };
  const cleaned = name.trim();
  if (cleaned === name) return mixedScripts(name);
  return { kind: "space", words: `${name.startsWith(cleaned) ? "ends" : "starts"} with white space`, cleaned };
}

/** Whether the oddity is rare enough among the siblings to be no habit. Nobody has a habit of unseen characters. */
function standsOut(name: string, { kind }: Oddity, alike: number, total: number, { keyword }: NameList): boolean {
  if (kind === "invisible" || kind === "script") return true;
  if (alike > 1) return alike * 5 <= total;
  return keyword === "properties" || total > (name.endsWith(":") ? 2 : 1);
}

function findingFor(
  node: Subschema,
  list: NameList,
  index: number,
  { words, cleaned }: Oddity,
  required: ReadonlyMap<unknown, number>,
): Finding {
  const [name, at] = [list.names[index] as string, pathOfName(list, index)];
  const edits: Edit[] = [list.keyword === "enum" ? set(at, cleaned) : rename(at, cleaned)];
  const covers = [["default"], ["examples"]] as (string | number)[][];
  if (list.keyword === "enum" && node.schema.default === name) edits.push(set(["default"], cleaned));
  if (list.keyword === "properties") {
    if (required.has(cleaned)) covers.push(["required", required.get(cleaned)!]);
    else if (required.has(name)) edits.push(set(["required", required.get(name)!], cleaned));
  }
  const effect = list.keyword === "enum" ? "fails" : "is not declared";
  return {
    at,
    message: `${quote(name)} ${words}, so ${quote(cleaned)} ${effect}`,
    help: `write ${quote(cleaned)}`,
    fix: { safety: "unsafe", edits },
    covers,
  };
}

function findingsIn(node: Subschema, list: NameList): Finding[] {
  if (!list.names.some(mayBeOdd)) return [];
  const oddities = new Map<number, Oddity>();
  list.names.forEach((name, index) => {
    const oddity = mayBeOdd(name) ? oddityOf(name) : undefined;
    if (oddity) oddities.set(index, oddity);
  });
  if (oddities.size === 0) return [];
  const names = new Set(list.names.filter((name) => typeof name === "string"));
  const counts = { space: 0, punctuation: 0, invisible: 0, script: 0 };
  for (const { kind } of oddities.values()) counts[kind]++;
  const hasColons = [...names].some((name) => /:./.test(name));
  const required = new Map(
    Array.isArray(node.schema.required) ? node.schema.required.map((name, at) => [name, at]) : [],
  );
  return [...oddities].flatMap(([index, oddity]) => {
    const name = list.names[index] as string;
    // A separator has no letter, and whoever lists both spellings means both.
    if (!/[\p{L}\p{N}]/u.test(name) || names.has(oddity.cleaned)) return [];
    if (
      oddity.kind === "punctuation" &&
      list.keyword === "enum" &&
      name.endsWith(":") &&
      (hasColons || SCHEME.test(name))
    )
      return [];
    // `, and ` joins things, and `&amp;` is an entity.
    if (list.keyword === "enum" && /^\W.*[\s;]$/.test(name)) return [];
    return standsOut(name, oddity, counts[oddity.kind], names.size, list)
      ? findingFor(node, list, index, oddity, required)
      : [];
  });
}

export const strayCharacter: Rule = {
  id: "stray_character",
  summary: "A name or an `enum` value has a character that nobody will type.",
  why: "A space at an end, a comma or colon inside the quotes, or a letter of another script is hard to see. The value that was meant fails, or the property that was meant goes unchecked.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["properties", "enum"],
  fixes: "unsafe",
  supersedes: [
    "misspelt_name",
    "required_near_miss",
    "required_properties_in_properties",
    "simple_properties_identifiers",
    "valid_default",
    "valid_examples",
  ],

  check: ({ node }) => inNameLists(node, findingsIn),

  examples: {
    "a space after a value": {
      bad: `{ "enum": ["red", "green ", "blue"] }`,
      fixed: `{ "enum": ["red", "green", "blue"] }`,
      unsafe: true,
    },
    "a colon inside the quotes": {
      bad: `{ "properties": { "host": {}, "port:": {} }, "required": ["port:"] }`,
      fixed: `{ "properties": { "host": {}, "port": {} }, "required": ["port"] }`,
      unsafe: true,
    },
    "a Cyrillic letter": { bad: `{ "enum": ["\u0441ache"] }`, fixed: `{ "enum": ["cache"] }`, unsafe: true },
    "an invisible character": { bad: `{ "enum": ["on\\u200b"] }`, fixed: `{ "enum": ["on"] }`, unsafe: true },
    "allows a list of separators": { good: `{ "enum": [", ", " and ", "none", "tab", "-", "/"] }` },
    "allows a list of prefixes": { good: `{ "enum": ["feat:", "fix:", "none"] }` },
    "allows a scheme among other sources": { good: `{ "enum": ["self", "none", "data:"] }` },
    "allows both spellings": { good: `{ "enum": ["on", "on ", "off"] }` },
    "allows a value without siblings": { good: `{ "enum": ["Bearer "] }` },
    "allows other scripts and units": { good: `{ "enum": ["да", "μm", "ΔT", "PDF-файл", "metre"] }` },
  },
};

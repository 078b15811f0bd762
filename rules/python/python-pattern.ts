import {
  ALL_DIALECTS,
  code,
  isObject,
  pythonFaults,
  set,
  type Finding,
  type Fix,
  type Path,
  type PythonFault,
  type Rule,
} from "../../src/rule/kit.js";

const WORDS: Record<PythonFault["kind"], readonly [fault: string, help: string]> = {
  "named-group": ["names a group in a way that Python's `re` refuses", "use a plain group, and its number"],
  escape: ["is an escape that Python's `re` refuses or reads otherwise", "write out the characters, or use `\\uXXXX`"],
  "empty-class": ["is no whole class for Python's `re`", "write `[\\s\\S]` for any character, or `(?!)` for none"],
  lookbehind: ["varies in width, which Python's `re` refuses", "write one lookbehind for each width"],
  reference: [
    "refers to a group that Python's `re` doesn't have at that point, so it refuses the pattern",
    "put the group before the reference, and outside its lookbehind",
  ],
  range: ["beside a class such as `\\w` starts a range that Python's `re` refuses", "move it to the end of the class"],
  "open-count": ["starts a count for Python's `re`, but is plain text elsewhere", "write `{0,n}`, or escape the brace"],
  dollar: ["in a class becomes `\\Z` in fastjsonschema, which then can't compile it", "escape it as `\\$`"],
};

/** One finding for each kind of fault. */
function findingsOf(faults: readonly PythonFault[], at: Path, escaping?: Fix): Finding[] {
  const firsts = new Map(faults.toReversed().map((fault) => [fault.kind, fault]));
  return Array.from(firsts.values(), ({ kind, text }) => ({
    at,
    marks: at.length === 1 ? "value" : "key",
    message: `${code(text)} ${WORDS[kind][0]}`,
    help: WORDS[kind][1],
    fix: kind === "dollar" ? escaping : undefined,
  }));
}

function checkPattern(pattern: string): Finding[] {
  const faults = pythonFaults(pattern);
  if (faults.length === 0) return [];
  const dollars = new Set(faults.filter(({ kind }) => kind === "dollar").map(({ start }) => start));
  const escaped = pattern.replace(/\$/g, (dollar, at: number) => (dollars.has(at) ? "\\$" : dollar));
  return findingsOf(faults, ["pattern"], { safety: "safe", edits: [set(["pattern"], escaped)] });
}

/** fastjsonschema rewrites `$` only in `pattern`. */
function checkKey(key: string): Finding[] {
  const faults = pythonFaults(key).filter(({ kind }) => kind !== "dollar");
  return findingsOf(faults, ["patternProperties", key]);
}

export const pythonPattern: Rule = {
  id: "python_pattern",
  summary: "Write patterns that Python reads as JavaScript does.",
  why: "Python's validators hand a pattern to `re`, whose syntax differs. One pattern that it refuses stops the whole schema.",
  severity: "error",
  presets: ["python"],
  dialects: ALL_DIALECTS,
  keywords: ["pattern", "patternProperties"],
  fixes: "safe",

  check: ({ schema: { pattern, patternProperties } }) => [
    ...(typeof pattern === "string" ? checkPattern(pattern) : []),
    ...(isObject(patternProperties) ? Object.keys(patternProperties).flatMap(checkKey) : []),
  ],

  examples: {
    "escapes a dollar in a class": { bad: `{ "pattern": "^[a-z$]+$" }`, fixed: `{ "pattern": "^[a-z\\\\$]+$" }` },
    "finds a named group": { bad: `{ "pattern": "^(?<quote>['~]).*\\\\k<quote>$" }` },
    "finds a Unicode property in a key": { bad: `{ "patternProperties": { "^\\\\p{L}+$": {} } }` },
    "finds a code point in braces": { bad: `{ "pattern": "\\\\u{1F600}" }` },
    "finds a control escape": { bad: `{ "pattern": "\\\\cJ" }` },
    "finds the class of everything": { bad: `{ "pattern": "^[^]*$" }` },
    "finds a lookbehind of two widths": { bad: `{ "pattern": "(?<!^|-)x" }` },
    "finds a range from a class": { bad: `{ "pattern": "^[\\\\w-.]+$" }` },
    "finds a count without a minimum": { bad: `{ "pattern": "^a{,3}$" }` },
    "allows a lookbehind of one width": { good: `{ "pattern": "(?<!ab|c{2})x" }` },
    "allows the escapes that both have": { good: `{ "pattern": "^[\\\\w-]\\\\b\\\\x41\\\\u0041\\\\n[\\\\b]$" }` },
    "allows look-alikes": { good: `{ "pattern": "[(?<a>]\\\\\\\\p[a]$|[b]" }` },
    "allows a dollar in a key's class": { good: `{ "patternProperties": { "^[$a]": {} } }` },
    "finds a reference to a later group": { bad: `{ "pattern": "\\\\1(a)" }` },
    "finds a reference to an open group": { bad: `{ "pattern": "(a\\\\1)" }` },
    "finds a reference to no group": { bad: `{ "pattern": "a\\\\1" }` },
    "finds a reference within one lookbehind": { bad: `{ "pattern": "(?<=(a)\\\\1)" }` },
    "finds a lookbehind whose reference varies in width": { bad: `{ "pattern": "(a+)-(?<=\\\\1-)" }` },
    "allows a reference of one width there": { good: `{ "pattern": "(ab)-(?<=\\\\1-|ccc)" }` },
  },
};

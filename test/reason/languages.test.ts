import fc from "fast-check";
import { expect, test } from "vitest";
import { readerOf } from "../../src/regex/language/reader.js";
import { shortestTexts } from "../../src/regex/language/texts.js";
import { compilePattern } from "../../src/regex/matcher.js";

const ATOMS = ["a", "b", ".", "[^a]", "\\w", "\\s", "😀", "\\p{Ll}", "^", "$", "\\b", "\\B", "(?<=a)", "(?<!b)", ""];

function patternsOf(atoms: string[]) {
  return fc.letrec<{ pattern: string }>((tie) => ({
    pattern: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...atoms),
      fc.array(tie("pattern"), { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
      fc.tuple(tie("pattern"), tie("pattern")).map(([a, b]) => `(${a}|${b})`),
      fc.tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "{2}", "{1,2}?")).map(([a, times]) => `(${a})${times}`),
      fc.tuple(fc.constantFrom("=", "!"), tie("pattern")).map(([sign, a]) => `(?${sign}${a})`),
    ),
  })).pattern;
}

const longer = (texts) => texts.flatMap((text) => ["a", "b", " ", "\n"].map((last) => text + last));
const TEXTS = [[""], longer([""]), longer(longer([""])), longer(longer(longer([""])))].flat();

function reads(pattern, leaning, text) {
  let reading = readerOf(pattern, leaning).start;
  for (const character of text) reading = reading.after(character.codePointAt(0));
  return reading.matches;
}

test("an automaton agrees with the engine, on anchors, word boundaries and lookaheads too", () => {
  const agrees = (pattern) => {
    const regex = compilePattern(pattern);
    return TEXTS.every((text) => reads(pattern, "wide", text) === regex.test(text));
  };
  fc.assert(fc.property(patternsOf(ATOMS), agrees), { seed: 1, numRuns: Number(process.env.RUNS ?? 300) });
});

test("with backreferences and long lookbehinds, the wide automaton takes more and the narrow one less", () => {
  const brackets = (part) => {
    const pattern = `(a|b?)${part}`;
    const regex = compilePattern(pattern);
    return TEXTS.every((text) => (regex.test(text) ? reads(pattern, "wide", text) : !reads(pattern, "narrow", text)));
  };
  const patterns = patternsOf(["a", ".", "^", "$", "\\1", "(?<=ab)", "(?<!a.)"]);
  fc.assert(fc.property(patterns, brackets), { seed: 1, numRuns: Number(process.env.RUNS ?? 200) });
});

test("a character beyond 16 bits is one with the `u` flag, and two where the pattern only compiles without it", () => {
  expect([reads("^.$", "wide", "😀"), reads("^\\-?.$", "wide", "😀"), reads("^\\-?..$", "wide", "😀")]).toEqual([
    true,
    false,
    true,
  ]);
});

test("the first text is the shortest that is neither matched by what it avoids nor excluded", () => {
  const first = (demand) => {
    const [text] = shortestTexts(
      { matches: [], avoids: [], excluded: [], least: 0, most: Infinity, ...demand },
      () => {},
    );
    return text;
  };
  expect(first({ matches: ["^[a-c]+$"], avoids: ["a"], excluded: ["b", "c", "bb"] })).toBe("bc");
  expect(first({ matches: ["^(ab)*$"], least: 3, most: 3 })).toBeUndefined();
  expect(first({ matches: ["^a?$"], excluded: ["a"] })).toBe("");
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { timebox } from "../../src/library/portable-timebox.js";
import { compilePattern, PatternMatcher } from "../../src/regex/matcher.js";
import { testStepwise } from "../../src/regex/stepwise.js";

// `\-` compiles only without the `u` flag, so both readings are tried.
const ATOMS = String.raw`a b . [ab] [^a] \w \W \p{L} 😀 \- \1 \2`.split(" ");
const { pattern } = fc.letrec((tie) => ({
  group: fc.tuple(fc.constantFrom("(", "(", "(?:"), tie("pattern")).map((parts) => `${parts.join("")})`),
  look: fc.tuple(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), tie("pattern")).map((parts) => `${parts.join("")})`),
  repeated: fc
    .tuple(
      fc.oneof({ maxDepth: 2, depthIdentifier: "nesting" }, fc.constantFrom(...ATOMS), tie("group")),
      fc.constantFrom("", "", "*", "+", "?", "{2}", "{0,2}", "*?", "+?", "{1,2}?"),
    )
    .map((parts) => parts.join("")),
  term: fc.oneof(
    { maxDepth: 3, depthIdentifier: "nesting" },
    fc.constantFrom("^", "$", "\\b", "\\B", "a"),
    { arbitrary: tie("repeated"), weight: 5 },
    tie("look"),
  ),
  pattern: fc
    .array(fc.array(tie("term"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((alternatives) => alternatives.map((terms) => terms.join("")).join("|")),
}));
const text = fc.string({ unit: fc.constantFrom("a", "b", "-", "😀"), maxLength: 5 });

test("matches as RegExp does", () => {
  const agrees = fc.property(pattern, fc.array(text, { minLength: 6 }), (inner, texts) => {
    const source = `^(?:${inner})$`;
    const regex = compilePattern(source);
    fc.pre(regex !== undefined);
    expect(texts.map((one) => testStepwise(source, one, 10_000))).toEqual(texts.map((one) => regex.test(one)));
  });
  fc.assert(agrees, { seed: 1, numRuns: 1000 });
});

test("finds a match anywhere in a long text", () => {
  expect(testStepwise("(x|y)+[a-z]+!", `--x${"a".repeat(50_000)}!`, 10_000)).toBe(true);
});

test("stops a pattern that would hang, where nothing can interrupt it", () => {
  const matcher = new PatternMatcher(timebox);
  expect(matcher.testEach("^(a+)+$", ["aaa", "ab", `${"a".repeat(60)}!`])).toEqual([true, false, undefined]);
  expect(matcher.isTooSlow("^(a+)+$")).toBe(true);
});

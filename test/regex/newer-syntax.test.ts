import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ecmaSyntaxFault } from "../../src/regex/ecma-syntax.js";
import { compilePattern } from "../../src/regex/matcher.js";
import { hasNewerSyntax } from "../../src/regex/newer-syntax.js";

describe("syntax that only newer versions of Node know", () => {
  it.each([
    ["^(?i:a)b$", ["Ab", "ab"], ["aB"]],
    ["^(?i:a(?-i:b)[^c])$", ["Abd"], ["ABd", "AbC"]],
    ["^(?i:[à-ü]+)$", ["Éé"], ["E"]],
    ["^(?s:.).$", ["\na"], ["a\n"]],
    ["(?m:^b$)", ["a\nb\nc"], ["ab"]],
    [String.raw`^(?:(?<q>')a|(?<q>")b)\k<q>$`, ["'a'", '"b"'], ["'a\"", "'a"]],
  ])("%s matches on every version", (pattern, matching, others) => {
    const regex = compilePattern(pattern);
    expect(hasNewerSyntax(regex.source)).toBe(false);
    expect([...matching, ...others].filter((text) => regex.test(text))).toEqual(matching);
    expect(ecmaSyntaxFault(pattern)).toBeUndefined();
  });

  it.each(["(?ii:a)", "(?i-i:a)", "(?<a>x)(?<a>y)|z", "(?i:a"])("%s is refused on every version", (pattern) => {
    expect(compilePattern(pattern)).toBeUndefined();
    expect(ecmaSyntaxFault(pattern)).toBeDefined();
  });

  it("takes no look-alike for it", () => {
    expect([String.raw`\(?i:a`, "[(?i:]", "(?<=a)(?<=a)", "(?<a>x)(?<b>y)"].filter(hasNewerSyntax)).toEqual([]);
  });

  it("gives a group's flags the meaning that they have on a whole pattern", () => {
    const atom = fc.constantFrom(
      "a",
      "B",
      "ß",
      "k+",
      ".",
      "^",
      "$",
      "|",
      "[^a]",
      "[a-c]*",
      "\\W",
      "(b|\\n)",
      "(?!a)",
      "\\p{Lu}",
    );
    const text = fc.string({ unit: fc.constantFrom("a", "A", "b", "B", "K", "\u212a", "ẞ", "\n", "1"), maxLength: 3 });
    const flags = fc.subarray(["i", "m", "s"], { minLength: 1 });
    const property = fc.property(fc.array(atom, { maxLength: 4 }), flags, fc.array(text), (atoms, letters, texts) => {
      const ours = compilePattern(`(?${letters.join("")}:${atoms.join("")})`);
      const whole = new RegExp(atoms.join(""), `u${letters.join("")}`);
      expect(texts.map((one) => ours.test(one))).toEqual(texts.map((one) => whole.test(one)));
    });
    fc.assert(property, { seed: 11, numRuns: 300 });
  });
});

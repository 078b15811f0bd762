import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "../../src/json/index.js";
import { formatJson, formatWithPrettier } from "../../src/syntax/json/format.js";
import { layOut } from "../../src/syntax/json/lay-out.js";
import { documents, parse } from "./json-documents.js";

const string = fc.oneof(
  { weight: 9, arbitrary: fc.nat(40).map((length) => `"${"x".repeat(length)}"`) },
  fc.constantFrom('"é"', '"漢字"', '"😀"', '"e\u0301"'),
);
// Prettier would measure `1.50` as `1.5`, though the spelling is put back.
const number = fc.oneof(fc.integer().map(String), fc.constantFrom("0", "1.5", "-2e3"));
const listOf = (item, maxLength) =>
  fc
    .array(fc.tuple(item, fc.constantFrom(...Array(12).fill(", "), ",\n", ",\n\n", "\n\n,")), {
      maxLength,
      size: "max",
    })
    .map((pairs) => pairs.flat().slice(0, -1).join(""));

/** Texts whose lists come near the end of the line. */
const { wide } = fc.letrec((tie) => ({
  wide: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(string, number, fc.constantFrom("null", "{}", "[]")),
    listOf(number, 20).map((items) => `[${items}]`),
    listOf(tie("wide"), 4).map((items) => `[${items}]`),
    listOf(
      fc.tuple(string, tie("wide")).map((pair) => pair.join(":")),
      3,
    ).map((members) => `{${members}}`),
  ),
}));

test("JSON without comments is laid out as Prettier does it", async () => {
  const texts = fc.oneof(wide, documents({ jsonc: false, repeats: false }));
  const agrees = async (text, indentation) => {
    const source = parse(text);
    expect(await formatJson(source, { indentation })).toBe(await formatWithPrettier(source, { indentation }));
  };
  await fc.assert(fc.asyncProperty(texts, fc.nat(8), agrees), { seed: 1, numRuns: 1000 });
});

test("it needs no Prettier, however deep it nests", () => {
  const text = `${'{"a":'.repeat(LIMITS.nesting)}1${"}".repeat(LIMITS.nesting)}`;
  expect(layOut(text, 0, "\n")).toBe(`${'{\n"a": '.repeat(LIMITS.nesting)}1${"\n}".repeat(LIMITS.nesting)}\n`);
});

import { expect, test } from "vitest";
import { EditError, ExactNumber, LIMITS } from "../../src/json/index.js";
import { formatOf, jsonSyntax, loadSyntax } from "../../src/syntax/index.js";
import { parse } from "./json-documents.js";

test.each([
  ["", "", "the file is empty"],
  ["\uFEFF \n", "", "the file is empty"],
  ["// soon\n", "", "only comments"],
  ["{'a': 1}", "'a'", "not single quotes"],
  ["[“a”]", "“a”", "not curly quotes"],
  ["{a: 1}", "a", "needs double quotes"],
  ['{"a": 1\n"b": 2}', "1", "a comma is missing"],
  ['{"a" 1}', '"a"', "a colon is missing"],
  ['{"a": }', "}", "a value is missing"],
  ['{"a": 1,,}', ",", "follows no member"],
  ['{"a": [1}', "}", "expected `]`"],
  ['{"a": [1', "[", "ends before this array is closed"],
  ["{}}", "}", "follows the end"],
  ['["say "hi""]', "hi", "expected `,` or `]`"],
  ['["a\n"]', '"a', "no closing quote"],
  ['["a\tb"]', "\t", "U+0009"],
  ['["\\\\\\d+"]', "\\d", "not an escape"],
  ['["\\u12"]', "\\u12", "not an escape"],
  ["[007]", "007", "not a JSON number"],
  ["[0x1F]", "0x1F", "not a JSON number"],
  ["[1.]", "1.", "not a JSON number"],
  ["[.5]", ".5", "not a JSON number"],
  ["[-Infinity]", "-Infinity", "not a JSON number"],
  ["[True]", "True", "not a JSON value"],
  ["[1,\u00a02]", "\u00a0", "U+00A0"],
  ["[1] /* open", "/*", "never closed"],
  ["# note\n{}", "#", "no comment"],
  ['{\n<<<<<<< HEAD\n"a": 1\n=======\n', "<<<<<<<", "merge conflict"],
  ["<!DOCTYPE html>", "<!DOCTYPE", "HTML"],
])("%j is refused at %j: %s", (text, marked, words) => {
  const { message, span } = jsonSyntax.parse(text);
  expect(message).toContain(words);
  expect(text.slice(span.start, span.end)).toBe(marked);
});

test.each(["", "// comment\n"])("nesting is limited after %j", (prefix) => {
  const nest = (depth) => prefix + "[".repeat(depth) + "]".repeat(depth);
  expect(parse(nest(LIMITS.nesting)).value).toHaveLength(1);
  for (const depth of [LIMITS.nesting + 1, 100_000]) {
    expect(jsonSyntax.parse(nest(depth))).toMatchObject({
      message: expect.stringContaining("nest deeper"),
      span: { start: prefix.length + LIMITS.nesting },
    });
  }
});

test("finds keys that are equal once unescaped, and locates the last", () => {
  const source = parse('[{"a":1,"\\u0061":2}]');
  expect(source.value).toEqual([{ a: 2 }]);
  expect(source.layout.duplicateKeys).toEqual([
    { path: [0, "a"], first: { start: 2, end: 5 }, span: { start: 8, end: 16 }, isSame: false },
  ]);
  expect(source.locate([0, "a"]).value).toEqual({ start: 17, end: 18 });
});

test("rounds no number", () => {
  expect(parse("[9007199254740993, 1e400, 1.0]").value).toStrictEqual([
    new ExactNumber("9007199254740993"),
    new ExactNumber("1e400"),
    1,
  ]);
});

test("locates the nearest ancestor of what is not there", () => {
  const source = parse('{"a": [1]}');
  for (const path of [
    ["a", 1],
    ["a", "0"],
    ["a", 5, "b"],
  ])
    expect(source.locate(path)).toEqual(source.locate(["a"]));
});

test("locates the members of wide containers", () => {
  const text = JSON.stringify(
    Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`"${at}`, [...Array(40).keys()]])),
  );
  const { key } = parse(text).locate(['"33']);
  const { value } = parse(text).locate(['"33', 27]);
  expect(text.slice(key.start, value.end)).toBe(`"\\"33":[${[...Array(28).keys()].join()}`);
});

test.each([
  ["a.YML", "{}", "yaml"],
  ["a.jsonc", "a: 1", "json"],
  ["-", '\uFEFF {"a": 1}', "json"],
  ["-", "// a: b\n{}", "json"],
  ["-", "true\n", "json"],
  ["-", '"a: b"\n', "json"],
  ["-", "", "json"],
  ["api.schema", "type: string", "yaml"],
  ["-", '"$schema": x', "yaml"],
  ["-", "# comment\n{}", "yaml"],
  ["-", "---\n{}", "yaml"],
])("%s holding %j is %s", async (name, text, format) => {
  expect(formatOf(name, text)).toBe(format);
  expect((await loadSyntax(format)) === jsonSyntax).toBe(format === "json");
});

const format = (text, indentation = 2) => jsonSyntax.format(parse(text), { indentation });

test("formatting expands objects, and keeps short lists and spellings", async () => {
  expect(await format('{"a":{"b":[\n1.0,1E+3,9007199254740993],"c":{}},"\\u0064":"\\/"}', 4)).toBe(
    '{\n    "a": {\n        "b": [1.0, 1E+3, 9007199254740993],\n        "c": {}\n    },\n    "\\u0064": "\\/"\n}\n',
  );
});

test("formatting keeps a byte order mark, CRLF and comments", async () => {
  expect(await format('\uFEFF// head\r\n{"a":1 // one\r\n}')).toBe('\uFEFF// head\r\n{\r\n  "a": 1 // one\r\n}\r\n');
});

test.each([
  ["deep nesting", `${'{"a":'.repeat(1000)}1${"}".repeat(1000)}`],
  ["a comment that JavaScript ends early", "[// a\u2028 1,\n2]"],
])("formatting refuses %s", async (_, text) => {
  await expect(format(text)).rejects.toThrow(EditError);
});

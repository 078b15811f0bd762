import fc from "fast-check";
import { stringify as stringifyToml } from "smol-toml";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { isObject, LIMITS, UnknownValue } from "../../src/json/index.js";
import { documentsOf, jsonLineBatches, parseData } from "../../src/syntax/data/index.js";
import { parseLargeToml } from "../../src/syntax/data/toml/large.js";
import { parseTomlTree } from "../../src/syntax/data/toml/tree.js";
import { yamlDocuments } from "../../src/syntax/data/yaml/index.js";
import { readInPieces } from "../../src/syntax/data/yaml/large.js";
import { SyntaxFault } from "../../src/syntax/index.js";

function* pathsIn(value, path = []) {
  yield path;
  const members = Array.isArray(value) ? value.entries() : isObject(value) ? Object.entries(value) : [];
  for (const [step, member] of members) yield* pathsIn(member, [...path, step]);
}

const startsOf = ({ key, value }) => [key?.start, value.start];

function expectSame(actual, expected, paths = pathsIn(expected.value)) {
  expect(actual.value).toEqual(expected.value);
  for (const path of paths)
    expect([path, startsOf(actual.locate(path))]).toEqual([path, startsOf(expected.locate(path))]);
}

const word = fc.constantFrom(
  "a",
  "b c",
  "- d",
  "e: f",
  "# g",
  "h\n- i\nj: k\n",
  "",
  "'",
  '"]',
  "[x]",
  "é",
  "---",
  "a.b",
);
const treeOf = (leaf) =>
  fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 4 }, leaf, fc.array(tie("value"), { maxLength: 4 }), tie("object")),
    object: fc.dictionary(word, tie("value"), { maxKeys: 4, noNullPrototype: true }),
  }));

describe("YAML in pieces", () => {
  const inPieces = (text, size = 1) => readInPieces(text, { start: 0, end: text.length }, size);
  const whole = (text) => [...yamlDocuments(text, Infinity)][0];

  test("has the values and places of the whole, however it is laid out", () => {
    const { value } = treeOf(fc.oneof(word, fc.integer(), fc.constant(null)));
    const style = fc.record({
      indent: fc.integer({ min: 1, max: 4 }),
      indentSeq: fc.boolean(),
      nullStr: fc.constantFrom("", "null"),
      directives: fc.boolean(),
      lineWidth: fc.constantFrom(20, 80),
    });
    let split = 0;
    const agrees = (data, options, size, eol) => {
      const text = stringify(data, options).replaceAll("\n", eol);
      const [pieces, expected] = [inPieces(text, size), whole(text)];
      if (expected instanceof SyntaxFault) return;
      if (pieces) expectSame(pieces, expected);
      if (pieces) split++;
    };
    const collection = value.filter((data) => typeof data === "object" && data !== null);
    fc.assert(fc.property(collection, style, fc.constantFrom(1, 30), fc.constantFrom("\n", "\r\n"), agrees), {
      seed: 1,
      numRuns: 300,
    });
    expect(split).toBeGreaterThan(150);
  });

  test.each([
    ["anchors in other pieces", "a: &x {p: 1}\nb:\n  - *x\n  - <<: *x\n    q: 2\n"],
    ["a merge key after and before what it would replace", "x: &x {a: 1, b: 1, c: 1}\na: 2\n<<: *x\nb: 3\n"],
    ["a tag behind an alias", "a: &x !Ref B\nb: [*x]\n"],
    ["a closing bracket in the key's column", "a: [\n  1,\n]\nb: 2\n"],
    ["comments and a final marker", "\uFEFF# c\n---\n# d\na:\n# e\n- 1\n# f\n- 2\n...\n"],
    ["an anchor on a long list", "a: &x\n  - 1\n  - 2\nb: *x\n"],
  ])("reads %s", (_, text) => expect(inPieces(text).value).toStrictEqual(whole(text).value));

  test("finds a key that is repeated in another piece, and places a syntax error", () => {
    expect(inPieces("a: 1\nb: 2\na: 3\n").layout.duplicateKeys).toMatchObject([{ path: ["a"], span: { start: 10 } }]);
    expect(inPieces("- 1\n- 2\n- *x\n")).toMatchObject({ span: { start: 10 } });
  });
});

describe("a YAML stream", () => {
  test("goes on after a document that doesn't parse", () => {
    const documents = [...yamlDocuments("a: 1\n---\nb: [\n---\n# c\n...\n%YAML 1.2\n---\nc: 3\n")];
    expect(documents.map(({ value }) => value)).toEqual([{ a: 1 }, undefined, { c: 3 }]);
  });

  test("keeps an anchor to its document", () => {
    expect([...yamlDocuments("&x a\n---\n*x\n")][1].message).toMatch(/no anchor/);
  });

  test("hides what stands under a custom tag, and only that", () => {
    const [{ value, customTag }] = yamlDocuments("a: !!str 1\nb: !Ref X\nc: {<<: !include f, d: 1}\ne: '!x'\n");
    expect(Object.values(value).map((member) => member instanceof UnknownValue)).toEqual([false, true, true, false]);
    expect(customTag).toEqual({ text: "!Ref", span: { start: 14, end: 18 } });
  });

  test("lists what its declared YAML 1.1 reads otherwise", () => {
    const body = "[0640, yes, 1_000, 1:30, 0o7, 1e3, 7, 07, 1.5, true, 'no', !!str on, x, ~, 0x1F]";
    const [{ misreadings }] = yamlDocuments(`%YAML 1.1\n---\n${body}`);
    expect(misreadings.map(({ text, otherwise }) => `${text} ${otherwise}`)).toEqual([
      "0640 the number 416",
      "yes `true`",
      "1_000 the number 1000",
      "1:30 the number 90",
      "0o7 a string",
      "1e3 a string",
    ]);
    expect([...yamlDocuments(body)][0].misreadings).toEqual([]);
  });
});

describe("TOML without a tree", () => {
  const belowRoot = (value) => [...pathsIn(value)].slice(1);

  test("has the values and places of the tree", () => {
    const agrees = (data) => {
      const text = stringifyToml(data);
      const expected = parseTomlTree(text);
      expectSame(parseLargeToml(text), expected, belowRoot(expected.value));
    };
    fc.assert(fc.property(treeOf(fc.oneof(word, fc.integer(), fc.boolean())).object, agrees), {
      seed: 2,
      numRuns: 200,
    });
  });

  test("keeps dates, large integers and odd layouts", () => {
    const text = `\uFEFFa = 1979-05-27 07:32:00Z # ]
b = [1979-05-27, 07:32:00.5, 1979-05-27T00:32:00.999999-07:00, # '
  9223372036854775807]\r
c . 'd' = """
[not.a.table] \\""""""
__proto__ = '''x'''
[[e.f]]
[e.f.g]
[[e.f]]
h = { i = [1] }
[e]`;
    const expected = parseTomlTree(text);
    expectSame(parseLargeToml(text), expected, belowRoot(expected.value));
  });

  test("places a syntax error", () => expect(parseLargeToml("a = 1\na = 2\n")).toMatchObject({ span: { start: 6 } }));
});

test.each(
  [
    ["toml", `a = "${"x".repeat(LIMITS.tomlBytes)}"`],
    ["json5", `{a: "${"x".repeat(LIMITS.json5Bytes)}"}`],
    ["yaml", `[${"a, ".repeat(LIMITS.yamlEntries + 1)}]`],
    ["yaml", `k: [${"a, ".repeat(LIMITS.yamlEntries + 1)}]`],
    ["json", `[${"[],".repeat(LIMITS.collections)}0]`],
  ].map(([format, text]) => ({ format, text })),
)("refuses $format past its limit", async ({ format, text }) => {
  expect((await parseData(text, format)).message).toMatch(/the limit of/);
});

test.each([
  ["---\ntitle: A\n---\n# B: [\n", { title: "A" }],
  ["\uFEFF---\r\ntitle: A\r\n...\r\n", { title: "A" }],
  ['+++\ntitle = "A"\n+++\n', { title: "A" }],
  ["---\n---\n", {}],
  ["# No front matter\n\n---\na: 1\n---\n", {}],
  ["---\ntitle: A\n", undefined],
])("reads the front matter of %j", async (page, value) => {
  expect(Array.from(await documentsOf(page, "markdown"), (document) => document.value)).toEqual([value]);
});

test("JSON Lines gives the same lines with any line end, encoding and size of chunk", async () => {
  const line = fc.constantFrom("1", '{"é": 2}', "", " ", "[", "9007199254740993", "[1e400]");
  const agrees = async (lines, eol, encoding, size) => {
    const bytes = Buffer.from(["0", ...lines].join(eol), encoding);
    async function* chunks() {
      for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
    }
    const read = [];
    for await (const batch of jsonLineBatches(chunks())) read.push(...batch.map((one) => [one.line, one.result.value]));
    const expected = [];
    for (const [at, text] of ["0", ...lines].entries()) {
      if (text.trim() !== "") expected.push([at + 1, (await parseData(text, "json"))[0]?.value]);
    }
    expect(read).toEqual(expected);
  };
  const [eols, encodings] = [fc.constantFrom("\n", "\r\n", "\r"), fc.constantFrom("utf8", "utf16le")];
  await fc.assert(fc.asyncProperty(fc.array(line), eols, encodings, fc.integer({ min: 1, max: 40 }), agrees), {
    seed: 3,
    numRuns: 300,
  });
});

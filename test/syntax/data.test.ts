import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ExactNumber, LIMITS } from "../../src/json/index.js";
import { dataFormatOf, jsonLines, parseData, schemaComments } from "../../src/syntax/data/index.js";
import { encode, SyntaxFault } from "../../src/syntax/index.js";

const sliced = (text, span) => span && text.slice(span.start, span.end);
const BIG = new ExactNumber("9007199254740993");

test.each([
  ["a.JSONC", "a: 1", "json"],
  ["a.json5", undefined, "json5"],
  ["a.jsonl.gz", undefined, "jsonl"],
  ["a.ndjson", undefined, "jsonl"],
  ["a.yml", "{}", "yaml"],
  ["a.toml", undefined, "toml"],
  ["rc", undefined, "json"],
  ["rc", '["a"]\n', "json"],
  ["rc", '{"a": 1}\n{"a": 2}\n', "jsonl"],
  ["rc", "# c\n[tool.x]\n", "toml"],
  ["rc", '\uFEFFa.b = "c: d"\n', "toml"],
  ["rc", "# c\na: b = c\n", "yaml"],
])("%s with %j is %s", (name, text, format) => expect(dataFormatOf(name, text)).toBe(format));

describe("parseData", () => {
  test.each([
    ["json", "// c\n[9007199254740993,]", [[BIG]]],
    [
      "json5",
      "\uFEFF{a: -0x10, 'b': [.5, +9007199254740993, -Infinity, NaN,], /* c */}",
      [{ a: -16, b: [0.5, BIG, -Infinity, NaN] }],
    ],
    ["yaml", "", [null]],
    ["yaml", "---\na: 1\n---\nnull\n---\n- 2\n---\n", [{ a: 1 }, null, [2]]],
    [
      "yaml",
      "- !Ref a\n- !reference [b]\n- !!binary aGk=\n- -.inf\n- .nan",
      [[{ "!Ref": "a" }, { "!reference": ["b"] }, "aGk=", -Infinity, NaN]],
    ],
    ["toml", "", [{}]],
    [
      "toml",
      "\uFEFFa = [9_007_199_254_740_993, 0xff, 0b11, -1_0.5e1, -inf, nan]\r\n",
      [{ a: [BIG, 255, 3, -105, -Infinity, NaN] }],
    ],
    [
      "toml",
      "a = [1979-05-27, 07:32:00, 1979-05-27 07:32:00-07:00]",
      [{ a: ["1979-05-27", "07:32:00", "1979-05-27T07:32:00-07:00"] }],
    ],
    [
      "toml",
      "a.b = 1\n[[c]]\n[c.d]\ne = {f.g = 2}\n[[c]]\n[[c.h]]\n",
      [{ a: { b: 1 }, c: [{ d: { e: { f: { g: 2 } } } }, { h: [{}] }] }],
    ],
  ])("reads %s %j", async (format, text, values) => {
    expect((await parseData(text, format)).map(({ value }) => value)).toEqual(values);
  });

  test.each([
    ["json5", "{__proto__: {a: 1}}"],
    ["toml", "[__proto__]\na = 1"],
  ])("takes __proto__ for a name in %s", async (format, text) => {
    expect(Object.keys((await parseData(text, format))[0].value)).toEqual(["__proto__"]);
  });

  const toml = "'😀'.b = [1, 2] # c\n[x.y]\n[x]\n[[t]]\nn = 1\n[[t]]\nn = 2\n";
  test.each([
    ["toml", toml, ["😀"], "'😀'", "'😀'.b = [1, 2]"],
    ["toml", toml, ["😀", "b", 1], undefined, "2"],
    ["toml", toml, ["x"], "x", "[x]"],
    ["toml", toml, ["t", 1, "absent"], "t", "[[t]]\nn = 2"],
    ["json5", "\uFEFF{\r\n'😀': [{b: 'c'}]}", ["😀", 0, "b"], "b", "'c'"],
    ["yaml", "a: 1\n---\na: 2\n", ["a"], "a", "2"],
  ])("locates in %s %j %j", async (format, text, path, key, value) => {
    const place = (await parseData(text, format)).at(-1).locate(path);
    expect([sliced(text, place.key), sliced(text, place.value)]).toEqual([key, value]);
  });

  test.each([
    ["json5", "{a: 1 b: 2}", /unexpected/, 6],
    ["json5", "[1,\n", /ends too early/, 3],
    ["json5", "", /ends too early/, 0],
    ["toml", "a = 1\na = 2", /multiple times/, 6],
    ["yaml", "a: &x 1\n---\nb: *x", /no anchor/, 15],
  ])("faults %s %j", async (format, text, message, start) => {
    expect(await parseData(text, format)).toMatchObject({ message: expect.stringMatching(message), span: { start } });
  });

  test.each([
    ["json5", "", 0],
    ["toml", "a = ", 1],
  ])("limits nesting in %s", async (format, head, levels) => {
    const nested = (depth) => parseData(head + "[".repeat(depth - levels) + "]".repeat(depth - levels), format);
    expect(await nested(LIMITS.otherNesting)).toHaveLength(1);
    expect((await nested(LIMITS.otherNesting + 1)).message).toMatch(/deeper than the limit/);
    expect((await nested(20_000)).message).toMatch(/deeper than the limit/);
  });
});

describe("jsonLines", () => {
  async function read(chunks) {
    const lines = [];
    async function* source() {
      yield* chunks;
    }
    for await (const { line, result } of jsonLines(source())) {
      lines.push([line, result instanceof SyntaxFault ? result.message : result.value]);
    }
    return lines;
  }

  test("gives the same lines in any encoding and chunks", async () => {
    const encodings = fc.constantFrom("utf-8", "utf-16le", "utf-16be");
    const property = fc.asyncProperty(
      encodings,
      fc.boolean(),
      fc.integer({ min: 1, max: 9 }),
      async (encoding, hasBom, size) => {
        const bytes = encode(`${hasBom ? "\uFEFF" : ""}{"a": "😀\u0a00\u010a"}\r\n\n \n[2]\n3`, encoding);
        const chunks = Array.from({ length: bytes.length / size + 1 }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        expect(await read(chunks)).toEqual([
          [1, { a: "😀\u0a00\u010a" }],
          [4, [2]],
          [5, 3],
        ]);
      },
    );
    await fc.assert(property, { seed: 1 });
  });

  test("goes on after bad bytes, bad JSON and a line that is too long", async () => {
    const mebibyte = Buffer.alloc(2 ** 20, "x");
    const long = Array.from({ length: LIMITS.fileBytes / mebibyte.length + 1 }, () => mebibyte);
    expect(await read([Buffer.from('"\xff"\n[1 2]\n', "latin1"), ...long, Buffer.from("\n4\n")])).toEqual([
      [1, expect.stringMatching(/0xFF/)],
      [2, expect.any(String)],
      [3, expect.stringMatching(/longer than the limit/)],
      [4, 4],
    ]);
  });
});

test.each([
  ["yaml", "\uFEFF# yaml-language-server: $schema=../s.json\r\na: 1", "../s.json"],
  ["yaml", "a: 1\n#yaml-language-server: $schema=http://h/s#/a b\n", "http://h/s#/a"],
  ["yaml", "a: |\n  # yaml-language-server: $schema=s.json\n", undefined],
  ["toml", "# c\n\n#:schema ./my schema.json \r\na = 1", "./my schema.json"],
  ["toml", 'a = """\n#:schema s.json\n"""', undefined],
  ["json", "#:schema s.json", undefined],
])("the schema comment of %s %j", (format, text, uri) => {
  const [found] = schemaComments(text, format);
  expect([found?.uri, sliced(text, found?.span)]).toEqual([uri, uri]);
});

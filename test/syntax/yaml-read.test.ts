import { describe, expect, test } from "vitest";
import { ExactNumber, LIMITS } from "../../src/json/index.js";
import { SyntaxFault } from "../../src/syntax/source.js";
import { yamlSyntax } from "../../src/syntax/yaml/index.js";

const parse = (text) => yamlSyntax.parse(text);
const sliced = (text, span) => span && text.slice(span.start, span.end);
const lines = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

describe("values", () => {
  test.each([
    ["[on, no, y, 2020-01-01, 1:30, 1_000, True, ~]", ["on", "no", "y", "2020-01-01", "1:30", "1_000", true, null]],
    ["%YAML 1.1\n---\n[on, 010]", ["on", 10]],
    ["[0x1F, 0o17, +1, .5, 5., 1e3, !!float 1, !!str 1]", [31, 15, 1, 0.5, 5, 1000, 1, "1"]],
    [
      "[+9007199254740993, 0x20000000000001]",
      [new ExactNumber("9007199254740993"), new ExactNumber("9007199254740993")],
    ],
    ["1e400", new ExactNumber("1e400")],
    ["{200: a, 3.10: b, true: c, null: d}", { 200: "a", "3.10": "b", true: "c", null: "d" }],
    ["\uFEFF- a\r\n- |\r\n  b\r\n  c\r\n", ["a", "b\nc\n"]],
    ["# c\n\uFEFFa: 1\nb: 2\n", { a: 1, b: 2 }],
    ["a: [x\n# c\n  ]\n", { a: ["x"] }],
    ["---\na: 1\n---\n", { a: 1 }],
    [
      "- &a {x: 1, y: 1}\n- &b {x: 2, z: 2}\n- {y: 3, <<: [*a, *b]}",
      [
        { x: 1, y: 1 },
        { x: 2, z: 2 },
        { x: 1, y: 3, z: 2 },
      ],
    ],
    ["[{'<<': {a: 1}}, {<<: 1}]", [{ "<<": { a: 1 } }, { "<<": 1 }]],
  ])("reads %j", (text, value) => expect(parse(text).value).toEqual(value));

  test("an alias is a copy", () => {
    const { value } = parse("a: &x {b: []}\nc: *x\nd: {<<: *x}");
    expect(new Set([value.a.b, value.c.b, value.d.b]).size).toBe(3);
  });

  test("__proto__ is a name", () => {
    expect(Object.keys(parse("a: &x {__proto__: {b: 1}}\nc: {<<: *x}").value.c)).toEqual(["__proto__"]);
  });

  test("the last of a repeated key wins, and each repeat is listed", () => {
    const { value, layout } = parse("o:\n  1: a\n  '1': b\n  1: c\n");
    expect(value).toEqual({ o: { 1: "c" } });
    expect(layout.duplicateKeys.map(({ path, span, first }) => [path, span.start, first.start])).toEqual([
      [["o", "1"], 12, 5],
      [["o", "1"], 21, 5],
    ]);
  });

  test("lists comments, but not the text of scalars", () => {
    const text = "# a\r\nb: | # c\r\n  # d\r\ne: '# f' # g\r\n";
    expect(parse(text).layout.comments.map((span) => sliced(text, span))).toEqual(["# a", "# c", "# g"]);
  });

  test.each([
    ["flow", "[".repeat(LIMITS.otherNesting) + "]".repeat(LIMITS.otherNesting)],
    ["block", `${"- ".repeat(LIMITS.otherNesting - 1)}[]`],
  ])("reads %s nesting up to the limit", (_, text) => {
    expect(JSON.stringify(parse(text).value)).toBe("[".repeat(LIMITS.otherNesting) + "]".repeat(LIMITS.otherNesting));
  });
});

describe("faults", () => {
  const deep = "[".repeat(600) + "]".repeat(600);
  test.each([
    ["an open list", "a: [x\nb: 1", /must be sufficiently indented and end with/],
    ["a stray bracket", `a: b\n${"]\n".repeat(1000)}`, /unexpected/],
    ["an item without a dash", "a:\n- |\n  x\n# c\n  b: c\n  d: e\n", /has no `-`/],
    ["a tab", "a:\n\tb: 1", /tabs/],
    ["infinity", "maximum: .inf", /`.inf` is not a number/],
    ["a list as a key", "[a]: 1", /key must be a string/],
    ["no text", "", /empty/],
    ["only comments", "# a\n---\n", /empty/],
    ["two documents", "a: 1\n---\nb: 1", /several YAML documents/],
    ["an unknown alias", "a: *b", /no anchor/],
    ["a recursive alias", "a: &a\n  b: *a", /recursive/],
    ["doubling aliases", `- &a0 x\n${lines(40, (at) => `- &a${at + 1} [*a${at}, *a${at}]`)}`, /aliases expand/],
    ["one level too many", "- ".repeat(LIMITS.otherNesting + 1), /deeper than the limit/],
    ["deep flow", "[".repeat(100_000), /deeper than the limit/],
    ["deep blocks", "- ".repeat(100_000), /deeper than the limit/],
    ["depth through an alias", `- &a ${deep}\n- ${deep.replace("[]", "[*a]")}`, /deeper than the limit/],
  ])("names %s", (_, text, message) => {
    const fault = parse(text);
    expect(fault).toBeInstanceOf(SyntaxFault);
    expect(fault.message).toMatch(message);
    expect(fault.span.end).toBeLessThanOrEqual(text.length);
  });
});

describe("locate", () => {
  const text = "\uFEFFa: &x\n  b: 1  # c\n\n'd': |+\n  t\n\ne: *x\nf:\n  <<: *x\n  g:\nh:\n- [1, {i: 2}] # c\n";
  test.each([
    [["a"], "a", "b: 1"],
    [["d"], "'d'", "|+\n  t"],
    [["e"], "e", "*x"],
    [["e", "b"], "b", "1"],
    [["f", "b"], "b", "1"],
    [["f", "g"], "g", ""],
    [["h", 0, 1], undefined, "{i: 2}"],
    [["h", 7, "z"], "h", "- [1, {i: 2}]"],
  ])("finds %j", (path, key, value) => {
    const place = parse(text).locate(path);
    expect([sliced(text, place.key), sliced(text, place.value)]).toEqual([key, value]);
  });
});

describe("format", () => {
  test.each([
    ["lays out", "a:   [1,2] # c\nb:\n- 1.50\n", "a: [1, 2] # c\nb:\n    - 1.50\n"],
    ["keeps the byte order mark and CRLF", "\uFEFFa:\r\n b: 1", "\uFEFFa:\r\n    b: 1\r\n"],
    [
      "keeps an indentation indicator true",
      "a:\n  b: |2 # c\n      x\n    y\n",
      "a:\n    b: |2 # c\n        x\n      y\n",
    ],
  ])("%s", async (_, text, expected) => {
    expect(await yamlSyntax.format(parse(text), { indentation: 4 })).toBe(expected);
    expect(await yamlSyntax.format(parse(expected), { indentation: 4 })).toBe(expected);
  });

  test("strips a byte order mark", () => expect(parse("\uFEFFa: 1").strip("bom")).toBe("a: 1"));
});

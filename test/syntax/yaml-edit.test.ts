import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse as parseWithPackage } from "yaml";
import {
  applyEdits,
  EditError,
  equal,
  insert,
  isObject,
  move,
  moveInto,
  remove,
  removeItems,
  rename,
  set,
  stringify,
  valueAt,
} from "../../src/json/index.js";
import { yamlSyntax } from "../../src/syntax/yaml/index.js";
import { pathsIn, randomEdits, randomOf, randomYaml } from "./yaml-generate.js";

const parse = (text) => yamlSyntax.parse(text);
const toConst = [move(["enum", 0], ["enum"]), rename(["enum"], "const")];
const commentsOf = ({ text, layout }) => layout.comments.map(({ start, end }) => text.slice(start, end)).sort();

const edits = {
  "drops a line": ["a: 1\nb: 2\nc: 3\n", [remove(["b"])], "a: 1\nc: 3\n"],
  "keeps lone carriage returns": ["a: 1\rb: 2 # x\r", [remove(["b"])], "a: 1\r# x\r"],
  "keeps the dash": ["- a: 1\n  b: 2\n", [remove([0, "a"])], "- b: 2\n"],
  "lifts comments over the dash": ["- a: 1 # x\n  # y\n  b: 2\n", [remove([0, "a"])], "# x\n# y\n- b: 2\n"],
  "closes an emptied mapping": [
    "a: # x\n  b: 1\nc:\n- 1\n",
    [remove(["a", "b"]), remove(["c", 0])],
    "a: {} # x\nc: []\n",
  ],
  "closes an emptied root": ["---\na: 1\n...\n", [remove(["a"])], "---\n{}\n...\n"],
  "leaves one empty line": ["a: 1\n\nb: 2\n\nc: 3\n\nd: 4\n", [remove(["b"]), remove(["d"])], "a: 1\n\nc: 3\n"],
  "keeps comments inside what goes": ["a:\n  # x\n  - [1, # y\n    2]\nb: 1\n", [remove(["a"])], "# x\n# y\nb: 1\n"],
  "gives a kept block scalar no line": ["a: |+\n  x\nb: 1\n\nc: 2\n", [remove(["b"])], "a: |+\n  x\nc: 2\n"],
  "gives a block scalar no comment": ["a: |\n  x\nb: 1\n  # y\nc: 2\n", [remove(["b"])], "a: |\n  x\n# y\nc: 2\n"],
  "removes every use of a key": ["a: 1\nb: 2\na: 3\n", [remove(["a"])], "b: 2\n"],
  "keeps a flow mapping's spacing": ["{ a: 1, b: 2, c: 3 }", [remove(["a"]), remove(["c"])], "{ b: 2 }"],
  "keeps a flow list's lines": [
    "a: [\n  1,\n  2, # x\n  3,\n]\n",
    removeItems(["a"], [1]),
    "a: [\n  1,\n  # x\n  3,\n]\n",
  ],
  "adds in a flow collection's style": [
    "a: {b: 1}\nc: []\n",
    [set(["a", "d"], "x, y", "b"), insert(["c", 0], 1)],
    'a: {d: "x, y", b: 1}\nc: [1]\n',
  ],
  "adds under the file's comment": [
    "# x\na: 1",
    [set(["$schema"], "http://h/s#", "a"), set(["z"], 2)],
    "# x\n$schema: http://h/s#\na: 1\nz: 2",
  ],
  "adds in the file's indentation": [
    "a:\n    b:\n    - 1\r\n",
    [set(["c"], { d: [{ e: 1, f: [] }] })],
    "a:\n    b:\n    - 1\r\nc:\n    d:\n    - e: 1\n      f: []\n",
  ],
  "adds with CRLF": ["- 1\r\n", [insert([0], [2, 3])], "- - 2\r\n  - 3\r\n- 1\r\n"],
  "keeps a string's quotes": [
    "a: 'x' # c\nb: \"x\"\n",
    [set(["a"], "it's"), set(["b"], "y")],
    "a: 'it''s' # c\nb: \"y\"\n",
  ],
  "quotes for YAML 1.1": [
    "a: x\n",
    [set(["a"], "no"), set(["on"], "1:30"), set(["b"], 1e21)],
    'a: "no"\n"on": "1:30"\nb: 1.0e+21\n',
  ],
  "trims a folded scalar": ["a: > # c\n  x\n  y\n\nb: 1\n", [set(["a"], "x y")], "a: >- # c\n  x\n  y\n\nb: 1\n"],
  "trims both ends of a kept scalar": ["a: |+\n\n  x\n\nb: 1\n", [set(["a"], "x")], "a: |-\n  x\nb: 1\n"],
  "rewrites a block scalar as one": ["a: |\n    x.\n    y.\n", [set(["a"], "x.\ny")], "a: |-\n    x.\n    y\n"],
  "renames in place": ["'a': # c\n  b: 1\n", [rename(["a"], "$defs")], "'$defs': # c\n  b: 1\n"],
  "moves comments with an item": ["enum:\n  # x\n  - 1.50 # y\n", toConst, "# x\nconst: 1.50 # y\n"],
  "indents a moved mapping": ["enum:\n  - a: 1\n    b:\n      - c\n", toConst, "const:\n  a: 1\n  b:\n    - c\n"],
  "indents a moved block scalar": ["enum:\n  - |2\n     x\n    y\n", toConst, "const: |2\n   x\n  y\n"],
  "moves from flow to block": ["enum: ['1.0']\n", toConst, "const: '1.0'\n"],
  "moves from block to flow": [
    "a:\n  b: x, y\n  c: |\n    z\nd: [1]\n",
    [moveInto(["a"], ["d", 1])],
    'd: [1, { b: "x, y", c: "z\\n" }]\n',
  ],
  "wraps a value": [
    "a: 1\n$ref: '#/x' # c\n",
    [set(["allOf"], [{}], "$ref"), move(["$ref"], ["allOf", 0, "$ref"])],
    "a: 1\nallOf:\n  - $ref: '#/x' # c\n",
  ],
  "lifts a value to the root": ["# x\nallOf:\n  - a: 1\n    b: 2\n", [move(["allOf", 0], [])], "# x\na: 1\nb: 2\n"],
  "lifts a tag to the root": ["- !!str 5\n", [move([0], [])], "!!str 5\n"],
  "passes a late byte order mark": ["# x\n\uFEFFa: 1\nb: 2\n", [remove(["a"])], "# x\n\uFEFFb: 2\n"],
};

describe("edit", () => {
  test.each(Object.entries(edits))("%s", (_, [text, fix, expected]) => {
    const source = parse(text);
    expect(source.edit([fix])).toBe(expected);
    expect(parse(expected).value).toEqual(applyEdits(source.value, fix));
  });

  test.each([[remove(["z"])], [remove([])], [rename(["a"], "b")], [insert(["a", 3], 1)], [set(["b", 0], 1)]])(
    "refuses the misfit %j",
    (edit) => expect(() => parse("a: &x [1]\nb: *x\n").edit([[edit]])).toThrow(EditError),
  );

  test("applies thousands of fixes", () => {
    const indexes = Array.from({ length: 3000 }, (_, at) => at);
    const source = parse(indexes.map((at) => `- a: ${at}\n  b: 1\n`).join(""));
    expect(source.edit(indexes.map((at) => [remove([at, "a"])]))).toBe("- b: 1\n".repeat(3000));
  });
});

describe("canEdit", () => {
  const source = parse(
    "a: &a {x: 1, y: 1}\nb: *a\nc: {<<: *a, y: 2, z: 3}\nd: &d {x: 1}\ne: [1, *a, {f: &f 1}, *f]\ng: [*a]\n",
  );
  test.each([
    ["inside a used anchor", false, [remove(["a", "x"])]],
    ["through an alias", false, [set(["b", "w"], 1)]],
    ["a merged key", false, [set(["c", "x"], 2)]],
    ["uncovering a merged key", false, [rename(["c", "y"], "w")]],
    ["removing a used anchor", false, [remove(["e"])]],
    ["replacing a used anchor", false, [set(["a"], true)]],
    ["moving a used anchor", false, [move(["a"], ["z"])]],
    ["moving an alias over its anchor", false, [move(["b"], ["z"], "a")]],
    ["inside a renamed anchor", false, [rename(["a"], "z"), remove(["z", "x"])]],
    ["an anchor at a shifted index", false, [remove(["e", 0]), remove(["e", 1])]],
    ["an alias at a shifted index", true, [remove(["e", 0]), remove(["e", 2])]],
    ["an anchor's key", true, [rename(["a"], "z")]],
    ["beside a merge", true, [remove(["c", "z"]), set(["c", "w"], 1)]],
    ["inside an unused anchor", true, [remove(["d", "x"])]],
    ["unwrapping an alias", true, [move(["g", 0], ["g"])]],
  ])("%s: %s", (_, expected, fix) => expect(source.canEdit(fix)).toBe(expected));
});

describe("reorder", () => {
  test.each([
    [
      "moves comments with their key",
      "# file\nb: 1 # b\n  # more\n\n# a\na: 2\n",
      "# file\n# a\na: 2\n\nb: 1 # b\n  # more\n",
    ],
    ["keeps flow spacing", "{ b: 1, a: 2 }", "{ a: 2, b: 1 }"],
    ["keeps a merge key in place", "<<: {c: 1}\nb: 1\na: 2\n", "<<: {c: 1}\na: 2\nb: 1\n"],
    ["puts no alias before its anchor", "b: &x 1\na: *x\n", "b: &x 1\na: *x\n"],
    ["spares repeated keys", "b: 1\na: 2\nb: 3\n", "b: 1\na: 2\nb: 3\n"],
  ])("%s", (_, text, expected) => expect(parse(text).reorder([{ path: [], keys: ["a", "b", "c"] }])).toBe(expected));
});

describe("on random documents", () => {
  function forDocuments(check) {
    const property = fc.property(fc.noBias(fc.integer()), fc.boolean(), (seed, anchors) => {
      const random = randomOf(seed);
      check(parse(randomYaml(random, { anchors })), random);
    });
    fc.assert(property, { seed: 1, numRuns: 400, endOnFailure: true });
  }

  function expectFaithful(source, text, value) {
    const result = parse(text);
    expect(equal(result.value, value), `${source.text}\nbecame\n${text}\nnot ${stringify(value)}`).toBe(true);
    expect(commentsOf(result)).toEqual(commentsOf(source));
    if (source.text.includes("\r")) expect(text).not.toMatch(/(?<!\r)\n/);
  }

  test("no edit changes no byte", () => forDocuments((source) => expect(source.edit([])).toBe(source.text)));

  test("edits give the value that they describe, and keep every comment", () => {
    let edited = 0;
    forDocuments((source, random) => {
      const fix = randomEdits(random, source.value);
      if (!source.canEdit(fix)) return;
      expectFaithful(source, source.edit([fix]), applyEdits(source.value, fix));
      edited++;
    });
    expect(edited).toBeGreaterThan(300);
  });

  test("reordering keeps the value and every comment", () => {
    forDocuments((source) => {
      const objects = pathsIn(source.value).filter((path) => isObject(valueAt(source.value, path)));
      const orders = objects.map((path) => ({ path, keys: Object.keys(valueAt(source.value, path)).reverse() }));
      expectFaithful(source, source.reorder(orders), source.value);
    });
  });

  test("any new string reads back in YAML 1.1 and 1.2", () => {
    const unit = fc.constantFrom(...Array.from("aeny01 \n\t:#-?,[{'\"\\.~<=|\u0085\u2028\ud800😀"), "no", "0x", "e5");
    const property = fc.property(fc.string({ unit, maxLength: 5 }), (string) => {
      const fix = [set(["p"], string), set(["q"], string), set(["b"], string), set(["f", 0], { [string]: string })];
      const source = parse("p: x\nq: 'x'\nb: >\n  x\nf: [x]\n");
      const text = source.edit([fix]);
      expect(parse(text).value).toEqual(applyEdits(source.value, fix));
      expect(parseWithPackage(text, { version: "1.1" })).toEqual(applyEdits(source.value, fix));
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

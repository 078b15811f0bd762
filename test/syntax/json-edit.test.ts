import { describe, expect, test } from "vitest";
import {
  EditError,
  insert,
  LIMITS,
  move,
  moveInto,
  parseNumber,
  remove,
  removeItems,
  rename,
  set,
} from "../../src/json/index.js";
import { parse } from "./json-documents.js";

/** Each example is a text, edits, and the exact result. */
function examples(table) {
  for (const [name, [text, edits, expected]] of Object.entries(table)) {
    test(name, () => expect(parse(text).edit([edits])).toBe(expected));
  }
}

const unwrap = [move(["enum", 0], ["enum"]), rename(["enum"], "const")];

describe("a removal", () =>
  examples({
    "keeps inline spacing at the start": ['{ "a": 1, "b": 2 }', [remove(["a"])], '{ "b": 2 }'],
    "keeps inline spacing at the end": ['{ "a": 1, "b": 2 }', [remove(["b"])], '{ "a": 1 }'],
    "doesn't join its neighbours": ["[1,2,3,4]", removeItems([], [0, 1, 3]), "[3]"],
    "takes a whole line": ['{\n  "a": 1,\n  "b": 2,\n  "c": 3\n}', [remove(["b"])], '{\n  "a": 1,\n  "c": 3\n}'],
    "takes the comma before a last member": ["[\n  1,\n  2\n]", [remove([1])], "[\n  1\n]"],
    "keeps a trailing comma": ["[\n  1,\n  2,\n]", [remove([1])], "[\n  1,\n]"],
    "closes an emptied container": ['{ "a": [\n  1,\n] }', [remove(["a", 0])], '{ "a": [] }'],
    "keeps the rows of a filled list": ["[\n  1, 2,\n  3, 4\n]", removeItems([], [1, 2]), "[\n  1,\n  4\n]"],
    "keeps the blank line between groups": ["[\n  1,\n\n  2,\n  3\n]", [remove([1])], "[\n  1,\n\n  3\n]"],
    "leaves no blank line at the start": ["[\n  1,\n\n  2\n]", [remove([0])], "[\n  2\n]"],
    "keeps mixed line ends": ["[\n  1,\r\n  2,\n  3\n]", [remove([1])], "[\n  1,\r\n  3\n]"],
    "keeps spaces that end other lines": ["[\n  1, \n  2,\n  3\n]", [remove([1])], "[\n  1, \n  3\n]"],
    "takes spaces that end its own line": ["[\n  1,\n  2, \n  3\n]", [remove([1])], "[\n  1,\n  3\n]"],
    "follows commas that start lines": ["[ 1\n, 2\n, 3\n]", [remove([2])], "[ 1\n, 2\n]"],
    "keeps the comment above": ["[\n  // why\n  1,\n  2\n]", [remove([0])], "[\n  // why\n  2\n]"],
    "keeps the comment beside": ["[\n  1, // one\n  2 // two\n]", [remove([1])], "[\n  1 // one\n  // two\n]"],
    "keeps the comments inside": ["[\n  [1 /* a */, 2], // b\n  3\n]", [remove([0])], "[\n  /* a */\n  // b\n  3\n]"],
    "lets no line comment swallow a bracket": ["[1, // one\n  2]", [remove([1])], "[1 // one\n]"],
    "brings no repeated key to light": ['{"a":1,"b":2,"a":3}', [remove(["a"])], '{"b":2}'],
  }));

describe("a new member", () =>
  examples({
    "goes last": ['{\n\t"a": 1\n}', [set(["b"], 2)], '{\n\t"a": 1,\n\t"b": 2\n}'],
    "goes after the last one's comment": ['{\n  "a": 1 // c\n}', [set(["b"], 2)], '{\n  "a": 1, // c\n  "b": 2\n}'],
    "goes above a key and its comment": [
      '{\n  // c\n  "a": 1\n}',
      [set(["b"], 2, "a")],
      '{\n  "b": 2,\n  // c\n  "a": 1\n}',
    ],
    "goes first on a line": ['{ "a": 1 }', [set(["b"], { c: [1] }, "a")], '{ "b": { "c": [1] }, "a": 1 }'],
    "stays minified": ['{"a":1}', [set(["b"], { c: [1, 2] })], '{"a":1,"b":{"c":[1,2]}}'],
    "copies colons and brackets": ['{"a" : [ 1 ]}', [set(["b"], [2, 3])], '{"a" : [ 1 ], "b" : [ 2, 3 ]}'],
    "copies a trailing comma": ["[\n  1,\n]", [insert([1], 2)], "[\n  1,\n  2,\n]"],
    "copies the line end beside it": ["[\n  1\r\n]", [insert([1], 2)], "[\n  1,\r\n  2\r\n]"],
    "is indented as the file is": [
      '{\r\n    "a": 1\r\n}',
      [set(["b"], { c: ["x", "y"] })],
      '{\r\n    "a": 1,\r\n    "b": {\r\n        "c": ["x", "y"]\r\n    }\r\n}',
    ],
    "breaks a long list": [
      '{\n  "a": 1\n}',
      [set(["a"], ["x".repeat(40), "y".repeat(40)])],
      `{\n  "a": [\n    "${"x".repeat(40)}",\n    "${"y".repeat(40)}"\n  ]\n}`,
    ],
    "expands an empty object": ['{\n  "a": {}\n}', [set(["a", "b"], 1)], '{\n  "a": {\n    "b": 1\n  }\n}'],
    "expands an empty root": ["{}\n", [set(["a"], 1)], '{\n  "a": 1\n}\n'],
    "fills an empty list inline": [
      '{\n  "a": []\n}',
      [insert(["a", 0], 1), insert(["a", 1], 2)],
      '{\n  "a": [1, 2]\n}',
    ],
    "takes the place of a removed one": ['{ "a": 1 }', [remove(["a"]), set(["b"], 2)], '{ "b": 2 }'],
    "may be `__proto__` or exact": ['{"a":1}', [set(["__proto__"], parseNumber("1e400"))], '{"a":1,"__proto__":1e400}'],
  }));

describe("a replacement", () =>
  examples({
    "keeps a string's other escapes": [
      '["#\\/definitions\\/caf\\u00e9"]',
      [set([0], "#/$defs/café")],
      '["#\\/$defs\\/caf\\u00e9"]',
    ],
    "splits no surrogate pair": ['["\\ud83d\\ude00"]', [set([0], "😁")], '["😁"]'],
    "keeps the comments of the old value": ['{\n  "a": [1 /* c */]\n}', [set(["a"], 2)], '{\n  /* c */\n  "a": 2\n}'],
    "keeps what surrounds the root": ["\uFEFF// c\n{}\n", [set([], true)], "\uFEFF// c\ntrue\n"],
    "keeps a list expanded": ["[\n  1,\n  2\n]", [set([], [1, 3])], "[\n  1,\n  3\n]"],
    "keeps an object on its one line": ['{\n  "a": { "b": 1 }\n}', [set(["a"], { c: 2 })], '{\n  "a": { "c": 2 }\n}'],
  }));

describe("a move", () =>
  examples({
    "keeps spellings and numeric keys": ['{"10":1E+3,"enum":[1.0],"2":0}', unwrap, '{"10":1E+3,"const":1.0,"2":0}'],
    outdents: [
      '{\n\t"enum": [\n\t\t{\n\t\t\t"a": 1,\n\n\t\t\t"b": 2\n\t\t}\n\t]\n}',
      unwrap,
      '{\n\t"const": {\n\t\t"a": 1,\n\n\t\t"b": 2\n\t}\n}',
    ],
    "indents, and takes comments along": [
      '{\n  // above\n  "not": {\n    "a": 1\n  }, // beside\n  "b": 2\n}',
      [set(["allOf"], [{}], "not"), move(["not"], ["allOf", 0, "not"])],
      '{\n  "allOf": [\n    {\n      // above\n      "not": {\n        "a": 1\n      } // beside\n    }\n  ],\n  "b": 2\n}',
    ],
    "keeps the comments of what it unwraps": [
      '{\n  "enum": [ // head\n    1 // one\n  ],\n  "b": 2\n}',
      unwrap,
      '{\n  // head\n  "const": 1, // one\n  "b": 2\n}',
    ],
    "inserts into a list": ['{ "a": 1.0, "b": [2] }', [moveInto(["a"], ["b", 0])], '{ "b": [1.0, 2] }'],
    "outdents from brackets that hug": [
      '{\n  "enum": [{\n    "a": 1\n  }]\n}',
      unwrap,
      '{\n  "const": {\n    "a": 1\n  }\n}',
    ],
  }));

test.each([
  remove([]),
  remove(["x"]),
  remove(["list", 1]),
  remove(["list", "0"]),
  set(["list", 1], 0),
  set(["n", "x"], 0),
  insert(["list", 2], 0),
  insert(["x"], 0),
  rename(["n"], "list"),
  rename(["list", 0], "x"),
  move(["list"], ["list", 0]),
])("refuses %j", (edit) => {
  expect(() => parse('{"list":[1],"n":1}').edit([[edit]])).toThrow(EditError);
});

test("a repeated key can't be edited, but its neighbours can", () => {
  const source = parse('{"enum":[1,2],"enum":[1],"a":1}');
  expect([source.canEdit(unwrap), source.canEdit([remove(["a"])])]).toEqual([false, true]);
});

test("thousands of items leave one list", () => {
  const numbers = [...Array(20_000).keys()];
  const edits = removeItems(
    [],
    numbers.filter((number) => number % 2 === 0),
  );
  expect(parse(JSON.stringify(numbers)).edit([edits])).toBe(
    JSON.stringify(numbers.filter((number) => number % 2 === 1)),
  );
});

test("the deepest value can be edited", () => {
  const nest = (value) => "[".repeat(LIMITS.nesting) + value + "]".repeat(LIMITS.nesting);
  expect(parse(nest("1")).edit([[set(Array(LIMITS.nesting).fill(0), 2)]])).toBe(nest("2"));
});

test("strips a byte order mark or trailing commas, and nothing else", () => {
  const source = parse('\uFEFF{ "a": [1, /* , */ ], }');
  expect(source.strip("bom")).toBe('{ "a": [1, /* , */ ], }');
  expect(source.strip("trailing-commas")).toBe('\uFEFF{ "a": [1 /* , */ ] }');
});

test("reordered keys take their comments along", () => {
  const source = parse('{ // head\n  // above a\n  "a": 1, // beside a\n  "c": 3,\n  "b": 2 // beside b\n  // tail\n}');
  expect(source.reorder([{ path: [], keys: ["b", "c", "a"] }])).toBe(
    '{ // head\n  "b": 2, // beside b\n  "c": 3,\n  // above a\n  "a": 1 // beside a\n  // tail\n}',
  );
});

test("an object with a repeated key keeps its order", () => {
  const text = '{"b":1,"a":2,"b":3}';
  expect(parse(text).reorder([{ path: [], keys: ["a", "b"] }])).toBe(text);
});

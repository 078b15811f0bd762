import fc from "fast-check";
import { expect, test } from "vitest";
import { duplicateIndexes, equal, equalityKey, parseNumber } from "../../src/json/index.js";
import { values } from "./arbitraries.js";

test.each([
  [0, -0, true],
  [{ a: 1, b: 2 }, { b: 2, a: 1 }, true],
  [parseNumber("1e400"), parseNumber("10e399"), true],
  [1, true, false],
  [1, "1", false],
  [null, {}, false],
  [[], {}, false],
  [[1, 2], [2, 1], false],
  [parseNumber("9007199254740993"), 9007199254740992, false],
  [parseNumber("1e400"), { text: "1e400" }, false],
  [JSON.parse('{"__proto__": {}}'), { a: {} }, false],
])("%j and %j: %s", (a, b, areEqual) => {
  expect([equal(a, b), equal(b, a), equalityKey(a) === equalityKey(b)]).toEqual([areEqual, areEqual, areEqual]);
});

test("duplicates are those that a comparison of all pairs finds", () => {
  fc.assert(
    fc.property(fc.array(values, { maxLength: 30, size: "max" }), (items) => {
      const repeats = [...items.keys()].filter((at) => items.slice(0, at).some((other) => equal(other, items[at])));
      expect(duplicateIndexes(items)).toEqual(repeats);
    }),
    { seed: 1, numRuns: 200 },
  );
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { followTokens, overlaps, parsePointer, samePath, toPointer, valueAt } from "../../src/json/index.js";
import { pathsIn, values } from "./arbitraries.js";

test("escapes as RFC 6901 does", () => {
  expect(toPointer(["a/b", "~1", 0, ""])).toBe("/a~1b/~01/0/");
  expect(parsePointer("/a~1b/~01/0/")).toEqual(["a/b", "~1", "0", ""]);
  expect(parsePointer("a")).toBeUndefined();
});

test.each(["01", "-", "1", "length"])("%s is no index of a list of one", (token) => {
  expect(followTokens({ list: [0] }, ["list", token]).path).toEqual(["list"]);
});

test("inherited names are not found", () => {
  expect(valueAt({}, ["constructor"])).toBeUndefined();
});

test("a location overlaps its ancestors, not its siblings", () => {
  expect([overlaps(["a"], ["a", 0]), overlaps(["a", 0], []), overlaps(["a", 0], ["a", 1])]).toEqual([
    true,
    true,
    false,
  ]);
  expect([samePath([0], [0]), samePath([0], ["0"]), samePath([0, 1], [0])]).toEqual([true, false, false]);
});

test("a path's pointer leads back to it", () => {
  fc.assert(
    fc.property(values, (root) => {
      for (const path of pathsIn(root)) expect(followTokens(root, parsePointer(toPointer(path))).path).toEqual(path);
    }),
    { seed: 1 },
  );
});

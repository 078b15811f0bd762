import fc from "fast-check";
import { expect, test } from "vitest";
import {
  applyEdits,
  EditError,
  insert,
  locationAfter,
  move,
  moveInto,
  pathsOf,
  rebase,
  remove,
  removeItems,
  rename,
  set,
  stringify,
  valueAt,
} from "../../src/json/index.js";
import { editPlans, editsFor, pathsIn, values } from "./arbitraries.js";

test("each edit sees the result of the one before", () => {
  expect(applyEdits({ enum: [1] }, [move(["enum", 0], ["enum"]), rename(["enum"], "const")])).toEqual({ const: 1 });
  expect(applyEdits([0, 1, 2, 3], removeItems([], [0, 2]))).toEqual([1, 3]);
  expect(applyEdits({ a: [1], b: 2 }, [moveInto(["b"], ["a", 0]), insert(["a", 2], 3)])).toEqual({ a: [2, 1, 3] });
});

test("`__proto__` is an ordinary key", () => {
  const edited = applyEdits({}, [set(["__proto__"], { a: 1 }), set(["__proto__", "b"], 2)]);
  expect(stringify(edited)).toBe('{"__proto__": {"a": 1, "b": 2}}');
});

test.each([
  remove([]),
  remove(["x"]),
  remove(["list", 1]),
  remove(["list", "0"]),
  remove(["constructor"]),
  set(["list", 1], 0),
  set(["n", "x"], 0),
  insert(["list", 2], 0),
  insert(["x"], 0),
  rename(["n"], "list"),
  rename(["list", 0], "x"),
  move(["list"], ["list", 0]),
])("refuses %j", (edit) => {
  expect(() => applyEdits({ list: [1], n: 1 }, [edit])).toThrow(EditError);
});

test("names what an edit touches", () => {
  expect(pathsOf(rebase(rename(["a"], "b"), ["x"]))).toEqual([
    ["x", "a"],
    ["x", "b"],
  ]);
  expect(pathsOf(rebase(move(["a"], ["b"]), [0]))).toEqual([
    [0, "a"],
    [0, "b"],
  ]);
});

test("the input is never changed", () => {
  fc.assert(
    fc.property(values, editPlans, (root, plans) => {
      const before = stringify(root);
      applyEdits(root, editsFor(root, plans));
      expect(stringify(root)).toBe(before);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("`locationAfter` finds each value where `applyEdits` put it", () => {
  fc.assert(
    fc.property(values, editPlans, (shape, plans) => {
      const leaves = pathsIn(shape).filter((path) => typeof valueAt(shape, path) !== "object");
      const root = applyEdits(
        shape,
        leaves.map((path, at) => set(path, `leaf ${at}`)),
      );
      const edits = editsFor(root, plans);
      const edited = applyEdits(root, edits);
      const padded = edits.flatMap((edit) => [...Array(17).fill(set([1], 0)), rebase(edit, [0])]);
      leaves.forEach((path, at) => {
        const found = pathsIn(edited).find((candidate) => valueAt(edited, candidate) === `leaf ${at}`);
        expect(locationAfter(path, edits)).toEqual(found);
        // A long list is indexed.
        expect(locationAfter([0, ...path], padded)).toEqual(found && [0, ...found]);
      });
    }),
    { seed: 2, numRuns: 500 },
  );
});

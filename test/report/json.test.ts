import { expect, test } from "vitest";
import { HOSTILE, report, resultOf } from "./results.js";

const parsed = async (results) => JSON.parse(await report("json", results));

test("has an entry for each keyword, by position, with inclusive columns in bytes", async () => {
  const text = '\uFEFF{"é": [{"type": 1,\r\n"enum": ["é"]}]}';
  const finding = { path: ["é", 0, "enum"], also: [["é", 0, "type"]], fixable: "safe" };
  const shared = {
    path: "/project/s.json",
    id: "some_rule",
    message: "Say it plainly.",
    description: "it is wrong",
    severity: "warning",
    fixable: "safe",
  };
  expect(await parsed([resultOf("s.json", text, [finding], { health: 51 }), resultOf("clean.json", "{}")])).toEqual({
    valid: false,
    health: 75,
    errors: [
      { ...shared, schemaLocation: ["é", 0, "type"], position: [1, 10, 1, 18] },
      { ...shared, schemaLocation: ["é", 0, "enum"], position: [2, 1, 2, 14] },
    ],
  });
});

test("a run without files is valid, and has no health", async () => {
  expect(await parsed([])).toEqual({ valid: true, health: null, errors: [] });
});

test.each([
  ["", 0, 0, [1, 1, 1, 1]],
  ["a: |\n  b\n", 0, 9, [1, 1, 2, 3]],
])("no column of %j is 0", async (text, start, end, position) => {
  const { errors } = await parsed([resultOf("s", text, [{ mark: { start, end } }])]);
  expect(errors).toMatchObject([{ position, schemaLocation: [], fixable: null }]);
});

test("users' text is kept exactly, and is safe to print", async () => {
  const text = await report("json", [resultOf("s.json", "{}", [{ message: HOSTILE }])]);
  expect(JSON.parse(text).errors[0].description).toBe(HOSTILE);
  expect(text.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}]/u);
});

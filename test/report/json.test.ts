import fc from "fast-check";
import { expect, test } from "vitest";
import { HOSTILE, report, resultOf, RULE } from "./results.js";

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
    help: null,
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

test("entries that share parts say what each would say alone", async () => {
  const step = fc.constantFrom("a", "0", 0, 1, "", '"', "é", HOSTILE);
  const finding = fc.record({
    kind: fc.constantFrom(RULE, { ...RULE, id: "other_rule", summary: 'Say "it".' }),
    message: fc.constantFrom("it is wrong", "", HOSTILE),
    severity: fc.constantFrom("error", "warning"),
    fixable: fc.constantFrom(undefined, "safe", "unsafe"),
    help: fc.constantFrom(undefined, "mend it", HOSTILE),
    path: fc.array(step, { maxLength: 3 }),
    mark: fc.constant({ start: 0, end: 2 }),
  });
  // Long enough to be written in several pieces.
  const findings = fc.array(finding, { maxLength: 450, size: "max" });
  const property = fc.asyncProperty(findings, async (each) => {
    const { errors } = await parsed([resultOf("s.json", "{}", each)]);
    const alone = each.map(({ kind, message, severity, fixable, help, path }) => ({
      path: "/project/s.json",
      id: kind.id,
      message: kind.summary,
      description: message || null,
      schemaLocation: path,
      position: [1, 1, 1, 2],
      severity,
      fixable: fixable ?? null,
      help: help ?? null,
    }));
    expect(errors).toEqual(alone);
  });
  await fc.assert(property, { seed: 6, numRuns: 30 });
});

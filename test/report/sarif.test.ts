import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { report, resultOf } from "./results.js";

const runOf = async (...results) => JSON.parse(await report("sarif", results)).runs[0];

test("describes the rule, and places the result by a relative URI and UTF-16 columns", async () => {
  const run = await runOf(
    resultOf("my dir/c:é #1%.json", '\uFEFF{"😀": 1, "a": 2}', [{ path: ["a"], also: [["😀"]], severity: "error" }]),
  );
  expect(run).toMatchObject({
    columnKind: "utf16CodeUnits",
    originalUriBaseIds: { "%SRCROOT%": { uri: "file:///project/" } },
    tool: { driver: { version: "1.2.3", rules: [{ id: "some_rule", help: { text: "Readers get lost." } }] } },
    results: [{ ruleId: "some_rule", ruleIndex: 0, level: "error", message: { text: "it is wrong" } }],
  });
  expect(run.results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "my%20dir/c%3A%C3%A9%20%231%25.json", uriBaseId: "%SRCROOT%" },
    region: { startLine: 1, startColumn: 11, endLine: 1, endColumn: 14 },
  });
  expect(run.results[0].relatedLocations[0].physicalLocation.region.startColumn).toBe(2);
});

test("a clean run has no results, but its notes", async () => {
  const run = await runOf(resultOf("s.json", "{}", [], { notes: ["a check ran out of time"] }));
  expect(run.results).toEqual([]);
  expect(run.invocations[0].toolExecutionNotifications).toMatchObject([
    { message: { text: "a check ran out of time" } },
  ]);
});

test("users' text is no placeholder and no link", async () => {
  const { results } = await runOf(resultOf("s.json", "{}", [{ message: "a{0} [b](c)\x1b" }]));
  expect(results[0].message.text).toBe("a{{0}} \\[b\\](c)\\\\u001b");
});

test("fingerprints are unique, and survive a new layout", async () => {
  const findings = [{ path: ["a"] }, { path: ["a"] }, { path: ["b"] }];
  const fingerprints = async (text) =>
    (await runOf(resultOf("s.json", text, findings))).results.map(
      (result) => result.partialFingerprints["schemaLocation/v1"],
    );
  const compact = await fingerprints('{"a":1,"b":2}');
  expect(new Set(compact).size).toBe(3);
  expect(await fingerprints('\n\n{\n"b": 2,\n"a": 1\n}')).toEqual(compact);
});

test.each([
  // The values that GitHub's upload action gives for these texts.
  ["", ["c129715d7a2bc9a3:1"]],
  [" a\r\nb\r  \t\tc\n d", ["271789c17abda88f:1", "54703d4cd895b18:1", "180aee12dab6264:1", "a23a3dc5e078b07b:1"]],
  ["Lorem ipsum dolor sit amet.\n".repeat(10), ["a7f2ff13bc495cf2:1", "a7f2ff13bc495cf2:2"]],
])("the line hashes of %j are GitHub's", async (text, hashes) => {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const findings = hashes.map((_, line) => ({ mark: { start: starts[line], end: starts[line] } }));
  const { results } = await runOf(resultOf("s.yaml", text, findings));
  expect(results.map((result) => result.partialFingerprints.primaryLocationLineHash)).toEqual(hashes);
});

test("keeps to GitHub's 25,000 results, errors first, and says what it left out", async () => {
  const warnings = Array.from({ length: 25_001 }, () => ({ mark: { start: 0, end: 1 } }));
  const files = [resultOf("a.json", "{}", warnings), resultOf("z.json", "{}", [{}, { severity: "error" }])];
  const warn = vi.fn();
  const { results, invocations } = JSON.parse(await report("sarif", files, { warn })).runs[0];
  expect([results.length, results[0].level, results[1].level]).toEqual([25_000, "error", "warning"]);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain("leaves out 3 warnings,");
  expect(warn).toHaveBeenCalledOnce();
});

test("a fix's replacement gives the fixed text", () => {
  const texts = fc
    .array(fc.constantFrom("a", "b", "😀", "😁", "\n", "\r\n", "x".repeat(1500)))
    .map((parts) => parts.join(""));
  return fc.assert(
    fc.asyncProperty(texts, texts, texts, texts, async (prefix, old, fresh, suffix) => {
      fc.pre(old !== fresh);
      const [text, fixed] = [prefix + old + suffix, prefix + fresh + suffix];
      const finding = { mark: { start: 0, end: 0 }, fixable: "safe", fixedText: () => fixed };
      const { results } = await runOf(resultOf("s.json", text, [finding]));
      const { deletedRegion: region, insertedContent } = results[0].fixes[0].artifactChanges[0].replacements[0];
      const offsetOf = (line, column) =>
        text
          .split("\n")
          .slice(0, line - 1)
          .reduce((sum, { length }) => sum + length + 1, column - 1);
      const [start, end] = [offsetOf(region.startLine, region.startColumn), offsetOf(region.endLine, region.endColumn)];
      expect(text.slice(0, start) + insertedContent.text + text.slice(end)).toBe(fixed);
      expect(insertedContent.text.isWellFormed()).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a large file gets only its first fixes", async () => {
  const text = JSON.stringify(["x".repeat(999_996)]);
  const fixedText = vi.fn(() => "[]");
  const { results } = await runOf(resultOf("s.json", text, Array(50).fill({ fixable: "safe", fixedText })));
  expect(results.filter(({ fixes }) => fixes)).toHaveLength(4);
  expect(fixedText).toHaveBeenCalledTimes(4);
});

// Work that must stay bounded on extreme schemas. scripts/checks/limits.js measures whole runs.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { nestedBranches } from "../../rules/shared/branch-lists.js";
import { applyEdits, insert, LIMITS, removeItems } from "../../src/json/index.js";
import { barrierOf } from "../../src/reason/closed-objects.js";
import { PatternMatcher } from "../../src/regex/matcher.js";
import { deadReferences } from "../../src/schema/graph/dead-references.js";
import { editDistance } from "../../src/text/index.js";
import { rootOf } from "../support/project.js";

test("a long list takes many removals and insertions", () => {
  const list = Array.from({ length: 50_000 }, (_, at) => at);
  const odd = list.filter((item) => item % 2 === 1);
  const even = applyEdits(list, removeItems([], odd));
  expect(even).toEqual(odd.map((item) => item - 1));
  const insertions = odd.map((item) => insert([item], item));
  expect(applyEdits(even, insertions)).toEqual(list);
});

test("the edits that flatten nested lists grow with the depth, not with its square", async () => {
  const depth = 200;
  let value = { type: "string" };
  for (let level = 0; level < depth; level++) value = { anyOf: [value, { const: level }] };
  const { document } = await rootOf(value);
  const fixes = document.subschemas.flatMap((node) => nestedBranches(node, "anyOf")).map(({ fix }) => fix.edits);
  expect(fixes).toHaveLength(depth - 1);
  expect(fixes.flat().length).toBeLessThan(5 * depth);
  expect(applyEdits(value, fixes[0]).anyOf).toHaveLength(depth + 1);
});

test("the bounded edit distance agrees with the full table", () => {
  function byTable(a, b) {
    const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
    for (let i = 1; i <= a.length; i++) {
      for (let j = 1; j <= b.length; j++) {
        const swap =
          i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? table[i - 2][j - 2] + 1 : Infinity;
        const change = table[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
        table[i][j] = Math.min(table[i - 1][j] + 1, table[i][j - 1] + 1, change, swap);
      }
    }
    return table[a.length][b.length];
  }
  const word = fc.string({ unit: fc.constantFrom("a", "b", "c"), maxLength: 7 });
  const agrees = (a, b, limit) => editDistance(a, b, limit) === Math.min(byTable(a, b), limit + 1);
  fc.assert(fc.property(word, word, fc.nat(3), agrees), { seed: 1, numRuns: 5000 });
});

test("a file may let only so many patterns run out of time, and the next file starts afresh", () => {
  let timeouts = 0;
  const matcher = new PatternMatcher(() => {
    timeouts++;
    return undefined;
  });
  for (let at = 0; at < 100; at++) expect(matcher.test(`^(a+)+${at}$`, "aa")).toBeUndefined();
  expect([timeouts, matcher.isTooSlow("^(a+)+99$"), matcher.test("^a", "aa")]).toEqual([
    LIMITS.slowPatterns,
    true,
    true,
  ]);
  matcher.file = "file:///next.json";
  matcher.test("^(a+)+99$", "aa");
  expect(timeouts).toBe(LIMITS.slowPatterns + 1);
});

test("a pattern that is too deep or too large to compile is not run", () => {
  const matcher = new PatternMatcher((_, work) => ({ value: work() }));
  const nested = (depth) => `${"(".repeat(depth)}[(]\\(${")".repeat(depth)}`;
  expect(matcher.test(nested(LIMITS.patternNesting), "((")).toBe(true);
  for (const pattern of [nested(LIMITS.patternNesting + 1), "a".repeat(100_000)]) {
    expect([matcher.test(pattern, "(("), matcher.isTooSlow(pattern)]).toEqual([undefined, true]);
  }
});

test("a long `required` shares one time limit for a risky pattern", async () => {
  const required = Array.from({ length: 500 }, (_, at) => `${at === 7 ? "y" : "x"}-${at}`);
  const root = await rootOf({ required, patternProperties: { "^x(-\\d+)*$": true }, additionalProperties: false });
  const limits = vi.fn((_, work) => ({ value: work() }));
  root.document.project.patterns = new PatternMatcher(limits);
  expect(required.filter((name) => barrierOf(root, name, { left: 100 }))).toEqual(["y-7"]);
  expect(limits).toHaveBeenCalledTimes(1);
});

test("among too many dead references, only those that need no search of names get a fix", async () => {
  const names = Array.from({ length: 1000 }, (_, at) => `name-${at}`);
  const { document } = await rootOf({
    allOf: names.flatMap((name) => [{ $ref: `#/$defs/${name}x` }, { $ref: `#/definitions/${name}` }]),
    $defs: Object.fromEntries(names.map((name) => [name, true])),
  });
  const dead = deadReferences(document);
  expect(dead[0].meant).toBe("#/$defs/name-0");
  expect(dead.filter(({ wasSearched }) => wasSearched).map(({ meant }) => meant)).toEqual(
    names.map((name) => `#/$defs/${name}`),
  );
});

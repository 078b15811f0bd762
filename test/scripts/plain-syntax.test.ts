import fc from "fast-check";
import { expect, test } from "vitest";
import { inPlainSyntax } from "../../scripts/plain-syntax.js";

const SOURCES = [
  "[]",
  "[[1, 2], [3], []]",
  "['ab', , 'c']",
  "'a😀b'",
  "new Set(['ab', 'cd'])",
  "new Map([[1, { a: [2] }], [3, 4]])",
  "Uint8Array.of(1, 2)",
  "pairs()",
  "(log.push('first'), grown)",
  "'a' in { a: 1 } ? [[{ b: [[0]] }]] : []",
  "x",
  "7",
  "undefined",
];
const BINDINGS = ["const x", "let x", "const [x]", "const [y, x]", "const [x, ...y]", "const [x = [[1]]]"];
const STEPS = [
  "log.push(x);",
  "later.push(() => x);",
  "if (grown.length < 4) grown.push([grown.length]);",
  "if (log.length > 2) break;",
  "if (log.length % 2) continue; else log.push({ a: [x, { b: x }], ...{ c: [] } });",
  "if (log.length > 3) continue outer;",
  "if (log.length > 6) return [[x]];",
  "{ const [a, b] = x; log.push(a, b); }",
  "{ const made = { list: [[]] }; log.push(made.list[0].push(1)); }",
];

const { loop } = fc.letrec((tie) => ({
  step: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...STEPS), tie("loop")),
  loop: fc
    .tuple(
      fc.constantFrom(...BINDINGS),
      fc.constantFrom(...SOURCES),
      fc.array(tie("step"), { minLength: 1, maxLength: 3 }),
    )
    .map(([binding, source, steps]) => {
      // The loop's own `x` would hide the one that it walks.
      const head = `for (${binding} of (${source === "x" ? "last" : source}))`;
      return steps.length === 1 ? `${head}${steps.join("")}` : `${head} { last = x; ${steps.join("")} }`;
    }),
}));

const programOf = (body) => `
  const log = [], later = [], grown = [[0]];
  let last = [];
  function* pairs() { for (let at = 0; at < 3; at++) { log.push("next"); yield [at, at].values(); } }
  function run() { outer: for (const x of [[1], "two"]) ${body} }
  try { log.push(run()); } catch (error) { log.push(error.name); }
  JSON.stringify([log, later.map((read) => read())]);`;

// oxlint-disable-next-line no-eval -- The programs are this file's own.
const outcomeOf = (program) => (0, eval)(`"use strict";${program}`);

test("a program does the same in plain syntax", () => {
  const outcomes = new Set();
  const agrees = (body) => {
    const [program, plain] = [programOf(body), inPlainSyntax(programOf(body))];
    expect(plain.match(/ of /g) ?? []).toHaveLength(plain.includes("function __items") ? 1 : 0);
    outcomes.add(outcomeOf(program));
    expect(outcomeOf(plain)).toBe(outcomeOf(program));
  };
  fc.assert(fc.property(loop, agrees), { seed: 18, numRuns: 1000 });
  expect(outcomes.size).toBeGreaterThan(100);
});

test("a pattern takes no more of an endless iterator than it names", () => {
  const program = "function* all() { for (let at = 0; ; ) yield at++; } const [a, b] = all(); `${a} ${b}`;";
  expect(outcomeOf(inPlainSyntax(program))).toBe("0 1");
});

test("loops that wait, and data outside functions, stay as they are", () => {
  const program = "const data = { a: [[1]] }; async function read(all) { for await (const one of all) one; }";
  expect(inPlainSyntax(program)).toBe(program);
});

test("a module whose meaning could change is refused", () => {
  expect(() => inPlainSyntax("function* lines() { try { yield 1; } finally { close(); } }")).toThrow("`finally`");
  expect(() => inPlainSyntax("const __list = [];")).toThrow("__list is kept");
});

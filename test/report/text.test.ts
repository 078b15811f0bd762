import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { jsonStatistics, textStatistics } from "../../src/report/statistics.js";
import { HOSTILE, OPTIONS, report, resultOf, RULE } from "./results.js";

const frameOf = async (text, finding) =>
  (await report("text", [resultOf("s.json", text, [finding])])).split("\n").filter((line) => /^[ \d]+\| /.test(line));

const RUN = [
  resultOf("clean.json", "{}"),
  resultOf("dir/s.json", `${"\n".repeat(7)}{\n  "type": "string",\n  "enum": ["a"]\n}`, [
    { path: ["enum"], also: [["type"]], severity: "error", help: "mend it", fixable: "unsafe" },
  ]),
];

test("prints a frame, notes and a summary", async () => {
  expect(await report("text", RUN)).toBe(`dir/s.json:10:3: error: it is wrong [some_rule]
   |
 9 |   "type": "string",
10 |   "enum": ["a"]
   |   ^^^^^^
   = at: /enum
   = also: /type (line 9)
   = help: mend it (unsafe fix)

1 error in 1 of 2 files. 1 fixable with --fix --unsafe.
`);
});

test("a clean run prints nothing", async () => {
  expect(await report("text", [resultOf("s.json", "{}")])).toBe("");
});

test("colour adds no words", async () => {
  const colored = await report("text", RUN, { color: true });
  expect(colored).toContain("\x1b[1;31merror:");
  expect(stripVTControlCharacters(colored)).toBe(await report("text", RUN));
});

test("carets stand under tabs, wide characters and hidden ones", async () => {
  expect(await frameOf('\uFEFF[\t"漢😀e\u0301\u202e", "字"]\r\n', { path: [1] })).toEqual([
    '1 | [    "漢😀e\u0301\\u202e", "字"]',
    `  | ${" ".repeat(20)}^^^^`,
  ]);
});

test("a long line is cut around the carets", async () => {
  const padding = "x".repeat(5000);
  const [line, carets] = await frameOf(JSON.stringify({ a: padding, here: 1, b: padding }), { path: ["here"] });
  expect(line).toMatch(/^1 \| …x{38}","here":1,"b":"x{66}…$/);
  expect(carets.indexOf("^^^^^^")).toBe(line.indexOf('"here"'));
});

test("a cut splits no character", async () => {
  for (const key of ["a", "ab"]) {
    const [line] = await frameOf(JSON.stringify(["😀".repeat(200), { [key]: "😀".repeat(200) }]), { path: [1, key] });
    expect(line).toMatch(/^1 \| …😀.*😀…$/u);
  }
});

test("a mark of several lines, or of no length, has carets on its first line", async () => {
  expect(await frameOf("[1,\n2]", { path: [] })).toEqual(["1 | [1,", "  | ^^^"]);
  expect(await frameOf("[1", { mark: { start: 2, end: 2 } })).toEqual(["1 | [1", "  |   ^"]);
});

test("users' text stays text", async () => {
  const finding = { path: [HOSTILE], message: HOSTILE, help: HOSTILE };
  const text = await report("text", [
    resultOf(`::${HOSTILE}`, `/*\x1b[2J*/${JSON.stringify({ [HOSTILE]: 1 })}`, [finding]),
  ]);
  expect(text).toMatch(/^[ -~\n]*$/);
  expect(text).not.toMatch(/^\s*::/m);
});

const other = { ...RULE, id: "other_rule" };
const MIXED = [
  resultOf("a.json", "{}", [{ fixable: "safe" }, { fixable: "unsafe" }, { kind: other, severity: "error" }]),
  resultOf("b.json", "{}", [{ fixable: "safe" }]),
];

test("statistics count findings, files and fixes by rule", () => {
  expect([...textStatistics(MIXED, OPTIONS)].join("")).toBe(`findings  files  safe fixes  unsafe fixes  severity  rule
       3      2           2             1  warning   some_rule
       1      1           0             0  error     other_rule

1 error and 3 warnings in 2 files. 2 fixable with --fix, 1 more with --fix --unsafe.
`);
  expect(JSON.parse([...jsonStatistics(MIXED, OPTIONS)].join(""))).toEqual({
    valid: false,
    files: 2,
    rules: [
      { id: "some_rule", severity: "warning", count: 3, files: 2, fixable: { safe: 2, unsafe: 1 } },
      { id: "other_rule", severity: "error", count: 1, files: 1, fixable: { safe: 0, unsafe: 0 } },
    ],
  });
});

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { lineChanges, unifiedPatch } from "../../src/report/patch.js";

/** Patches files in a subfolder of a repository with the real Git, and checks what they hold afterwards. */
async function expectGitApplies(files) {
  const repository = fs.mkdtempSync(path.join(os.tmpdir(), "patch-"));
  onTestFinished(() => fs.rmSync(repository, { recursive: true }));
  execFileSync("git", ["init", "--quiet"], { cwd: repository });
  const cwd = path.join(repository, "inner");
  let input = "";
  for (const [name, before, after] of files) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), before);
    input += await unifiedPatch(name, before, after);
  }
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], { cwd, input });
  for (const [name, , after] of files) expect(fs.readFileSync(path.join(cwd, name), "utf8"), name).toBe(after);
}

const line = fc.constantFrom("a\n", "b\n", "c\n", "d\r\n", "\n", "-- a\n", "é\r", "\\\n", "end");
const texts = fc
  .array(
    fc.oneof(
      { weight: 5, arbitrary: line.map((same) => [same, same]) },
      fc.tuple(line, fc.constant("")),
      fc.tuple(fc.constant(""), line),
    ),
    {
      maxLength: 300,
      size: "max",
    },
  )
  .map((pairs) => [0, 1].map((side) => pairs.map((pair) => pair[side]).join("")));

test("prints three lines of context", async () => {
  const patch = await unifiedPatch("s.json", "1\n2\n3\n4\n5\n6\n7\n8\n9\n", "1\n2\n3\n4\nfive\n6\n7\n8\n9\n");
  expect(patch).toBe("--- a/s.json\n+++ b/s.json\n@@ -2,7 +2,7 @@\n 2\n 3\n 4\n-5\n+five\n 6\n 7\n 8\n");
});

test("prints nothing for equal texts", async () => {
  expect(await unifiedPatch("s.json", "{}", "{}")).toBe("");
});

test("Git applies patches of files as people save them", () =>
  expectGitApplies([
    ["crlf.json", "{\r\n  1,\r\n  2\r\n}\r\n", "{\r\n  1\r\n}\r\n"],
    ["bom.json", "\uFEFF{\n1\n}\n", "\uFEFF{\n2\n}\n"],
    ["bom-removed.json", "\uFEFF{}\n", "{}\n"],
    ["no-newline.json", "{\n1\n}", "{\n2\n}"],
    ["gains-newline.json", "{}", "{}\n"],
    ["loses-newline.json", "{}\n", "{}"],
  ]));

test("Git applies patches of files with odd names", () => {
  const names = [
    "a b.json",
    "dir/é😀.json",
    'q"uote.json',
    "back\\slash",
    "tab\t.json",
    "line\n.json",
    "-x",
    "end ",
    "\u202Eabc",
  ];
  return expectGitApplies(names.map((name) => [name, "1\n", "2\n"]));
});

test("Git applies patches of random texts", () =>
  expectGitApplies(
    fc.sample(texts, { seed: 1, numRuns: 150 }).map(([before, after], at) => [`${at}.txt`, before, after]),
  ));

test("marks only the changed lines among thousands that repeat", async () => {
  const before = '{\n"type": "string",\n"enum": [1]\n},\n'.repeat(5000);
  const after = '{\n"enum": [1]\n},\n'.repeat(4999) + '{\n"type": "string",\n"enum": [1]\n},\n';
  const patch = await unifiedPatch("s.json", before, after);
  expect(patch.match(/^[-+](?![-+])/gm)).toHaveLength(4999);
  await expectGitApplies([["s.json", before, after]]);
});

test("lists changes as runs of lines", async () => {
  expect(await lineChanges("a\r\nb\r\nc\r\n", "a\r\nB\r\nc\r\n")).toEqual([
    { type: "equal", lines: ["a"] },
    { type: "delete", lines: ["b"] },
    { type: "insert", lines: ["B"] },
    { type: "equal", lines: ["c"] },
  ]);
});

test("the runs add up to both texts", () =>
  fc.assert(
    fc.asyncProperty(texts, async ([before, after]) => {
      const changes = await lineChanges(`${before}.`, `${after}.`);
      const without = (type) => changes.flatMap((change) => (change.type === type ? [] : change.lines));
      expect(without("insert")).toEqual(`${before}.`.split(/\r?\n/));
      expect(without("delete")).toEqual(`${after}.`.split(/\r?\n/));
    }),
    { seed: 2, numRuns: 50 },
  ));

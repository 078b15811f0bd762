import { execFileSync } from "node:child_process";
import fc from "fast-check";
import createIgnore from "ignore";
import { expect, test } from "vitest";
import { Moves } from "../../src/engine/edit/moves.js";
import { move, toPointer } from "../../src/json/index.js";
import { SILENT } from "../../src/diagnostic/index.js";
import { nodeHost } from "../../src/node/host.js";
import { timebox } from "../../src/node/timebox.js";
import { uriOfPath } from "../../src/text/index.js";
import { clueOf } from "../../src/workspace/discovery/gitignore.js";
import { trackedTest } from "../../src/workspace/discovery/tracked.js";
import { compilePattern } from "../../src/workspace/globs.js";
import { Suppressions } from "../../src/workspace/lint/suppressions.js";
import { MemoryHost } from "../../src/workspace/memory-host.js";
import { entryLookup } from "../../src/workspace/path-lookup.js";
import { sandbox } from "../support/cli.js";

const runs = (count) => ({ seed: 18, numRuns: count * Number(process.env.MORE_ROUNDS ?? 1) });
const folder = "memory:///project";
const host = new MemoryHost({ timebox });
for (const name of ["[a]/b.json", "!a", "a/{b}"]) host.set(uriOfPath(name, folder), "");

const joined = (parts, maxLength) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength }).map((some) => some.join(""));
const NAMES = ["a", "a", "b", "1", "/", "/", ".json", "-", "é", " ", "[a]", "{b}", "!", "%41", "+"];
const SYNTAX = ["*", "*", "**/", "/**", "?", "{a,b}", "{,/a}", "[ab]", "@(a|b)", "!(a)", "+(a)", "(a)", "../", "./"];
const pattern = joined([...NAMES, ...SYNTAX, "\\a", '"', "|", "{", "(", "/project/"], 5);
const files = fc.oneof(
  pattern,
  fc.array(
    fc.oneof(
      pattern,
      pattern.map((one) => `!${one}`),
    ),
    { maxLength: 3 },
  ),
  fc.constant(undefined),
);
const uri = joined(NAMES, 4).map((path) => uriOfPath(`./${path}`, folder));

/** Tries every pattern. */
function plainTest({ files: given }) {
  const all = [given ?? []].flat().map((one) => compilePattern(host, folder, one));
  return (file) => given === undefined || all.findLast((one) => one.test(file))?.takesBack === false;
}

test("the index finds the entries that trying each would", () => {
  let matches = 0;
  const agrees = (entries, uris) => {
    const lookup = entryLookup(host, folder, entries, (indexes) => indexes);
    const tests = entries.map(plainTest);
    for (const one of uris) {
      const expected = [...entries.keys()].filter((index) => tests[index](one));
      expect(
        lookup(one)
          .flat()
          .sort((a, b) => a - b),
      ).toEqual(expected);
      matches += expected.filter((index) => entries[index].files).length;
    }
  };
  const many = (arbitrary) => fc.array(arbitrary, { minLength: 20, maxLength: 30 });
  fc.assert(fc.property(many(fc.record({ files })), many(uri), agrees), runs(60));
  expect(matches).toBeGreaterThan(500);
});

test("an ignore file has no opinion on a path without its clue", () => {
  const text = fc.array(joined([...NAMES, ...SYNTAX, "\\a", "\\ ", "#", "[", "\r", "~"], 4), {
    minLength: 1,
    maxLength: 2,
  });
  let spared = 0;
  const agrees = (lines, paths) => {
    const rules = createIgnore({ ignorecase: false, allowRelativePaths: true }).add(lines.join("\n"));
    const clue = clueOf(lines.join("\n"));
    for (const path of paths.filter((one) => !/^\/|\/\/|\/$/.test(one) && !clue.test(one))) {
      spared++;
      for (const one of [path, `${path}/`]) expect(rules.test(one)).toEqual({ ignored: false, unignored: false });
    }
  };
  fc.assert(fc.property(text, fc.array(joined(NAMES, 3), { minLength: 10, maxLength: 20 }), agrees), runs(300));
  expect(spared).toBeGreaterThan(300);
});

test.each(["--index-version=2", "--index-version=4", "--split-index"])(
  "a look at Git's index agrees with Git: %s",
  (form) => {
    const box = sandbox({
      ".gitignore": "out*\n",
      "out/a.json": {},
      "out/b.json": {},
      "out2/c/d.json": {},
      "out3/a.json": {},
    });
    for (const line of ["init -q", "add -f out/a.json out2", `update-index ${form}`])
      execFileSync("git", line.split(" "), { cwd: box.root, env: { PATH: process.env.PATH } });
    const onDisk = nodeHost({ env: { PATH: process.env.PATH } }, SILENT);
    const names = ["out", "out/a.json", "out/b.json", "out2", "out2/c", "out2/c/d.json", "out3"];
    const tracked = names.filter((name) => trackedTest({ host: onDisk, log: SILENT })(box.uri(name)));
    expect(tracked).toEqual(["out", "out/a.json", "out2", "out2/c", "out2/c/d.json"]);
  },
);

test("a finding is hidden by the suppressions whose places hold it, wherever fixes move those", () => {
  const path = fc.array(fc.constantFrom("a", "b", "a/b", "~", "", 0), { maxLength: 3 });
  const rule = fc.constantFrom("one", "two");
  const entry = fc.record({
    rule,
    files: fc.constantFrom(undefined, "a.json", "*.json", "b.json"),
    pointer: path.map(toPointer),
  });
  const step = fc.record({ rule, at: path, to: fc.option(fc.constantFrom("a", "b", "c")) });
  const file = `${folder}/a.json`;
  const agrees = (entries, steps) => {
    const suppressions = new Suppressions({ host, folder, options: { lint: { suppressions: entries } } });
    const suppresses = suppressions.suppressorFor(file, { rules: [] });
    const moves = new Moves();
    for (const { rule: id, at, to } of steps) {
      if (to && at.length > 0) moves.add([move(at, [to, "moved"])]);
      const holds = (place) => `${toPointer(at)}/`.startsWith(`${toPointer(place)}/`);
      const expected = entries.map(
        (one) => one.rule === id && plainTest(one)(file) && moves.placesOf(one.pointer).some(holds),
      );
      expect(suppresses?.(id, at, moves) ?? false).toBe(expected.includes(true));
      expect(suppressions.byEntry.map(([{ users }]) => users.delete(file))).toEqual(expected);
    }
  };
  fc.assert(fc.property(fc.array(entry), fc.array(step), agrees), runs(100));
});

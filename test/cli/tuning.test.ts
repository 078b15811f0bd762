import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** Each step meets regular expressions that have run never, once and twice, while V8's helpers optimise. */
const SCRIPT = `
import { tuneFor, untuned } from "../../src/node/tuning.js";
const patterns = [];
let total = 0;
function work() {
  for (const [at, pattern] of patterns.entries())
    total += (at % 2 ? "aab" : "aab€").replace(pattern, () => "x").indexOf("x") + 1;
  for (let runs = 0; runs < 6; runs++) {
    patterns.push(new RegExp("a+b|" + patterns.length, "g"));
    for (let run = 0; run < runs >> 1; run++) "aab".search(patterns.at(-1));
  }
  for (let at = 0; at < 300_000; at++) [at].some((one) => one < 0);
}
work();
for (const characters of [0, 500_000, 5_000_000, 0, 5_000_000, 1e9]) {
  tuneFor({ characters, filesToFix: 50 }, require);
  work();
  untuned(work);
}
console.log(total, Boolean(process.noDeprecation));
`;

/** A run that loads one of its scripts late switches the flags off and on, in the midst of what the helpers do. */
const RESTLESS = `
import { tuneFor, untuned } from "../../src/node/tuning.js";
tuneFor({ characters: 5_000_000, filesToFix: 50 }, require);
const kept = [];
let count = 0;
for (let round = 0; round < 150; round++) {
  const callees = [1, 3, 9, 27].map((size) => "(a) => " + Array(size).fill("(a.at ^ " + round + ")").join("+"));
  const body = "const made = { at, items: [at] }; for (const one of made.items.map((it) => it)) at += one;";
  const hot = new Function("const [a, b, c, d] = [" + callees + "]; return (at) => {" + body +
    "made.sum = a(made) + b(made) + c(made) + d(made); return made; }")();
  const work = () => {
    for (let at = 0; at < 100; at++) kept[count++ % 300_000] = hot(at);
  };
  for (let turn = 0; turn < 30; turn++) work(), untuned(work);
}
console.log(kept.length);
`;

function outcomeOf(contents, flags = []) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "-"], { input: text, encoding: "utf8" });
  return [status, stdout, stderr];
}

test.each([[[]], [["--throw-deprecation", "--pending-deprecation"]], [["--no-deprecation"]]])(
  "V8's flags can be changed at any point of a run, without a word, under %j",
  (flags) => expect(outcomeOf(SCRIPT, flags)).toEqual([0, `468 ${flags.includes("--no-deprecation")}\n`, ""]),
);

test("V8's flags can be changed while its helpers inline functions and mark the heap", () => {
  expect(outcomeOf(RESTLESS)).toEqual([0, "300000\n", ""]);
});

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";

/** Each step meets regular expressions that have run never, once and twice, while V8's helpers optimise and mark. */
const SCRIPT = `
import { tuneFor, untuned } from "../../src/node/tuning.js";
const patterns = [];
const kept = [];
let total = 0;
function work() {
  kept.push(Array.from({ length: 50_000 }, (_, at) => ({ at, items: [at] })));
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

test.each([[[]], [["--throw-deprecation", "--pending-deprecation"]], [["--no-deprecation"]]])(
  "V8's flags can be changed at any point of a run, without a word, under %j",
  (flags) => {
    const stdin = { contents: SCRIPT, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
    const [{ text }] = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, "-"], { input: text, encoding: "utf8" });
    expect([status, stdout, stderr]).toEqual([0, `468 ${flags.includes("--no-deprecation")}\n`, ""]);
  },
);

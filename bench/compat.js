// Times `compat` on real pairs of versions, beside `lint` of the same two files.
// Usage: node bench/compat.js <folder that holds corpus/versions>
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { measureWhole, median } from "./measure.js";

const MOST_RATIO = 2;

if (!process.argv[2]) throw new Error("give the folder that holds corpus/versions");
const versions = path.resolve(process.argv[2], "corpus/versions");
const command = [process.execPath, fileURLToPath(new URL("../dist/bin.js", import.meta.url))];
const runs = fs.readdirSync(versions).map((name) => {
  const secondsOf = (...words) =>
    measureWhole([...command, ...words, "old.json", "new.json"], path.join(versions, name)).seconds;
  return { name, compat: secondsOf("compat", "--strict", "--mode", "full"), lint: secondsOf("lint") };
});
const [compat, lint] = ["compat", "lint"].map((key) => median(runs.map((run) => run[key])));
const slowest = runs.reduce((a, b) => (b.compat > a.compat ? b : a));
console.log(
  `medians of ${runs.length} pairs: compat ${compat.toFixed(3)} s, lint ${lint.toFixed(3)} s; slowest ${slowest.compat.toFixed(2)} s (${slowest.name})`,
);
console.log(
  `${(compat / lint).toFixed(2)}× the time (at most ${MOST_RATIO}×: ${compat <= MOST_RATIO * lint ? "met" : "MISSED"})`,
);
if (compat > MOST_RATIO * lint) process.exitCode = 1;

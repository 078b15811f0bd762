// Validates large data files within a heap of 1 GiB and 30 s of CPU, and compares each run with one on a tenth of the
// data. It takes some minutes, and needs a build and GNU time.
// Usage: node scripts/checks/big-data.js <folder that holds tools/make-big-data.mjs>
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const MOST_SECONDS = 30;
/** Ten times the data, and half as much again for the garbage collector and for noise. */
const MOST_GROWTH = 15;

if (!process.argv[2]) throw new Error("give the folder that holds tools/make-big-data.mjs");
const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true }));

/** The last tenth of a file's records, since the last one may be the bad one. */
function tenthOf(name) {
  const text = fs.readFileSync(path.join(folder, name), "utf8");
  const from = Math.floor(text.length * 0.9);
  const rest = text.slice(from + text.slice(from).search(/\n(\{|-|\[\[)/) + 1);
  fs.writeFileSync(path.join(folder, `tenth-${name}`), name.endsWith(".json") ? `[${rest}` : rest);
  return `tenth-${name}`;
}

function run(schema, data) {
  const command = [process.execPath, "--max-old-space-size=1024", bin, "validate", schema, data];
  const { status, stderr } = spawnSync("/usr/bin/time", ["-f", "%U %S %M", ...command], {
    cwd: folder,
    encoding: "utf8",
  });
  const [user, system, kilobytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  return { status, seconds: user + system, megabytes: Math.round(kilobytes / 1024) };
}

const maker = path.resolve(process.argv[2], "tools/make-big-data.mjs");
const runs = execFileSync(process.execPath, [maker, folder], { encoding: "utf8" }).trim().split("\n");
for (const [code, schema, data] of runs.map((line) => line.split(" "))) {
  const [small, large] = [run(schema, tenthOf(data)), run(schema, data)];
  const growth = large.seconds / small.seconds;
  const isRight = small.status === Number(code) && large.status === Number(code);
  const passes = isRight && large.seconds <= MOST_SECONDS && growth <= MOST_GROWTH;
  const figures = `exit ${large.status}, ${large.seconds.toFixed(1)} s of CPU, ${large.megabytes} MB`;
  console.log(`${passes ? "ok  " : "FAIL"} ${schema} ${data}: ${figures}, ${growth.toFixed(1)} times a tenth's time`);
  if (!passes) process.exitCode = 1;
}

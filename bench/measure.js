import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const GNU_TIME = "/usr/bin/time";
if (!fs.existsSync(GNU_TIME)) throw new Error("the benchmark needs GNU time for peak memory: apt-get install time");

export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-bench-"));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Runs one whole process with its output in a file. A bare environment keeps Node from loading extra certificates. */
export function measure(command, cwd = scratch, mostSeconds = 0) {
  const usage = path.join(scratch, "usage.txt");
  const output = fs.openSync(path.join(scratch, "output.txt"), "w");
  const options = { cwd, stdio: ["ignore", output, "ignore"], env: { PATH: process.env.PATH } };
  const limit = mostSeconds ? ["timeout", "--signal=KILL", "--foreground", String(mostSeconds)] : [];
  const start = performance.now();
  const { status } = spawnSync(GNU_TIME, ["-o", usage, "-f", "%M", ...limit, ...command], options);
  const seconds = (performance.now() - start) / 1000;
  fs.closeSync(output);
  const megabytes = Number(fs.readFileSync(usage, "utf8").trim().split("\n").at(-1)) / 1024;
  return { seconds, megabytes, finished: status === 0 || status === 2 };
}

/** Like `measure`, for a run that must reach its end. */
export function measureWhole(command, cwd) {
  const result = measure(command, cwd);
  if (!result.finished) throw new Error(`${command.slice(0, 5).join(" ")} … didn't finish`);
  return result;
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Takes turns between the contenders, so that a busy moment hits them alike, and answers with each one's medians. */
export function interleave(rounds, contenders) {
  const samples = contenders.map(() => []);
  for (let round = 0; round < rounds; round++) contenders.forEach((run, at) => samples[at].push(run()));
  return samples.map((runs) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: median(runs.map(({ megabytes }) => megabytes)),
  }));
}

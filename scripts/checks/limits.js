// Lints huge, deep and exponential schemas one at a time, each beside an ordinary one, under caps on time and memory.
// Usage: node scripts/checks/limits.js, after a build.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { DRAFT_07, LARGE_INPUTS } from "./support/large-inputs.js";
import { Tally } from "./support/tally.js";

const MOST_CPU_SECONDS = 10;
const HEAP_MIB = 1024;
/** Only ends a run that hangs. The verdict goes by CPU time, which a busy machine disturbs less. */
const TIMEOUT_MS = 90_000;

const BIN = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const REPORT_USAGE = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));`;
/** Its finding has no fix, and its name comes after the large file's. */
const ORDINARY = JSON.stringify({ $schema: DRAFT_07, type: "integer", minimum: 5, maximum: 1 });

function lint(name, text, flags) {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-limits-"));
  try {
    fs.writeFileSync(path.join(cwd, name), text);
    fs.writeFileSync(path.join(cwd, "ordinary.json"), ORDINARY);
    const node = [`--max-old-space-size=${HEAP_MIB}`, "--import", REPORT_USAGE];
    const run = spawnSync(process.execPath, [...node, BIN, "lint", "--json", ...flags], {
      cwd,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
      timeout: TIMEOUT_MS,
      killSignal: "SIGKILL",
      maxBuffer: 2 ** 28,
    });
    return { ...run, isChanged: fs.readFileSync(path.join(cwd, name), "utf8") !== text };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

function faultsOf(subject, { name = "large.json", text, rule, note }, isFixing) {
  const { status, signal, stdout, stderr, output, isChanged } = lint(name, text(), isFixing ? ["--fix"] : []);
  if (status !== 2) return [`it ended with ${signal ?? status}: ${stderr.slice(0, 300)}`];
  const usage = JSON.parse(output[3]);
  const seconds = (usage.userCPUTime + usage.systemCPUTime) / 1e6;
  console.log(`${seconds.toFixed(1).padStart(5)} s ${(usage.maxRSS / 1024).toFixed(0).padStart(5)} MiB  ${subject}`);
  const { errors } = JSON.parse(stdout);
  const reports = (file, id) => errors.some((error) => error.id === id && path.basename(error.path) === file);
  const crash = /^\s+at |could not check|call stack|was withheld/m.exec(stderr);
  return [
    seconds > MOST_CPU_SECONDS && `it took more than ${MOST_CPU_SECONDS} s`,
    crash && `something broke: ${stderr.slice(crash.index, crash.index + 300)}`,
    !reports("ordinary.json", "contradictory_bounds") && "the report leaves out the ordinary file",
    rule && !isFixing && !reports(name, rule) && `${rule} is not reported`,
    isFixing && (reports(name, rule) || !isChanged) && `${rule} is not fixed`,
    note && !stderr.includes(note) && `no note says "${note}"`,
  ];
}

const tally = new Tally();
for (const [title, input] of Object.entries(LARGE_INPUTS)) {
  for (const isFixing of input.fixes ? [false, true] : [false]) {
    const subject = isFixing ? `${title} (--fix)` : title;
    tally.record(subject, faultsOf(subject, input, isFixing));
  }
}
tally.finish();

// Prints a seeded sample of each rule's findings, each with its subschema, so that they can be read and labelled.
// Usage: node scripts/sample-findings.js FOLDER [--preset NAME] [--seed TEXT] [--size N] [--rule ID]...
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { parse } from "jsonc-parser";

const LONGEST_EXCERPT = 600;
const LONGEST_TEXT = 80;

function stop(message) {
  console.error(message);
  process.exit(1);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    preset: { type: "string", default: "bugs" },
    seed: { type: "string", default: "1" },
    size: { type: "string", default: "20" },
    rule: { type: "string", multiple: true },
  },
});
const [folder] = positionals;
const size = Number(values.size);
if (!folder || !(size > 0))
  stop("usage: node scripts/sample-findings.js FOLDER [--preset NAME] [--seed TEXT] [--size N] [--rule ID]");

const bin = fileURLToPath(new URL("../dist/bin.js", import.meta.url));
const command = [bin, "lint", "--json", "--preset", values.preset, path.resolve(folder)];
const run = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 30 });
if (run.status !== 0 && run.status !== 2) stop(`the linter exited with ${run.status}: ${run.stderr}`);

// Ranking by a hash of the place keeps the rest of a sample when a rule gains or loses a finding.
const byRule = new Map();
const seen = new Set();
for (const finding of JSON.parse(run.stdout).errors) {
  // The report repeats a finding for each keyword that it names.
  const gist = JSON.stringify([finding.path, finding.id, finding.schemaLocation.slice(0, -1), finding.description]);
  if (seen.has(gist)) continue;
  seen.add(gist);
  const place = `${path.relative(folder, finding.path)}#/${finding.schemaLocation.join("/")}`;
  const rank = createHash("sha256").update(`${values.seed} ${finding.id} ${place}`).digest("hex");
  if (!byRule.has(finding.id)) byRule.set(finding.id, []);
  byRule.get(finding.id).push({ ...finding, place, rank });
}

/** The nearest object that holds the finding's place, with long texts cut. */
function excerptOf({ path: file, schemaLocation }) {
  let value = parse(readFileSync(file, "utf8"));
  let holder = value;
  for (const step of schemaLocation.slice(0, -1)) {
    value = value?.[step];
    if (typeof value === "object" && !Array.isArray(value)) holder = value;
  }
  const cut = (key, part) => (typeof part === "string" && key !== "pattern" ? part.slice(0, LONGEST_TEXT) : part);
  return JSON.stringify(holder ?? null, cut).slice(0, LONGEST_EXCERPT);
}

for (const id of values.rule ?? [...byRule.keys()].sort((a, b) => (a < b ? -1 : 1))) {
  const findings = (byRule.get(id) ?? []).sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const sample = findings.slice(0, size);
  const files = new Set(findings.map((finding) => finding.path)).size;
  console.log(`\n## ${id}: ${sample.length} of ${findings.length} findings, which are in ${files} files`);
  for (const finding of sample) console.log(`\n${finding.place}\n  ${finding.description}\n  ${excerptOf(finding)}`);
}

// Compares `--preset sourcemeta` with Sourcemeta's own linter, each run file by file on SchemaStore's schemas.
// Usage: node scripts/checks/peer-parity.js SHARED [--details]. SHARED holds corpus/schemastore. Build first.
import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parse } from "jsonc-parser";
import { peerBinary } from "../peer.js";
import { peerWalks } from "./peer-walk.js";

const LEAST_RECALL = 0.95;
const MOST_EXCESS = 0.05;
const PEER_RULES = 103;

const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));

function run(command, args) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { maxBuffer: 2 ** 30, timeout: 120_000 }, (error, stdout) => {
      if (typeof error?.code === "string") reject(error);
      else resolve({ status: error ? error.code : 0, stdout });
    });
  });
}

/** Nothing if the linter gave up on the file. */
async function findingsOf(command, args) {
  const { status, stdout } = await run(command, args);
  return status === 0 || status === 2 ? JSON.parse(stdout).errors : undefined;
}

/** The locations of the findings, by rule. */
function byRule(findings) {
  const locations = new Map();
  for (const { id, schemaLocation } of findings) {
    if (!locations.has(id)) locations.set(id, new Set());
    locations.get(id).add(`/${schemaLocation.join("/")}`);
  }
  return locations;
}

async function compare(file, peer) {
  const name = path.basename(file);
  const theirs = await findingsOf(peer, ["lint", "--json", file]);
  if (!theirs) return undefined;
  const ours = await findingsOf(process.execPath, [bin, "lint", "--json", "--preset", "sourcemeta", file]);
  const root = parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  const walked = (ours ?? []).filter((finding) => peerWalks(root, finding));
  return { name, hasFailed: !ours, theirs: byRule(theirs), ours: byRule(walked) };
}

async function compareAll(files, peer) {
  const [queue, results] = [files.values(), []];
  const work = async () => {
    for (const file of queue) results.push(await compare(file, peer));
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return results.filter(Boolean).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** For one rule: the peer's files and locations, and those that only one side reports. */
function tally(id, results) {
  const row = { id, files: 0, missedFiles: 0, extraFiles: 0, places: 0, missed: [], extra: [] };
  for (const { name, ...sides } of results) {
    const [theirs, ours] = [sides.theirs.get(id) ?? new Set(), sides.ours.get(id) ?? new Set()];
    row.places += theirs.size;
    if (theirs.size > 0) row.files++;
    if (theirs.size > 0 && ours.size === 0) row.missedFiles++;
    if (theirs.size === 0 && ours.size > 0) row.extraFiles++;
    for (const place of theirs) if (!ours.has(place)) row.missed.push(`${name}#${place}`);
    for (const place of ours) if (!theirs.has(place)) row.extra.push(`${name}#${place}`);
  }
  return row;
}

function printTable(rows) {
  const line = (id, cells) => console.log(id.padEnd(48) + cells.map((cell) => String(cell).padStart(10)).join(""));
  line("rule", ["files", "missed", "extra", "locations", "missed", "extra"]);
  for (const { id, files, missedFiles, extraFiles, places, missed, extra } of rows) {
    line(id, [files, missedFiles, extraFiles, places, missed.length, extra.length]);
  }
}

const [shared, option] = process.argv.slice(2);
const folder = shared && path.join(shared, "corpus/schemastore/src/schemas/json");
if (!folder || !fs.existsSync(folder) || !fs.existsSync(bin)) {
  console.error("usage: npm run build && node scripts/checks/peer-parity.js SHARED [--details]");
  console.error("SHARED is a folder that holds corpus/schemastore/src/schemas/json");
  process.exit(2);
}

const peer = peerBinary();
const idsIn = ({ stdout }) => stdout.match(/^[a-z0-9_]+$/gm) ?? [];
const ids = idsIn(await run(peer, ["lint", "--list"]));
const ourIds = idsIn(await run(process.execPath, [bin, "lint", "--list", "--preset", "sourcemeta"]));
const files = fs.readdirSync(folder).flatMap((name) => (name.endsWith(".json") ? path.join(folder, name) : []));
const results = await compareAll(files, peer);

// Findings under ids that the peer lacks, such as `invalid_schema`, count as excess too.
const reported = results.flatMap(({ ours }) => [...ours.keys()]);
const rows = [...new Set([...ids, ...reported])].map((id) => tally(id, results));
printTable(rows);
if (option === "--details") {
  for (const { id, missed, extra } of rows) {
    for (const place of missed) console.log("missed", id, place);
    for (const place of extra) console.log("extra", id, place);
  }
}

const sum = (count) => rows.reduce((total, row) => total + count(row), 0);
const percent = (share) => `${(100 * share).toFixed(2)}%`;
const [pairs, places] = [sum((row) => row.files), sum((row) => row.places)];
const recall = 1 - sum((row) => row.missedFiles) / pairs;
const excess = sum((row) => row.extraFiles) / pairs;
const placeRecall = 1 - sum((row) => row.missed.length) / places;
const placeExcess = sum((row) => row.extra.length) / places;
console.log(`\nThe peer lints ${results.length} of ${files.length} files to the end.`);
console.log(`${pairs} (file, rule) pairs: recall ${percent(recall)}, excess ${percent(excess)}`);
console.log(`${places} locations: recall ${percent(placeRecall)}, excess ${percent(placeExcess)}\n`);

const checks = [
  [
    `the preset has the peer's ${PEER_RULES} rules`,
    ids.length === PEER_RULES && ids.every((id) => ourIds.includes(id)),
  ],
  ["we lint every file that the peer does", results.length > 0 && !results.some(({ hasFailed }) => hasFailed)],
  [`recall is at least ${percent(LEAST_RECALL)}`, recall >= LEAST_RECALL],
  [`excess is at most ${percent(MOST_EXCESS)}`, excess <= MOST_EXCESS],
];
for (const [claim, holds] of checks) console.log(`${holds ? "ok" : "FAIL"}: ${claim}`);
const failed = checks.filter(([, holds]) => !holds).length;
console.log(`${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

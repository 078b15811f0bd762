// Compares `--preset sourcemeta` with Sourcemeta's own linter, each run file by file: on SchemaStore's schemas, on
// those of the official test suite, and on the rules' own examples in every dialect.
// Usage: node scripts/checks/peer-parity.js SHARED [--details]. SHARED holds corpus/. Build first.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { parse } from "jsonc-parser";
import { peerBinary } from "../peer.js";
import { peerWalks } from "./peer-walk.js";
import { PROJECT, scratchFolder } from "./support/fixing.js";
import { exampleSchemas, suiteSchemas } from "./support/peer-inputs.js";
import { Tally } from "./support/tally.js";

const LEAST_RECALL = 0.95;
const MOST_EXCESS = 0.05;
const PEER_RULES = 103;
/** They fire on nearly every small schema, and would drown the other rules in the figures. */
const ABOUT_THE_ROOT = /^top_level_/;

const [shared, option] = process.argv.slice(2);
const store = shared && path.resolve(shared, "corpus/schemastore/src/schemas/json");
const bin = path.join(PROJECT, "dist/bin.js");
if (!store || !fs.existsSync(store) || !fs.existsSync(bin)) {
  console.error("usage: npm run build && node scripts/checks/peer-parity.js SHARED [--details]");
  console.error("SHARED is a folder that holds corpus/schemastore and corpus/test-suite");
  process.exit(2);
}

const peer = peerBinary();
const scratch = scratchFolder();
const { main } = createRequire(import.meta.url)(bin).load().bundle;

function runPeer(...args) {
  const { error, status, stdout } = spawnSync(peer, args, { encoding: "utf8", maxBuffer: 2 ** 30, timeout: 120_000 });
  if (error) throw error;
  return { status, stdout };
}

/** The built command, in this process. Its runs share nothing but the compiled code. */
async function runOurs(...args) {
  const pieces = [];
  const output = (write) => ({ isTerminal: false, write });
  const stdout = output((piece) => pieces.push(Buffer.from(piece)));
  const status = await main(args, { cwd: scratch, env: {}, stdout, stderr: output(() => {}) });
  return { status, stdout: Buffer.concat(pieces).toString() };
}

/** Nothing if the linter gave up on the file. */
const findingsOf = ({ status, stdout }) => (status === 0 || status === 2 ? JSON.parse(stdout).errors : undefined);

/** For each rule, the position of each location. */
function byRule(findings) {
  const places = new Map();
  for (const { id, schemaLocation, position } of findings) {
    if (!places.has(id)) places.set(id, new Map());
    places.get(id).set(JSON.stringify(schemaLocation), String(position));
  }
  return places;
}

/** One result for each file that the peer lints to the end. */
async function compare(files) {
  const results = [];
  for (const { file, ...facts } of files) {
    const theirs = findingsOf(runPeer("lint", "--json", file));
    if (!theirs) continue;
    const ours = findingsOf(await runOurs("lint", "--json", "--preset", "sourcemeta", file));
    const root = parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
    const walked = (ours ?? []).filter((finding) => peerWalks(root, finding));
    results.push({ ...facts, hasFailed: !ours, theirs: byRule(theirs), ours: byRule(walked) });
  }
  return results;
}

function written(schemas) {
  return schemas.map(({ text, dialect }, at) => {
    const file = path.join(scratch, `${at}.json`);
    fs.writeFileSync(file, text);
    return { file, dialect, name: text.replace(/\s+/g, " ") };
  });
}

/** For one rule: the peer's files and locations, those that only one side reports, and those placed differently. */
function rowOf(id, results) {
  const row = { id, files: 0, missedFiles: 0, extraFiles: 0, places: 0, missed: [], extra: [], moved: [] };
  for (const { name, ...sides } of results) {
    const [theirs, ours] = [sides.theirs.get(id) ?? new Map(), sides.ours.get(id) ?? new Map()];
    row.places += theirs.size;
    if (theirs.size > 0) row.files++;
    if (theirs.size > 0 && ours.size === 0) row.missedFiles++;
    if (theirs.size === 0 && ours.size > 0) row.extraFiles++;
    for (const [place, position] of theirs) {
      if (ours.get(place) !== position) (ours.has(place) ? row.moved : row.missed).push(`${place} ${name}`);
    }
    for (const place of ours.keys()) if (!theirs.has(place)) row.extra.push(`${place} ${name}`);
  }
  return row;
}

function printDifferences(rows) {
  const line = (id, cells) => console.log(id.padEnd(48) + cells.map((cell) => String(cell).padStart(10)).join(""));
  line("rules that differ", ["files", "missed", "extra", "locations", "missed", "extra"]);
  for (const { id, files, missedFiles, extraFiles, places, missed, extra } of rows) {
    if (missed.length + extra.length > 0)
      line(id, [files, missedFiles, extraFiles, places, missed.length, extra.length]);
  }
  if (option !== "--details") return;
  for (const row of rows) {
    for (const kind of ["missed", "extra", "moved"]) for (const place of row[kind]) console.log(kind, row.id, place);
  }
}

const tally = new Tally();
const percent = (share) => `${(100 * share).toFixed(2)}%`;

/** Findings under ids that the peer lacks, such as `invalid_schema`, count as excess too, unless `isCounted` objects. */
async function judge(title, files, isCounted = () => true) {
  const results = await compare(files);
  const ids = new Set(results.flatMap(({ theirs, ours }) => [...theirs.keys(), ...ours.keys()]));
  const rows = [...ids].filter(isCounted).map((id) => rowOf(id, results));
  const sum = (count) => rows.reduce((total, row) => total + count(row), 0);
  const [pairs, places] = [sum((row) => row.files), sum((row) => row.places)];
  const [recall, excess] = [1 - sum((row) => row.missedFiles) / pairs, sum((row) => row.extraFiles) / pairs];
  const [missed, extra, moved] = ["missed", "extra", "moved"].map((kind) => sum((row) => row[kind].length));

  console.log(`${title}: the peer lints ${results.length} of ${files.length} files to the end`);
  printDifferences(rows.sort((a, b) => (a.id < b.id ? -1 : 1)));
  console.log(`${pairs} (file, rule) pairs: recall ${percent(recall)}, excess ${percent(excess)}`);
  console.log(`${places} locations: recall ${percent(1 - missed / places)}, excess ${percent(extra / places)}\n`);
  tally.record(title, [results.some(({ hasFailed }) => hasFailed) && "we give up on a file that the peer lints"]);
  tally.record(title, [!(recall >= LEAST_RECALL) && `recall is below ${percent(LEAST_RECALL)}`]);
  tally.record(title, [!(excess <= MOST_EXCESS) && `excess is above ${percent(MOST_EXCESS)}`]);
  tally.record(title, [moved > 0 && `${moved} shared locations have another position`]);
  return results;
}

const idsIn = ({ stdout }) => stdout.match(/^[a-z0-9_]+$/gm) ?? [];
const ids = idsIn(runPeer("lint", "--list"));
const ourIds = idsIn(await runOurs("lint", "--list", "--preset", "sourcemeta"));
const isSameList = ids.length === PEER_RULES && String(ids) === String(ourIds);
tally.record("--list", [!isSameList && `the preset is not the peer's ${PEER_RULES} rules`]);

// Most examples are written for one dialect, and fail the metaschema of another. The peer doesn't check that.
const isTelling = (id) => !ABOUT_THE_ROOT.test(id) && id !== "invalid_schema";
await judge("Test suite", written(suiteSchemas(path.resolve(shared, "corpus/test-suite"))), isTelling);

const examples = [];
for (const id of ourIds)
  examples.push(...Object.values(JSON.parse((await runOurs("explain", id, "-j")).stdout).examples));
const results = await judge("Examples", written(exampleSchemas(examples)), isTelling);

for (const id of ids) {
  const [theirs, ours] = ["theirs", "ours"].map((side) => {
    const dialects = results.filter((result) => result[side].has(id)).map(({ dialect }) => dialect ?? "its own");
    return [...new Set(dialects)].sort((a, b) => (a < b ? -1 : 1)).join(" ");
  });
  tally.record(id, [
    theirs === "" && "no example makes the peer report it",
    theirs !== ours && `the peer reports it in [${theirs}], and we in [${ours}]`,
  ]);
}

// Last, because it makes this process large, and a large process is slow to start others.
const storeFiles = fs.readdirSync(store).filter((name) => name.endsWith(".json"));
await judge(
  "SchemaStore",
  storeFiles.sort().map((name) => ({ name, file: path.join(store, name) })),
);

tally.finish();

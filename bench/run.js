// Times whole processes beside Sourcemeta's linter, and beside our first release. docs/performance.md has the method.
// Usage: npm run bench -- [--rounds N] [--only lint|release|fix|one|scale|test|monorepo] [folder that holds corpus/schemastore]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { PEER_VERSION, peerBinary } from "../scripts/peer.js";
import { commandAt } from "./earlier-commit.js";
import { interleave, measure, measureWhole, scratch } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, only: { type: "string", multiple: true } },
});
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const shared = path.resolve(positionals[0] ?? here("../../shared"));
const corpus = path.join(shared, "corpus/schemastore/src/schemas/json");
if (!fs.existsSync(corpus)) throw new Error(`no schemas in ${corpus}: give the folder that holds corpus/schemastore`);

const RELEASE = "d1dedcc";
const PEER_RUN_SECONDS = 300;
const PEER_FILE_SECONDS = 20;
const rounds = Number(values.rounds);
const ours = [process.execPath, here("../dist/bin.js"), "lint"];
const names = fs.readdirSync(corpus).filter((name) => name.endsWith(".json"));
const shown = ({ seconds, megabytes }) => `${seconds.toFixed(3)} s, ${megabytes.toFixed(0)} MB`;

function verdict(label, figure, unit, isMet, target) {
  console.log(`  ${label}: ${figure.toFixed(figure < 3 ? 2 : 1)}${unit} (${target}: ${isMet ? "met" : "MISSED"})`);
  if (!isMet) process.exitCode = 1;
}

function freshCopy() {
  const copy = path.join(scratch, "schemas");
  fs.rmSync(copy, { recursive: true, force: true });
  fs.mkdirSync(copy);
  for (const name of names) fs.writeFileSync(path.join(copy, name), fs.readFileSync(path.join(corpus, name)));
  return copy;
}

let lintable;
function peerAndFiles() {
  const peer = [peerBinary(), "lint"];
  lintable ??= names.filter((name) => measure([...peer, "--json", name], corpus).finished);
  return [peer, lintable];
}

function compare(own, theirs) {
  console.log(`  ours ${shown(own)}; peer ${shown(theirs)}`);
  verdict("faster than the peer", theirs.seconds / own.seconds, "×", theirs.seconds >= 4 * own.seconds, "at least 4×");
  verdict("peak memory", own.megabytes, " MB", own.megabytes <= 600, "at most 600 MB");
}

function lint() {
  const [peer, files] = peerAndFiles();
  const copy = freshCopy();
  console.log(
    `lint --preset sourcemeta --json, on the ${files.length} of ${names.length} files that the peer can lint`,
  );
  const contenders = [[...ours, "--preset", "sourcemeta"], peer].map(
    (command) => () => measureWhole([...command, "--json", ...files], copy),
  );
  compare(...interleave(rounds, contenders));
}

function release() {
  const [, files] = peerAndFiles();
  const copy = freshCopy();
  const released = [process.execPath, commandAt(RELEASE), "lint"];
  for (const { flags, most } of [
    { flags: ["--preset", "sourcemeta", "--json"], most: 0.8 },
    { flags: ["--json"], most: 1.25 },
    { flags: [], most: 1.25 },
  ]) {
    console.log(`${["lint", ...flags].join(" ")} on ${files.length} files, beside commit ${RELEASE}`);
    const contenders = [ours, released].map((command) => () => measureWhole([...command, ...flags, ...files], copy));
    const [now, then] = interleave(rounds * 2, contenders);
    console.log(`  ours ${shown(now)}; ${RELEASE} ${shown(then)}`);
    verdict("time", now.seconds / then.seconds, "×", now.seconds <= most * then.seconds, `at most ${most}×`);
  }
}

/** The peer needs minutes, so it runs once. A file that it is cut off on counts with the limit, in its favour. */
function peerFix(peer, files) {
  const command = [...peer, "--fix", "--json"];
  const whole = measure([...command, ...files], freshCopy(), PEER_RUN_SECONDS);
  if (whole.finished) return whole;
  console.log(`  the peer stopped unfinished after ${whole.seconds.toFixed(0)} s, so it goes file by file`);
  const copy = freshCopy();
  const runs = files.map((name) => measure([...command, name], copy, PEER_FILE_SECONDS));
  const unfinished = runs.filter(({ finished }) => !finished).length;
  console.log(`  it aborted, or was cut off after ${PEER_FILE_SECONDS} s, on ${unfinished} files`);
  return {
    seconds: runs.reduce((sum, { seconds }) => sum + seconds, 0),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}

function fix() {
  const [peer, files] = peerAndFiles();
  console.log("lint --fix --preset sourcemeta --json, on the same files");
  const ourFix = () => measureWhole([...ours, "--fix", "--preset", "sourcemeta", "--json", ...files], freshCopy());
  compare(interleave(rounds, [ourFix])[0], peerFix(peer, files));
}

function one() {
  const distance = (name) => Math.abs(fs.statSync(path.join(corpus, name)).size - 20_000);
  const copy = freshCopy();
  const files = names.toSorted((a, b) => distance(a) - distance(b)).slice(0, 5);
  console.log("lint, default preset, on each of the five files nearest to 20 KB");
  const commands = [[process.execPath, "-e", ""], ...files.map((name) => [...ours, name])];
  const [empty, ...runs] = interleave(
    rounds * 4,
    commands.map((command) => () => measureWhole(command, copy)),
  );
  const [middle, slowest] = [2, 4].map((at) => runs.toSorted((a, b) => a.seconds - b.seconds)[at]);
  console.log(`  median file ${shown(middle)}; slowest ${shown(slowest)}; empty Node ${shown(empty)}`);
  verdict(
    "times an empty Node process",
    middle.seconds / empty.seconds,
    "×",
    middle.seconds <= 2.9 * empty.seconds,
    "at most 2.9×",
  );
}

/** Each property has a reference of its own, and each definition needs two fixes. */
function generated(count) {
  const each = (entry) => Object.fromEntries(Array.from({ length: count }, (_, at) => entry(at)));
  const properties = each((at) => [`p${at}`, { description: `Property ${at}`, $ref: `#/$defs/d${at}` }]);
  const $defs = each((at) => [`d${at}`, { type: "string", enum: [`v${at}`] }]);
  return JSON.stringify(
    { $schema: "https://json-schema.org/draft/2020-12/schema", type: "object", properties, $defs },
    undefined,
    2,
  );
}

function scale() {
  console.log("lint --fix on 3,000 and on 30,000 properties, references and fixes");
  const contenders = [3000, 30_000].map(generated).map((text) => () => {
    fs.writeFileSync(path.join(scratch, "large.json"), text);
    const result = measureWhole([...ours, "--fix", "large.json"]);
    if (fs.readFileSync(path.join(scratch, "large.json"), "utf8").includes("enum"))
      throw new Error("fixes are missing");
    return result;
  });
  const [small, large] = interleave(rounds, contenders);
  console.log(`  ${shown(small)}; ${shown(large)}`);
  verdict("time", large.seconds / small.seconds, "×", large.seconds <= 12 * small.seconds, "at most 12×");
  verdict("memory", large.megabytes / small.megabytes, "×", large.megabytes <= 12 * small.megabytes, "at most 12×");
}

function test() {
  console.log("test on SchemaStore's test files, beside Ajv");
  if (spawnSync(process.execPath, [here("test-beside-ajv.js"), shared], { stdio: "inherit" }).status !== 0)
    process.exitCode = 1;
}

function monorepo() {
  const args = [here("monorepo.js"), "--rounds", values.rounds, shared];
  if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}

console.log(
  `${os.cpus().length} × ${os.cpus()[0].model}, Node ${process.version}, @sourcemeta/jsonschema ${PEER_VERSION}`,
);
for (const [name, run] of Object.entries({ lint, release, fix, one, scale, test, monorepo }))
  if (values.only?.includes(name) ?? true) run();

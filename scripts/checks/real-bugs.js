// Holds the default preset against two labelled lists of places in SchemaStore's schemas: real bugs, and look-alikes.
// Usage: node scripts/checks/real-bugs.js FOLDER, where FOLDER holds expected/ and corpus/schemastore/.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const LEAST_FOUND = 0.9;
const MOST_FLAGGED = 0.1;

function stop(message) {
  console.error(message);
  process.exit(1);
}

const folder = process.argv[2];
if (!folder || !existsSync(path.join(folder, "expected"))) stop("usage: node scripts/checks/real-bugs.js FOLDER");
const [bugs, lookAlikes] = ["real-bugs", "not-bugs"].map((name) =>
  JSON.parse(readFileSync(path.join(folder, "expected", `${name}.json`), "utf8")),
);

const schemas = path.resolve(folder, "corpus/schemastore/src/schemas/json");
const files = [...new Set([...bugs, ...lookAlikes].map(({ file }) => path.join(schemas, file)))];
const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
const run = spawnSync(process.execPath, [bin, "lint", "--json", ...files], { encoding: "utf8", maxBuffer: 2 ** 30 });
if (run.status !== 0 && run.status !== 2) stop(`the linter exited with ${run.status}: ${run.stderr}`);
const { errors } = JSON.parse(run.stdout);

/** How far below the listed subschema a finding of the listed rule is, for each one that is at or below it. */
function depthsOf({ file, pointer, rule }) {
  const tokens = pointer
    .split("/")
    .slice(1)
    .map((token) => token.replaceAll("~1", "/").replaceAll("~0", "~"));
  return errors
    .filter(({ id, path: name }) => id === rule && path.basename(name) === file)
    .filter(({ schemaLocation }) => tokens.every((token, at) => token === String(schemaLocation[at])))
    .map(({ schemaLocation }) => schemaLocation.length - tokens.length);
}

// A bug counts as found only at a keyword of its subschema, or at an entry of one. A look-alike is flagged by any below.
const missed = bugs.filter((entry) => !depthsOf(entry).some((depth) => depth <= 2));
const flagged = lookAlikes.filter((entry) => depthsOf(entry).length > 0);
for (const { rule, file, pointer } of missed) console.log(`missed: ${rule} at ${file}#${pointer}`);
for (const { rule, file, pointer } of flagged) console.log(`flagged: ${rule} at ${file}#${pointer}`);

const figure = (count, { length }) => `${count} of ${length} (${((100 * count) / length).toFixed(1)}%)`;
const found = bugs.length - missed.length;
console.log(`real bugs found: ${figure(found, bugs)}, target at least ${100 * LEAST_FOUND}%`);
console.log(`look-alikes flagged: ${figure(flagged.length, lookAlikes)}, target at most ${100 * MOST_FLAGGED}%`);

const targets = [found / bugs.length >= LEAST_FOUND, flagged.length / lookAlikes.length <= MOST_FLAGGED];
const passed = targets.filter(Boolean).length;
console.log(`${passed} passed, ${targets.length - passed} failed`);
process.exitCode = passed === targets.length ? 0 : 1;

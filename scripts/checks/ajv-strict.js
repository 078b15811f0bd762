// Holds the strict rules, and the fixes, against Ajv's strict mode on SchemaStore's schemas, without exemptions.
// Usage: node scripts/checks/ajv-strict.js <folder that holds corpus/schemastore and expected/ajv-strict.json>
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { strictAjv } from "../../test/support/strict-ajv.js";

const LEAST_AGREEMENT = 0.99;
const REFUSAL = /^(strict_.*|invalid_schema|unknown_local_ref|invalid_external_ref)$/;
const STORE_HOST = /^https?:\/\/(json|www)\.schemastore\.org\//;
const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore and expected/ajv-strict.json");
const originals = path.resolve(process.argv[2], "corpus/schemastore/src/schemas/json");
const expected = JSON.parse(fs.readFileSync(path.resolve(process.argv[2], "expected/ajv-strict.json"), "utf8"));
const names = Object.keys(expected);
const refused = names.filter((name) => expected[name] !== null);

const read = (folder, name) => fs.readFileSync(path.join(folder, name), "utf8");
const outcomes = [];

function conclude(isMet, line) {
  outcomes.push(isMet);
  console.log(`${isMet ? "ok  " : "FAIL"} ${line}`);
}

/** Lints a fresh copy, and hands `use` its folder and the findings that mean a refusal, by file. */
function withLintedCopy(flags, use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "ajv-strict-"));
  try {
    for (const name of names) fs.writeFileSync(path.join(folder, name), read(originals, name));
    const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 29 };
    const run = spawnSync(process.execPath, [bin, "lint", "--json", ...flags, ...names], options);
    if (run.status !== 0 && run.status !== 2) throw new Error(`lint ${flags.join(" ")} failed: ${run.stderr}`);
    const refusals = JSON.parse(run.stdout).errors.filter(({ id }) => REFUSAL.test(id));
    use(folder, new Map(refusals.map((finding) => [path.basename(finding.path), finding])));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Other files are not compiled: a reference to one stands for `{}`, if the store has the file. */
function standInsFor(schema, ajv) {
  const base = schema.$id ?? schema.id ?? "";
  const ownIds = new Set([base.split("#")[0]]);
  JSON.stringify(schema, (key, value) => {
    if (/^\$?id$/.test(key) && typeof value === "string") ownIds.add(ajv.opts.uriResolver.resolve(base, value));
    return value;
  });
  const standIns = new Set();
  JSON.stringify(schema, (key, value) => {
    if (key !== "$ref" || typeof value !== "string" || value.startsWith("#")) return value;
    const uri = ajv.opts.uriResolver.resolve(base, value.replace(/#\/?$/, ""));
    const [address] = uri.split("#");
    const file = path.basename(address);
    // The folder may hold only some of the store's files.
    const isInStore = STORE_HOST.test(address) || [file, `${file}.json`].some((name) => name in expected);
    if (isInStore && !ownIds.has(address)) standIns.add(uri);
    return value;
  });
  return standIns;
}

const complaints = new Map();

/** Ajv's first complaint, or null. */
function complaintOf(text) {
  if (complaints.has(text)) return complaints.get(text);
  try {
    const schema = JSON.parse(text);
    const ajv = strictAjv(schema.$schema);
    for (const uri of standInsFor(schema, ajv)) ajv.addSchema({}, uri);
    ajv.compile(schema);
    complaints.set(text, null);
  } catch (error) {
    complaints.set(text, error.message);
  }
  return complaints.get(text);
}

withLintedCopy(["--preset", "schemastore"], (_, refusals) => {
  const wrong = names.filter((name) => refusals.has(name) !== (expected[name] !== null));
  for (const name of wrong)
    console.log(`     ${name}: ${expected[name] ?? `only we say: ${refusals.get(name).description}`}`);
  const agreeing = names.length - wrong.length;
  conclude(agreeing / names.length >= LEAST_AGREEMENT, `${agreeing} of ${names.length} files get Ajv's verdict`);
});

for (const flags of [
  "--preset recommended --fix",
  "--preset schemastore --fix",
  "--preset schemastore --fix --unsafe",
]) {
  withLintedCopy(flags.split(" "), (folder) => {
    const changed = names.filter((name) => read(folder, name) !== read(originals, name));
    const passes = (name) => complaintOf(read(folder, name)) === null;
    const mended = changed.filter((name) => expected[name] !== null && passes(name));
    console.log(`     ${flags}: ${mended.length} of the ${refused.length} refused files now pass`);
    const passed = changed.filter((name) => expected[name] === null);
    const broken = passed.filter((name) => !passes(name));
    for (const name of broken) console.log(`     ${name}: ${complaintOf(read(folder, name))}`);
    conclude(
      broken.length === 0,
      `${flags}: ${broken.length} of the ${passed.length} changed files that passed now fail`,
    );
  });
}

const failed = outcomes.filter((isMet) => !isMet).length;
console.log(`${outcomes.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

// Fixes a copy of SchemaStore's schemas with the default preset, and another with `sourcemeta`. Fails if Ajv changes its
// verdict on a test file or a mutation of one, if documentation is lost, or if the default fixes too little or too much.
// Usage: node scripts/checks/fix-schemastore.js <folder that holds corpus/schemastore and tools/verdicts.mjs> [preset]...
import { spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { fixCopy, PROJECT, scratchFolder, textsIn } from "./support/fixing.js";
import { mutationsOf } from "./support/mutations.js";
import { samplesOf } from "./support/store-tests.js";
import { Tally, verdictFault, verdictsBy } from "./support/tally.js";

const LEAST_FILES = 1 / 3;
const MOST_LINES = 0.05;
const MUTATIONS_PER_SCHEMA = 200;

if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore and tools/verdicts.mjs");
process.env.MODULES_FROM ??= PROJECT;
const { ajvValidator, readData } = await import(
  pathToFileURL(path.resolve(process.argv[2], "tools/verdicts.mjs")).href
);
const store = path.resolve(process.argv[2], "corpus/schemastore/src");
const original = path.join(store, "schemas/json");

/** Every title and description, bar outer white space and final periods, and the place of every definition. */
function keepsakesOf(value, pointer = "", found = new Set()) {
  if (typeof value !== "object" || value === null) return found;
  for (const [key, member] of Object.entries(value)) {
    const isProse = (key === "title" || key === "description") && typeof member === "string";
    if (isProse) found.add(`the ${key} ${JSON.stringify(member.replace(/[\s.]+$/, "").trimStart())}`);
    if (/(?<!\/properties)\/(definitions|\$defs)$/.test(pointer)) found.add(`the definition ${pointer}/${key}`);
    keepsakesOf(member, `${pointer}/${key}`, found);
  }
  return found;
}

/** For each file, the larger of its added and its removed lines. */
function changedLines(copy) {
  const { stdout } = spawnSync("git", ["diff", "--no-index", "--numstat", original, copy], { encoding: "utf8" });
  const counts = [...stdout.matchAll(/^(\d+)\t(\d+)\t/gm)];
  if (counts.length === 0) throw new Error("`git diff` shows no change");
  return counts.reduce((sum, [, added, removed]) => sum + Math.max(added, removed), 0);
}

const scratch = scratchFolder();
const tally = new Tally();
const originals = textsIn(original);
const percent = (share) => `${(100 * share).toFixed(1)}%`;

const presets = process.argv.length > 3 ? process.argv.slice(3) : ["recommended", "sourcemeta"];
const runs = presets.map((preset) => {
  const copy = path.join(scratch, preset);
  const { texts, notes, unsettled } = fixCopy(
    original,
    copy,
    preset === "recommended" ? ["."] : ["--preset", preset, "."],
  );
  tally.record(preset, [...notes, ...unsettled.map((name) => `a second fix changes ${name}`)]);
  const rewritten = [...originals].filter(([name, text]) => texts.get(name) !== text);
  const lines = rewritten.reduce((sum, [, text]) => sum + text.split("\n").length, 0);
  const [ofFiles, ofLines] = [rewritten.length / originals.size, changedLines(copy) / lines];
  console.log(
    `${preset}: ${rewritten.length} of ${originals.size} files rewritten (${percent(ofFiles)}), and ${percent(ofLines)} of their lines`,
  );
  if (preset === "recommended") {
    tally.record(preset, [
      ofFiles < LEAST_FILES && `fewer than ${percent(LEAST_FILES)} of the files were rewritten`,
      ofLines > MOST_LINES && `more than ${percent(MOST_LINES)} of their lines were rewritten`,
    ]);
  }
  return { preset, copy, texts };
});

const counts = { schemas: 0, compiled: 0, testFiles: 0, mutations: 0, accepted: 0 };
for (const [name, text] of originals) {
  const usesOtherFiles = /"\$ref"\s*:\s*"[^#]/.test(text);
  const affected = runs.filter(({ texts }) => usesOtherFiles || texts.get(name) !== text);
  if (affected.length === 0) continue;
  const schema = readData(path.join(original, name));
  const samples = samplesOf(store, name, readData);
  const mutations = mutationsOf(samples.length > 0 ? samples : [{}], schema, MUTATIONS_PER_SCHEMA);
  const instances = [...samples, ...mutations];
  const verdictsIn = (folder) => verdictsBy(() => ajvValidator(folder, name), instances);
  const before = await verdictsIn(original);
  const keepsakes = [...keepsakesOf(schema)];
  for (const { preset, copy } of affected) {
    const kept = keepsakesOf(readData(path.join(copy, name)));
    tally.record(`${preset}: ${name}`, [
      before && verdictFault("Ajv", instances, before, await verdictsIn(copy)),
      ...keepsakes.filter((keepsake) => !kept.has(keepsake)).map((keepsake) => `${keepsake} is lost`),
    ]);
  }
  counts.schemas++;
  if (!before) continue;
  counts.compiled++;
  counts.testFiles += samples.length;
  counts.mutations += mutations.length;
  counts.accepted += before.filter(Boolean).length;
}
console.log(
  `Ajv compiles ${counts.compiled} of the ${counts.schemas} schemas that a fix can affect. It judged ${counts.testFiles} ` +
    `test files and ${counts.mutations} mutations, and accepts ${percent(counts.accepted / (counts.testFiles + counts.mutations))}`,
);
tally.record("Ajv", [counts.compiled < 0.9 * counts.schemas && "it compiles too few schemas to judge the fixes"]);
tally.finish();

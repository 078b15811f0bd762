// Upgrades a copy of SchemaStore's schemas with `--reading ajv`. Fails if Ajv no longer compiles one, changes its verdict
// on a test file or a mutation of one, if a second upgrade changes anything, or if more than 2% are refused.
// Usage: node scripts/checks/upgrade-schemastore.js <folder that holds corpus/schemastore and tools/verdicts.mjs>
import path from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT, scratchFolder, textsIn, writableCopy } from "./support/fixing.js";
import { mutationsOf } from "./support/mutations.js";
import { samplesOf } from "./support/store-tests.js";
import { Tally, verdictFault, verdictsBy } from "./support/tally.js";
import { upgradeInPlace } from "./support/upgrading.js";

const MOST_REFUSED = 0.02;
const MUTATIONS_PER_SCHEMA = 200;

if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore and tools/verdicts.mjs");
process.env.MODULES_FROM ??= PROJECT;
const { ajvValidator, readData } = await import(
  pathToFileURL(path.resolve(process.argv[2], "tools/verdicts.mjs")).href
);
const store = path.resolve(process.argv[2], "corpus/schemastore/src");
const original = path.join(store, "schemas/json");
const copy = path.join(scratchFolder(), "json");
const tally = new Tally();

writableCopy(original, copy);
const names = [...textsIn(original).keys()];
const { refused, upgraded, unsettled } = upgradeInPlace(copy, names, ["--reading", "ajv"]);
for (const [name, reason] of refused) console.log(`refused ${name}: ${reason}`);
tally.record("the corpus", [
  refused.size > MOST_REFUSED * names.length && "too many are refused",
  ...unsettled.map((name) => `a second upgrade changes ${name}`),
]);

const counts = { compiled: 0, testFiles: 0, mutations: 0 };
for (const name of upgraded.map((file) => path.basename(file))) {
  const samples = samplesOf(store, name, readData);
  const schema = readData(path.join(original, name));
  const mutations = mutationsOf(samples.length > 0 ? samples : [{}], schema, MUTATIONS_PER_SCHEMA);
  const instances = [...samples, ...mutations];
  const before = await verdictsBy(() => ajvValidator(original, name), instances);
  if (!before) continue;
  const after = await verdictsBy(() => ajvValidator(copy, name), instances);
  tally.record(name, [verdictFault("Ajv", instances, before, after)]);
  counts.compiled++;
  counts.testFiles += samples.length;
  counts.mutations += mutations.length;
}
console.log(
  `Of ${names.length} schemas, ${upgraded.length} are upgraded and ${refused.size} refused. Ajv compiled ` +
    `${counts.compiled} of the upgraded before, and judged ${counts.testFiles} test files and ${counts.mutations} mutations`,
);
tally.record("Ajv", [counts.compiled < 0.9 * upgraded.length && "it compiles too few schemas to judge the upgrade"]);
tally.finish();

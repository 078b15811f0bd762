// Fixes every schema of the official JSON Schema test suite, and its remotes, with `--preset sourcemeta`. Fails if Ajv
// or Hyperjump changes a verdict, a metaschema newly refuses a schema, a second fix changes it, or too few are rewritten.
// Usage: node scripts/checks/fix-test-suite.js <folder that holds corpus/test-suite>
import path from "node:path";
import { fixCopy, scratchFolder } from "./support/fixing.js";
import { Tally, verdictFault } from "./support/tally.js";
import { casesOf, DIALECTS, opinionsOn, REMOTE, remotesOf, writeAll } from "./support/test-suite.js";

const LEAST_REWRITTEN = 200;
if (!process.argv[2]) throw new Error("give the folder that holds corpus/test-suite");
const suite = path.resolve(process.argv[2], "corpus/test-suite");

const scratch = scratchFolder();
const tally = new Tally();
let allRewritten = 0;
for (const [folder, dialect] of Object.entries(DIALECTS)) {
  const [cases, remotes] = [casesOf(suite, folder), remotesOf(suite, folder)];
  const resolve = Object.fromEntries(remotes.map(([name]) => [REMOTE + name, `./remotes/${name}`]));
  const originals = new Map([
    ...cases.map(({ name, text }) => [name, text]),
    ...remotes.map(([name, text]) => [`remotes/${name}`, text]),
  ]);
  const original = path.join(scratch, folder);
  writeAll(original, [...originals, ["jsonschema.json", JSON.stringify({ resolve, defaultDialect: dialect })]]);
  // A folder walk would pass over the schemas that look like data.
  const { texts, notes, unsettled } = fixCopy(original, `${original}-fixed`, [
    "--preset",
    "sourcemeta",
    ...originals.keys(),
  ]);
  tally.record(folder, [...notes, ...unsettled.map((name) => `a second fix changes ${name}`)]);

  const rewritten = cases.filter(({ name, text }) => texts.get(name) !== text);
  const affected = cases.filter(({ name, text }) => texts.get(name) !== text || text.includes(REMOTE));
  const [before, after] = [await opinionsOn(affected, originals, dialect), await opinionsOn(affected, texts, dialect)];
  for (const [at, { title, instances }] of affected.entries()) {
    tally.record(title, [
      ...["Ajv", "Hyperjump"].map((by) => verdictFault(by, instances, before[at][by], after[at][by])),
      before[at].isValid && !after[at].isValid && "it no longer passes its metaschema",
    ]);
  }
  const loadedBy = (by) => `${by} loads ${before.filter((opinion) => opinion[by]).length}`;
  console.log(
    `${folder}: ${rewritten.length} of ${cases.length} schemas rewritten; of the ${affected.length} that are rewritten ` +
      `or use a remote, ${loadedBy("Ajv")} and ${loadedBy("Hyperjump")}`,
  );
  const unjudged = before.filter(({ Ajv, Hyperjump }) => !Ajv && !Hyperjump).length;
  tally.record(folder, [unjudged > affected.length / 20 && `neither validator loads ${unjudged} schemas`]);
  allRewritten += rewritten.length;
}
console.log(`${allRewritten} schemas rewritten in all`);
tally.record("the suite", [allRewritten < LEAST_REWRITTEN && `fewer than ${LEAST_REWRITTEN} schemas were rewritten`]);
tally.finish();

// Upgrades every schema of the official test suite, and its remotes, to each later dialect with `--reading spec`. Fails if
// Hyperjump then gives a wrong verdict, the metaschema refuses a result, or more than 2% are refused.
// Usage: node scripts/checks/upgrade-test-suite.js <folder that holds corpus/test-suite>
import path from "node:path";
import { scratchFolder, textsIn } from "./support/fixing.js";
import { Tally, verdictFault } from "./support/tally.js";
import { casesOf, DIALECTS, opinionsOn, REMOTE, remotesOf, writeAll } from "./support/test-suite.js";
import { upgradeInPlace } from "./support/upgrading.js";

const MOST_REFUSED = 0.02;
if (!process.argv[2]) throw new Error("give the folder that holds corpus/test-suite");
const suite = path.resolve(process.argv[2], "corpus/test-suite");

/** The suite's verdicts count. Where Hyperjump has them all on the old schema, so do its verdicts on the probes. */
function faultOf({ instances, expected }, before, after) {
  if (before && expected.every((verdict, at) => verdict === before[at]))
    return verdictFault("Hyperjump", instances, before, after);
  const isOldMistake = (verdict, at) => before !== undefined && before[at] !== verdict && before[at] === after?.[at];
  const wanted = expected.map((verdict, at) => (isOldMistake(verdict, at) ? undefined : verdict));
  return (before || after) && verdictFault("The suite", instances, wanted, after);
}

const scratch = scratchFolder();
const tally = new Tally();
const counts = { upgrades: 0, refused: 0, unjudged: 0 };
const folders = Object.keys(DIALECTS);
for (const [at, folder] of folders.slice(0, -1).entries()) {
  const [cases, remotes] = [casesOf(suite, folder), remotesOf(suite, folder)];
  const resolve = Object.fromEntries(remotes.map(([name]) => [REMOTE + name, `./remotes/${name}`]));
  const originals = new Map([
    ...cases.map(({ name, text }) => [name, text]),
    ...remotes.map(([name, text]) => [`remotes/${name}`, text]),
  ]);
  const before = await opinionsOn(cases, originals, DIALECTS[folder], { asksAjv: false });
  for (const later of folders.slice(at + 1)) {
    const [copy, to] = [path.join(scratch, `${folder}-${later}`), later.replace("draft20", "20")];
    writeAll(copy, [...originals, ["jsonschema.json", JSON.stringify({ resolve, defaultDialect: DIALECTS[folder] })]]);
    const { refused, unsettled } = upgradeInPlace(copy, [...originals.keys()], ["--to", to, "--reading", "spec"]);
    tally.record(
      `${folder} to ${to}`,
      unsettled.map((name) => `a second upgrade changes ${name}`),
    );
    const after = await opinionsOn(cases, textsIn(copy), DIALECTS[folder], { asksAjv: false, meta: DIALECTS[later] });
    for (const [index, one] of cases.entries()) {
      const subject = `${one.title}, to ${to}`;
      counts.upgrades++;
      if (refused.has(one.name)) {
        counts.refused++;
        console.log(`refused ${subject}: ${refused.get(one.name)}`);
        continue;
      }
      if (!before[index].Hyperjump && !after[index].Hyperjump) counts.unjudged++;
      tally.record(subject, [
        faultOf(one, before[index].Hyperjump, after[index].Hyperjump),
        !after[index].isValid && "it fails the new metaschema",
      ]);
    }
  }
}
console.log(
  `${counts.refused} of ${counts.upgrades} upgrades are refused. Hyperjump loads neither side of ${counts.unjudged}`,
);
tally.record("the suite", [
  counts.refused > MOST_REFUSED * counts.upgrades && "too many are refused",
  counts.unjudged > MOST_REFUSED * counts.upgrades && "too many have no judge",
]);
tally.finish();

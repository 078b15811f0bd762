// Times what a run spends on finding its schemas and their settings. docs/performance.md has the method.
// Usage: node bench/monorepo.js [--rounds N] [--only search|changed|entries] [folder that holds corpus/schemastore]
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { writeChartRepository } from "./chart-repository.js";
import { interleave, measureWhole, median, scratch } from "./measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" }, only: { type: "string", multiple: true } },
});
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const corpus = path.resolve(positionals[0] ?? here("../../shared"), "corpus/schemastore/src/schemas/json");
const rounds = 3 * Number(values.rounds);

const output = () => fs.readFileSync(path.join(scratch, "output.txt"), "utf8");

/** Two command lines, each with its folder. They must print the same report, unless `mayDiffer`. */
function ratioOf(label, runs, mayDiffer = false) {
  const reports = [];
  const contenders = runs.map(([folder, ...args], at) => () => {
    const result = measureWhole([process.execPath, here("../dist/bin.js"), ...args], folder);
    reports[at] = output();
    return result;
  });
  const [one, other] = interleave(rounds, contenders).map(({ seconds }) => 1000 * seconds);
  if (!mayDiffer && reports[0] !== reports[1]) throw new Error(`${label}: the two reports differ`);
  console.log(`  ${label}: ${one.toFixed(0)} ms against ${other.toFixed(0)} ms, ${(one / other).toFixed(2)}×`);
  return one / other;
}

function verdict(ratio, most) {
  console.log(`  ${ratio.toFixed(2)}× (at most ${most}×: ${ratio <= most ? "met" : "MISSED"})`);
  if (ratio > most) process.exitCode = 1;
}

let written;
function repositories() {
  return (written ??= [false, true].map((isBare) => {
    const root = path.join(scratch, isBare ? "bare" : "charts");
    const label = `${isBare ? "without" : "with"} Git and a configuration`;
    return { root, label, schemas: writeChartRepository(root, { isBare }) };
  }));
}

function search() {
  console.log("lint in a repository of Helm charts, against naming its schemas");
  const ratios = repositories().map(({ root, label, schemas }) =>
    ratioOf(label, [
      [root, "lint"],
      [root, "lint", ...schemas],
    ]),
  );
  verdict(Math.max(...ratios), 2);
}

const changedRuns = (root, file) => [
  [root, "lint", "--changed", file],
  [root, "lint", file],
];

function changed() {
  console.log("lint --changed of one schema in that repository, against naming it");
  const ratios = repositories().map(({ root, label, schemas }) => ratioOf(label, changedRuns(root, schemas[3])));
  verdict(Math.max(...ratios), 2);

  console.log("the same in the corpus, for the five files nearest to 20 KB");
  const copy = path.join(scratch, "corpus");
  fs.mkdirSync(copy);
  const names = fs.readdirSync(corpus);
  for (const name of names) fs.writeFileSync(path.join(copy, name), fs.readFileSync(path.join(corpus, name)));
  const distance = (name) => Math.abs(fs.statSync(path.join(copy, name)).size - 20_000);
  const files = names.toSorted((a, b) => distance(a) - distance(b)).slice(0, 5);
  // The other schemas may resolve a reference, or use a definition.
  verdict(median(files.map((name) => ratioOf(name, changedRuns(copy, name), true))), 2);
}

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const patternFor = (at, ending) =>
  [`services/s${at}/file${at}.${ending}`, `services/s${at}/*.${ending}`, `**/file${at}.${ending}`][at % 3];
const schemaOf = (properties) => ({ $schema: "http://json-schema.org/draft-07/schema#", type: "object", properties });
const untidy = (count) => schemaOf(Object.fromEntries(times(count, (at) => [`p${at}`, { type: ["string"] }])));
const [rule, reason] = ["single_type_array", "Generated."];

/** Each has a command, and the files of a project with so many entries. Each entry is used. */
const PROJECTS = {
  "suppressions in one schema": (count) => [
    "lint",
    { "a.json": untidy(count) },
    {
      lint: { suppressions: times(count, (at) => ({ rule, files: "a.json", pointer: `/properties/p${at}`, reason })) },
    },
  ],
  "suppressions, ten for each schema": (count) => [
    "lint",
    Object.fromEntries(times(count / 10, (at) => [`services/s${at}/file${at}.json`, untidy(10)])),
    {
      lint: {
        suppressions: times(count, (at) => {
          return { rule, files: patternFor(Math.floor(at / 10), "json"), pointer: `/properties/p${at % 10}`, reason };
        }),
      },
    },
  ],
  "associations, one for each data file": (count) => [
    "check",
    {
      "a.json": untidy(1),
      ...Object.fromEntries(times(count, (at) => [`services/s${at}/file${at}.json`, { p0: "" }])),
    },
    { check: { associations: times(count, (at) => ({ files: patternFor(at, "json"), schema: "a.json" })) } },
  ],
  "associations, over 1,000 data files": (count) => {
    const [command, files] = PROJECTS["associations, one for each data file"](1000);
    return [command, files, PROJECTS["associations, one for each data file"](count)[2]];
  },
};

function entries() {
  console.log("10,000 entries of a configuration, against 1,000");
  const ratios = Object.entries(PROJECTS).map(([label, project], index) => {
    const runs = [10_000, 1000].map((count) => {
      const root = path.join(scratch, `entries-${index}-${count}`);
      const [command, files, configuration] = project(count);
      for (const [name, value] of Object.entries({ ...files, "jsonschema.json": configuration })) {
        fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
        fs.writeFileSync(path.join(root, name), JSON.stringify(value, undefined, 2));
      }
      return [root, command];
    });
    return ratioOf(label, runs, true);
  });
  verdict(Math.max(...ratios), 10);
}

for (const [name, run] of Object.entries({ search, changed, entries })) if (values.only?.includes(name) ?? true) run();

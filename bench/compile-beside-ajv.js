// Times the validators of `compile` beside Ajv's on SchemaStore's test files, once both are compiled and warm.
// Formats are asserted by neither, as their checks differ. The times are of the CPU.
// Usage: node bench/compile-beside-ajv.js <folder that holds corpus/schemastore> [take every nth schema]
import path from "node:path";
import { compile } from "../dist/library/index.js";
import { compileWithAjv, read, suitesIn } from "./store.js";

const CALLS = 300;
if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore");
const suites = suitesIn(path.resolve(process.argv[2], "corpus/schemastore/src"));
const inputOf = (file) => ({ name: path.basename(file), value: read(file) });

function microsecondsOf(isValid, values) {
  const start = process.cpuUsage();
  for (let call = 0; call < CALLS; call++) for (const value of values) isValid(value);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / CALLS;
}

/** The best of three rounds, of which the first warms up. */
const bestOf = (isValid, values) => Math.min(...[1, 2, 3].map(() => microsecondsOf(isValid, values)));

const rows = [];
for (const suite of suites.filter((_, at) => at % Number(process.argv[3] ?? 1) === 0)) {
  try {
    const theirs = compileWithAjv(suite, { validateFormats: false });
    const { isValid } = await compile(inputOf(suite.file), { references: suite.others.map(inputOf) });
    const values = suite.examples.map(([file]) => JSON.parse(JSON.stringify(read(file))));
    rows.push({ files: values.length, ours: bestOf(isValid, values), ajv: bestOf(theirs, values) });
  } catch (error) {
    console.error(`${suite.name} is left out: ${error.message}`);
  }
}

const sum = (key) => rows.reduce((total, row) => total + row[key], 0);
const ratios = rows.map(({ ours, ajv }) => ours / ajv).sort((a, b) => a - b);
const ratioAt = (share) => ratios[Math.floor(ratios.length * share)].toFixed(1);
const each = (key) => `${(sum(key) / sum("files")).toFixed(1)} µs`;
const ratio = sum("ours") / sum("ajv");
console.log(`${sum("files")} files of ${rows.length} schemas: ${each("ours")} a file, Ajv ${each("ajv")}`);
console.log(`by schema, the median ratio is ${ratioAt(0.5)}, and nine in ten are below ${ratioAt(0.9)}`);
console.log(`a compiled validator takes ${ratio.toFixed(2)} times as long as Ajv's`);
process.exitCode = ratio <= 10 ? 0 : 1;

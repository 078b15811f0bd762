// Times `test` on a SchemaStore checkout beside Ajv doing the same: whole processes, interleaved, medians.
// Usage: node bench/test-beside-ajv.js <folder that holds corpus/schemastore> [rounds]
import { spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore");
const store = path.resolve(process.argv[2], "corpus/schemastore/src");
const rounds = Number(process.argv[3] ?? 3);
const here = (file) => fileURLToPath(new URL(file, import.meta.url));

const ours = { name: "jsonschema test", args: [here("../dist/bin.js"), "test", store], seconds: [] };
const ajv = { name: "Ajv", args: [here("ajv-store-tests.js"), store], seconds: [] };
for (let round = 0; round < rounds; round++) {
  for (const contender of [ours, ajv]) {
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, contender.args, { encoding: "utf8", maxBuffer: 2 ** 28 });
    contender.seconds.push((performance.now() - start) / 1000);
    contender.summary = /^[1-9]\d* tests, .*$/m.exec(stdout)?.[0];
    if (!contender.summary) throw new Error(`${contender.name} didn't finish: ${stderr}`);
  }
}

const median = ({ seconds }) => seconds.toSorted((a, b) => a - b)[Math.floor(seconds.length / 2)];
for (const contender of [ours, ajv])
  console.log(`${contender.name}: ${median(contender).toFixed(2)} s (${contender.summary})`);
const ratio = median(ours) / median(ajv);
console.log(`test takes ${ratio.toFixed(2)} times as long as Ajv`);
process.exitCode = ratio <= 1 ? 0 : 1;

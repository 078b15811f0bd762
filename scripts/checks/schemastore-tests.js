// Runs `test` on a SchemaStore checkout, and fails unless at least 97% of the files get the verdict of their folder.
// Usage: node scripts/checks/schemastore-tests.js <folder that holds corpus/schemastore>
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const LEAST_AGREEMENT = 0.97;
const bin = fileURLToPath(new URL("../../dist/bin.js", import.meta.url));
if (!process.argv[2]) throw new Error("give the folder that holds corpus/schemastore");
const store = path.resolve(process.argv[2], "corpus/schemastore/src");

const files = ["test", "negative_test"]
  .flatMap((folder) =>
    fs.readdirSync(path.join(store, folder), { recursive: true }).map((name) => path.join(store, folder, name)),
  )
  .filter((file) => fs.statSync(file).isFile());
const run = spawnSync(process.execPath, [bin, "test", "--json"], { cwd: store, encoding: "utf8", maxBuffer: 2 ** 28 });
const results = new Map(JSON.parse(run.stdout).results.tests.map((test) => [test.filePath, test]));

function causeOf(test) {
  if (!test) return "not found";
  if (test.status === "skipped") return "listed in skiptest";
  if (/not fetched|no such file/.test(test.message)) return "a referenced schema is not in the checkout";
  if (!test.trace) return "valid, though it should fail";
  return `refused: ${/\[(\S+)\]\n/.exec(test.trace)?.[1]}`;
}

const disagreements = files.filter((file) => results.get(fs.realpathSync(file))?.status !== "passed");
const byCause = new Map();
for (const file of disagreements) {
  const cause = causeOf(results.get(fs.realpathSync(file)));
  byCause.set(cause, [...(byCause.get(cause) ?? []), path.basename(path.dirname(file))]);
}
for (const [cause, schemas] of byCause)
  console.log(`${schemas.length} × ${cause} (${[...new Set(schemas)].join(", ")})`);

const agreeing = files.length - disagreements.length;
const isEnough = files.length > 0 && agreeing / files.length >= LEAST_AGREEMENT;
console.log(
  `${agreeing} of ${files.length} files agree with their folder: ${((100 * agreeing) / files.length).toFixed(1)}%`,
);
console.log(`${Number(isEnough)} passed, ${Number(!isEnough)} failed`);
process.exitCode = isEnough ? 0 : 1;

// Holds SchemaStore in one Analysis, as a language server would. After an edit to each file the results must equal a
// fresh run's, an edit must cost about one lint of its file, and memory must stay level.
// Usage: node --expose-gc scripts/checks/analysis.js <folder that holds corpus/schemastore> [number of edits]
import assert from "node:assert/strict";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { textsIn } from "./support/fixing.js";
import { importSource } from "./support/source.js";

if (!process.argv[2] || !globalThis.gc) throw new Error("give --expose-gc, and the folder that holds the corpus");
const folder = path.resolve(process.argv[2], "corpus/schemastore/src/schemas/json");
const edits = Number(process.argv[3] ?? 600);
const { Analysis, builtInRules, lintFiles, Selection, timebox } = await importSource([
  "src/engine/index",
  "src/node/timebox",
  "rules/index",
]);

const host = { timebox };
const selection = new Selection(builtInRules);
const inputs = [...textsIn(folder)].map(([name, text]) => {
  return { uri: pathToFileURL(path.join(folder, name)).href, name, format: "json", text, selection };
});
const analysis = new Analysis({ host });
for (const input of inputs) analysis.set(input);
await analysis.outdated();

const findingsOf = ({ diagnostics }) =>
  diagnostics.map(({ kind, path, message, fixable }) => [kind.id, path, message, fixable]);
const fresh = await lintFiles(inputs, { host });
for (const input of inputs) analysis.set({ ...input });
for (const result of fresh) {
  assert.deepEqual(findingsOf(await analysis.resultOf(result.input.uri)), findingsOf(result), result.input.name);
}

/** What typing does: most edits change a word, some an address, a pattern, or whether the text parses. */
function edited({ text }, count) {
  const kinds = [
    `"$comment": "${count}",`,
    `"pattern": "^${count}",`,
    `"not": { "$ref": "${count}.json" },`,
    `"${count}`,
  ];
  return text.replace("{", `{ ${kinds[count % 8] ?? kinds[0]}`);
}

async function cpuMsOf(times, work) {
  const start = process.cpuUsage();
  for (let count = 0; count < times; count++) await work(count);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 / times;
}

function heapMb() {
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

const nearest100Kb = (among) =>
  among.toSorted((a, b) => Math.abs(a.text.length - 1e5) - Math.abs(b.text.length - 1e5))[0];
const refersToOthers = ({ text }) => /"\$ref": "[^#"]/.test(text);
for (const input of [nearest100Kb(inputs), nearest100Kb(inputs.filter(refersToOthers))]) {
  const edit = (count) => {
    analysis.set({ ...input, text: edited(input, count) });
    return analysis.resultOf(input.uri);
  };
  await cpuMsOf(48, edit);
  const alone = await cpuMsOf(48, (count) => lintFiles([{ ...input, text: edited(input, count) }], { host }));
  const before = heapMb();
  const inWorkspace = await cpuMsOf(edits, edit);
  const growth = heapMb() - before;
  const ratio = inWorkspace / alone;
  console.log(
    `${input.name} (${Math.round(input.text.length / 1000)} KB, one of ${inputs.length}): an edit takes`,
    `${inWorkspace.toFixed(1)} ms of CPU, ${ratio.toFixed(2)} times a lint of the file alone;`,
    `the heap of ${before.toFixed(0)} MB grew by ${growth.toFixed(1)} MB over ${edits} edits`,
  );
  assert.ok(ratio < 5, "an edit costs far more than a lint of its file");
  assert.ok(growth < 5, "memory grows with the number of edits");
}

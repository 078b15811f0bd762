// Times the language server's answer to an edit, in a workspace of all SchemaStore, beside `lint` on the same file.
// docs/performance.md has the method. Usage: node bench/editor.js [--edits N] [folder that holds corpus/schemastore]
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { createMessageConnection } from "vscode-languageserver-protocol/node";
import { measureWhole, median, scratch } from "./measure.js";

const ROUNDS = 10;
const MOST = { ratio: 0.2, heapGrowth: 0.05 };

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { edits: { type: "string", default: "5000" } },
});
const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const folder = path.resolve(positionals[0] ?? here("../../shared"), "corpus/schemastore");
const schemas = path.join(folder, "src/schemas/json");
const distance = (name) => Math.abs(fs.statSync(path.join(schemas, name)).size - 100_000);
const file = path.join(schemas, fs.readdirSync(schemas).toSorted((a, b) => distance(a) - distance(b))[0]);
const uri = pathToFileURL(file).href;

const probe = path.join(scratch, "probe.cjs");
fs.writeFileSync(probe, `process.on("message", () => (gc(), process.send(process.memoryUsage())));`);
const server = spawn(process.execPath, ["--expose-gc", "--require", probe, here("../dist/bin.js"), "lsp"], {
  stdio: ["pipe", "pipe", "inherit", "ipc"],
  env: { PATH: process.env.PATH },
});
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();

async function megabytes() {
  server.send("");
  const [{ heapUsed, rss }] = await once(server, "message");
  return { heap: heapUsed / 2 ** 20, resident: rss / 2 ** 20 };
}

/** The milliseconds from a notification to the diagnostics that are pushed for its version. */
async function answerTo(method, params) {
  const start = performance.now();
  const answer = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  await connection.sendNotification(method, params);
  const { version, diagnostics } = await answer;
  if (version !== params.textDocument.version) throw new Error(`version ${version} was answered instead`);
  return { ms: performance.now() - start, diagnostics };
}

let [version, typed] = [1, ""];
/** Each edit writes another unknown keyword, with a slip in it, at the start of the second line. */
async function edit() {
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: typed.length } };
  typed = `"minLenght": ${++version},`;
  const params = { textDocument: { uri, version }, contentChanges: [{ range, text: typed }] };
  const { ms, diagnostics } = await answerTo("textDocument/didChange", params);
  if (!diagnostics.some(({ code }) => code === "misspelt_keyword")) throw new Error("the slip was not found");
  return ms;
}

await connection.sendRequest("initialize", { rootUri: pathToFileURL(folder).href, capabilities: {} });
await connection.sendNotification("initialized", {});
const textDocument = { uri, version, languageId: "json", text: fs.readFileSync(file, "utf8") };
const first = await answerTo("textDocument/didOpen", { textDocument });

const [editMs, lintMs, memory] = [[], [], []];
for (let round = 0; round < ROUNDS; round++) {
  for (let count = 0; count < Number(values.edits) / ROUNDS; count++) editMs.push(await edit());
  lintMs.push(1000 * measureWhole([process.execPath, here("../dist/bin.js"), "lint", file], folder).seconds);
  memory.push(await megabytes());
}
server.kill();

const ratio = median(editMs) / median(lintMs);
const growth = memory.at(-1).heap / memory[0].heap - 1;
const verdict = (value, most) => `(at most ${most}: ${value <= most ? "met" : "MISSED"})`;
const sizes = (key) => memory.map((one) => one[key].toFixed(0)).join(" ");
console.log(
  `${path.basename(file)}, ${Math.round(textDocument.text.length / 1000)} KB; the first answer took ${first.ms.toFixed(0)} ms`,
);
console.log(
  `an edit ${median(editMs).toFixed(1)} ms, lint ${median(lintMs).toFixed(0)} ms: ${ratio.toFixed(2)} ${verdict(ratio, MOST.ratio)}`,
);
console.log(`MB after each tenth of ${editMs.length} edits: heap ${sizes("heap")}; resident ${sizes("resident")}`);
console.log(`the heap grew by a share of ${growth.toFixed(3)} ${verdict(growth, MOST.heapGrowth)}`);
if (ratio > MOST.ratio || growth > MOST.heapGrowth) process.exitCode = 1;

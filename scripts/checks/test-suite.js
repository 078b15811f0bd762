// Runs the official JSON Schema test suite, required and optional, through `validate` and through `compile`.
// Usage: node scripts/checks/test-suite.js <folder that holds corpus/test-suite>
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import * as esbuild from "esbuild";
import { indexRules } from "../index-rules.js";

const DIALECTS = {
  draft4: "draft-04",
  draft6: "draft-06",
  draft7: "draft-07",
  "draft2019-09": "2019-09",
  "draft2020-12": "2020-12",
};
/** Optional behaviour that we don't have: old `dependencies` in new drafts, asserted content, 1.0 as no integer. */
const DECLINED = new Set(["dependencies-compatibility.json", "content.json", "zeroTerminatedFloats.json"]);
const REMOTE = "http://localhost:1234/";
const root = fileURLToPath(new URL("../..", import.meta.url));
if (!process.argv[2]) throw new Error("give the folder that holds corpus/test-suite");
const suite = path.resolve(process.argv[2], "corpus/test-suite");
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-"));

/** The command line runs in this process, since starting one for each of 1,500 schemas would take minutes. */
async function loadProduct() {
  indexRules();
  const modules = ["cli/main", "json/index", "library/validate", "syntax/index"];
  const contents = modules.map((name) => `export * from "./src/${name}.ts";`).join("\n");
  const outfile = path.join(scratch, "dist", "product.mjs");
  fs.symlinkSync(path.join(root, "node_modules"), path.join(scratch, "node_modules"), "junction");
  const stdin = { contents, resolveDir: root };
  await esbuild.build({ stdin, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  return import(pathToFileURL(outfile).href);
}

const product = await loadProduct();
const read = (file) => product.jsonSyntax.parse(fs.readFileSync(file, "utf8")).value;
const remotes = fs
  .readdirSync(path.join(suite, "remotes"), { recursive: true })
  .filter((name) => name.endsWith(".json"))
  .map((name) => [REMOTE + name.replaceAll(path.sep, "/"), path.join(suite, "remotes", name)]);
fs.writeFileSync(path.join(scratch, "jsonschema.json"), JSON.stringify({ resolve: Object.fromEntries(remotes) }));

async function byCommand({ schema, tests }, dialect, flags) {
  fs.writeFileSync(path.join(scratch, "schema.json"), product.stringify(schema));
  fs.writeFileSync(path.join(scratch, "data.jsonl"), tests.map(({ data }) => product.stringify(data)).join("\n"));
  let stdout = "";
  const io = { cwd: scratch, env: {}, stdout: { write: (text) => (stdout += text) }, stderr: process.stderr };
  await product.main(["validate", "schema.json", "data.jsonl", "-C", scratch, "-d", dialect, "--json", ...flags], io);
  return stdout.split(/^(?=\{)/m).map((document) => JSON.parse(document).valid);
}

const references = remotes.map(([name, file]) => ({ name, text: fs.readFileSync(file, "utf8") }));

async function byCompile({ schema, tests }, defaultDialect, assertFormats) {
  const { isValid } = await product.compile(
    { text: product.stringify(schema) },
    { references, defaultDialect, assertFormats },
  );
  return tests.map(({ data }) => isValid(data));
}

const isOptional = (name) => name.startsWith("optional");
const filesOf = (folder) =>
  fs
    .readdirSync(path.join(suite, "tests", folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".json") && !(isOptional(name) && DECLINED.has(path.basename(name))));

const counts = { passed: 0, failed: 0, optional: 0 };
try {
  for (const [folder, dialect] of Object.entries(DIALECTS)) {
    for (const name of filesOf(folder)) {
      const flags = path.basename(path.dirname(name)) === "format" ? ["-F"] : [];
      for (const group of read(path.join(suite, "tests", folder, name))) {
        // With annotations to print, Hyperjump judges every instance. With `--fast`, none.
        const full = await byCommand(group, dialect, flags);
        const fast = await byCommand(group, dialect, [...flags, "--fast"]);
        const compiled = await byCompile(group, dialect, flags.length > 0);
        for (const [at, { description, valid }] of group.tests.entries()) {
          const isRight = full[at] === valid && fast[at] === valid && compiled[at] === valid;
          counts[isRight ? "passed" : "failed"]++;
          if (isOptional(name)) counts.optional++;
          if (isRight) continue;
          console.log(`${folder}/${name}: ${group.description}: ${description}`);
          console.log(`  expected ${valid}; validate ${full[at]}, with --fast ${fast[at]}, compile ${compiled[at]}`);
        }
      }
    }
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
console.log(`${counts.passed + counts.failed - counts.optional} required tests, and ${counts.optional} optional ones`);
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed === 0 && counts.passed > 0 ? 0 : 1;

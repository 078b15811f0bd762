// Writes V8's code cache for the bundle, after running the common commands so that their functions are in it.
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { description, faulty, ordinary, uncommon, untidy } from "./warm-up-samples.js";

const { bundle, parts } = createRequire(import.meta.url)("../dist/bin.js").load();
const nowhere = { isTerminal: false, write() {} };

function run(line, text = "", cwd = fileURLToPath(new URL("..", import.meta.url))) {
  async function* stdin() {
    yield Buffer.from(text);
  }
  return bundle.main(line.split(" "), { cwd, env: {}, stdout: nowhere, stderr: nowhere, stdin });
}

bundle.processIo().stdout.write("");
await run("lint jsonschema.schema.json");
for (const line of ["lint -", "lint - --json --preset sourcemeta", "lint - --fix"])
  await run(line, JSON.stringify(untidy, undefined, 2));
for (const line of ["lint -", "lint - --json --preset sourcemeta"])
  await run(line, JSON.stringify(ordinary, undefined, 2));
await run("lint - --stdin-filename api.yaml", description);
await run("validate jsonschema.schema.json -", '{ "lint": 1 }');

const crd = "apiVersion: apiextensions.k8s.io/v1\nkind: CustomResourceDefinition\nspec:\n";
const project = {
  ".gitignore": "*.tmp\n/built.json\n",
  "built.json": "{}",
  "jsonschema.json": JSON.stringify({
    ignore: ["old/*"],
    lint: { suppressions: [{ rule: "enum_to_const", files: "*.json", reason: "None." }] },
  }),
  "a.json": JSON.stringify({ ...untidy, $id: "https://example.com/a.json", not: { $ref: "b.json" } }),
  "b.json": JSON.stringify({ type: "string" }),
  "c.json": JSON.stringify(faulty),
  "values.yaml": "type: a\nname: b\nport: 1\n",
  "crd.yaml": crd + "  type: a\n".repeat(9000),
  "quoting.yaml": `${crd}  type: |\n    {{ a }}\n  enum:\n  - a\n`,
};
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "jsonschema-tidy-"));
for (const [name, text] of Object.entries(project)) fs.writeFileSync(path.join(folder, name), text);
for (const line of ["lint", "lint --json --preset sourcemeta", "lint --changed a.json"]) await run(line, "", folder);
fs.writeFileSync(path.join(folder, "c.json"), JSON.stringify(uncommon).replace('"INT64"', 2n ** 63n - 1n));
await run("lint --json --preset sourcemeta", "", folder);
fs.rmSync(folder, { recursive: true });

for (const [name, { script }] of parts)
  fs.writeFileSync(new URL(`../dist/${name}.cache`, import.meta.url), script.createCachedData());

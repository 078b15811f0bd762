// Installs the package outside the checkout, from a tarball and from Git, and tries the commands and the library.
// With --chromium, the library also runs in the `chromium` on the PATH.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { bundleForBrowser, faultInChromium, faultWithoutNode } from "./support/browser.js";
import { CHECKOUT, outcomeFault, Scratch, snapshotInto } from "./support/scratch.js";
import { Tally } from "./support/tally.js";

const DRAFT = "http://json-schema.org/draft-07/schema#";
const FILES = {
  "a.json": `{"enum":[1],"description":"One","$schema":"${DRAFT}"}`,
  "b.yaml": `$schema: "${DRAFT}"\ndescription: Two\nenum: [2] # stays\n`,
  "app.schema.json": { $schema: DRAFT, properties: { mail: { format: "email" } } },
  "plugins.json": { plugins: ["pyproject", "./node_modules/jsonschema-tidy/plugins/gen3/index.ts"] },
  "good.toml": 'mail = "a@example.com"\n',
  "bad.json5": "{\n  mail: 'none',\n}\n",
};
const COMMANDS = [
  ["--version", 0, /^\d+\.\d+\.\d+/],
  ["help lint", 0, /--preset/],
  ["completion bash", 0, /complete .*jsonschema-tidy/],
  ["lint a.json b.yaml", 2, /a\.json:1.*enum_to_const[^]*b\.yaml:3.*enum_to_const/],
  ["lint b.yaml --diff", 2, /^\+const: 2 # stays$/m],
  ["lint a.json b.yaml --fix --format", 0, /Fixed/],
  ["fmt a.json b.yaml --check", 0],
  ["lint a.json -t node_modules/jsonschema-tidy/fixtures/rules/closed-objects.json", 0],
  ["validate app.schema.json good.toml -F", 0, /1 passed/],
  ["validate app.schema.json bad.json5 -F", 2, /bad\.json5:2:/],
  ["metaschema a.json", 0],
  ["test-rules -C plugins.json", 0, /of 5 rules/],
];

const CONSUMER = `
import { defineRule, fix, lint, rename, validate } from "jsonschema-tidy";
import { definePlugin, possibleTypes } from "jsonschema-tidy/kit";

export default definePlugin({
  rules: [{ id: "typed", summary: "", check: ({ node }) => (possibleTypes(node) ? [] : [{ at: [], message: "any" }]) }],
});

const noNotes = defineRule({
  id: "house/no_x_note",
  summary: "Write notes as comments.",
  keywords: ["x-note"],
  check: ({ schema }) =>
    typeof schema["x-note"] === "string"
      ? [{ at: ["x-note"], message: "old name", fix: { safety: "safe", edits: [rename(["x-note"], "$comment")] } }]
      : [],
});

// @ts-expect-error: the declarations are more than \`any\`.
export const wrong = () => lint("{}", { preset: "none" });

const text = '{ "$schema": "${DRAFT}", "description": "A", "x-note": "n", "enum": [1] }';
const ids: string[] = (await lint(text, { rules: [noNotes] })).findings.map(({ id }) => id);
const fixed: string = (await fix(text, { rules: [noNotes], format: true })).text;
const yaml: string = (await fix({ name: "a.yaml", text: '$schema: "${DRAFT}"\\nenum: [1]\\n' })).text;
const verdicts: boolean[] = [(await validate({ text }, { value: 1 })).valid, (await validate({ text }, { text: "2" })).valid];
console.log(ids.join(), JSON.stringify(JSON.parse(fixed)), yaml.split("\\n")[1], verdicts.join());
`;
const CONSUMED = /^house\/no_x_note,enum_to_const .*"\$comment":"n","const":1\} const: 1 true,false$/m;
const TSC = path.join(CHECKOUT, "node_modules/typescript/bin/tsc");

const tally = new Tally();

function tryCommands(label, project, name) {
  project.write(FILES);
  for (const [line, code, pattern] of COMMANDS) {
    const outcome = project.run(project.path(`node_modules/.bin/${name}`), ...line.split(" "));
    tally.record(`${label}: ${name} ${line}`, [outcomeFault(outcome, code, pattern)]);
  }
  const formatted = `{\n  "$schema": "${DRAFT}",\n  "description": "One",\n  "const": 1\n}\n`;
  tally.record(`${label}: ${name} fixes and formats`, [project.read("a.json") !== formatted && project.read("a.json")]);
}

function tryLibrary(label, project) {
  for (const [module, moduleResolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ]) {
    const strictness = { strict: true, skipLibCheck: false, types: [] };
    const compilerOptions = { module, moduleResolution, target: "es2022", outDir: moduleResolution, ...strictness };
    project.write({ "main.ts": CONSUMER, "tsconfig.json": { compilerOptions, files: ["main.ts"] } });
    tally.record(`${label}: the library under ${moduleResolution}`, [
      outcomeFault(project.run(process.execPath, TSC), 0),
      outcomeFault(project.run(process.execPath, `${moduleResolution}/main.js`), 0, CONSUMED),
    ]);
  }
  const resolve = 'require.resolve("jsonschema-tidy/jsonschema.schema.json")';
  tally.record(`${label}: the configuration's schema`, [outcomeFault(project.run(process.execPath, "-p", resolve), 0)]);
}

async function tryBrowser(label, project) {
  const bundle = bundleForBrowser(project.root);
  tally.record(`${label}: the library without Node`, [await faultWithoutNode(bundle)]);
  if (process.argv.includes("--chromium")) tally.record(`${label}: in Chromium`, [faultInChromium(bundle, project)]);
}

const scratch = Scratch.temporary();
const source = scratch.folder("source");
snapshotInto(source);
tally.record("the lockfile", [/"resolved":/.test(source.read("package-lock.json")) && "names a registry"]);
source.must("npm", "ci", "--ignore-scripts");
const tarball = source.path(source.must("npm", "pack").split("\n").at(-1));
console.log(`the tarball has ${Math.round(fs.statSync(tarball).size / 1024)} KiB`);

for (const [label, spec] of [
  ["tarball", tarball],
  ["git", `git+${pathToFileURL(source.root).href}`],
]) {
  const project = scratch.folder(label);
  project.write({ "package.json": { private: true, type: "module" } });
  project.must("npm", "install", "--save-dev", spec);
  for (const name of ["jsonschema", "jsonschema-tidy"]) tryCommands(label, project, name);
  tryLibrary(label, project);
  await tryBrowser(label, project);
}
tally.finish();

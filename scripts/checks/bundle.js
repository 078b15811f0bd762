// Bundles every schema of the corpus both ways, and loads each bundle alone in Ajv and Hyperjump. Fails if one loads in
// neither, holds a local path, changes a verdict or changes when it is bundled again. The schemas of the test suite
// must keep their expected verdicts. `upgraded` takes each SchemaStore schema as a part of a 2020-12 root.
// Usage: node scripts/checks/bundle.js <folder that holds corpus and tools/verdicts.mjs>
//   [suite|repositories|schemastore|api|upgraded]..., by default the first three
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { PROJECT, scratchFolder } from "./support/fixing.js";
import { mutationsOf } from "./support/mutations.js";
import { importSource } from "./support/source.js";
import { Tally, verdictFault, verdictsBy } from "./support/tally.js";

const LATEST = "https://json-schema.org/draft/2020-12/schema";
const MUTATIONS_PER_SCHEMA = 150;
const SCHEMAS_PER_DESCRIPTION = 25;

if (!process.argv[2]) throw new Error("give the folder that holds corpus and tools/verdicts.mjs");
process.env.MODULES_FROM ??= PROJECT;
const shared = path.resolve(process.argv[2]);
const { ajvValidator, readData, specVerdicts } = await import(pathToFileURL(`${shared}/tools/verdicts.mjs`).href);
const product = await importSource([
  "src/workspace/bundle",
  "src/workspace/workspace",
  "src/workspace/data/validator",
  "src/workspace/discovery/schemas",
  "src/validate/direct-check",
  "src/reason/index",
  "src/node/host",
  "src/diagnostic/index",
]);
const scratch = scratchFolder();
const tally = new Tally();
const filesIn = (folder, pattern) =>
  (fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [])
    .filter((name) => pattern.test(name))
    .sort((a, b) => (a < b ? -1 : 1))
    .map((name) => path.join(folder, name));

/** Some test files are broken on purpose. */
function valuesIn(file) {
  try {
    return [readData(file)];
  } catch {
    return [];
  }
}

function workspaceAt(folder, options) {
  const host = product.nodeHost({ env: {} }, product.SILENT);
  return new product.Workspace(host, { folder: pathToFileURL(folder).href, ...options });
}

/** What each validator says of the instances, with nothing but the bundle. */
async function verdictsAlone(text, instances) {
  fs.writeFileSync(path.join(scratch, "bundle.json"), text);
  const loadSchema = (uri) => Promise.reject(new Error(`it needs ${uri}`));
  return {
    ajv: await verdictsBy(() => ajvValidator(scratch, "bundle.json", { loadSchema }), instances),
    hyperjump: await specVerdicts(scratch, ["bundle.json"], instances).catch(() => undefined),
  };
}

/** `baseline` answers with instances and their verdicts by the specification and, if it loads the files, by Ajv. */
async function check(counts, subject, { name, workspace, original, baseline, mayRefuse, mayBeDead, reading }) {
  const count = (what) => (counts[what] = (counts[what] ?? 0) + 1);
  const texts = new Set();
  let before;
  for (const withoutId of [false, true]) {
    const way = withoutId ? `${subject} -w` : subject;
    const text = await product.bundleNamed(name, undefined, workspace, { withoutId, reading }).catch((error) => error);
    if (text instanceof Error) {
      if (text.kind === "schema") {
        tally.record(way, [!(await mayBeDead?.()) && text.message]);
        return count("with a dead reference or an unknown dialect");
      }
      count("refusals");
      tally.record(way, [!(text.kind === "unsupported" && mayRefuse?.(withoutId)) && text.stack]);
      continue;
    }
    count("bundles");
    if (isDeepStrictEqual(JSON.parse(text), original)) count("equal to their one file");
    else if (texts.has(text)) count("the same both ways");
    else {
      texts.add(text);
      const { instances, spec, ajv } = (before ??= await baseline());
      const after = await verdictsAlone(text, instances);
      const again = await product.bundleNamed("bundle.json", undefined, workspaceAt(scratch), { withoutId });
      count("others");
      if (after.ajv) count("that Ajv loads");
      if (after.hyperjump) count("that Hyperjump loads");
      counts.verdicts =
        (counts.verdicts ?? 0) + instances.length * [ajv, spec && after.hyperjump].filter(Boolean).length;
      tally.record(way, [
        (text.includes(shared) || text.includes(scratch)) && "it holds a local path",
        !after.ajv && !after.hyperjump && "neither validator loads it",
        verdictFault("Ajv", instances, ajv, after.ajv),
        again !== text && "a second bundling changes it",
        spec && after.hyperjump && verdictFault("the specification", instances, spec, after.hyperjump),
      ]);
    }
  }
}

/** `lint` must agree that a reference is dead or a dialect unknown, in the file or in one that it reaches. */
async function hasDeadEnd(file, workspace) {
  const validator = await product.openValidator(workspace);
  await validator.schemaAt(pathToFileURL(file).href);
  const files = [...validator.project.documents.keys()].filter((uri) => uri.startsWith("file:"));
  const rules = ["invalid_external_ref", "unknown_local_ref", "unknown_dialect"].flatMap((id) => ["--only", id]);
  const args = [path.join(PROJECT, "dist/bin.js"), "lint", ...rules, ...files.map((uri) => fileURLToPath(uri))];
  return spawnSync(process.execPath, args, { cwd: path.dirname(file) }).status === 2;
}

/** The instances are the samples, one that the solver finds, and mutations of them. */
async function checkFile(counts, file, { samples = [], fragment = "", isWrapped = false }) {
  const [folder, name] = [path.dirname(file), path.basename(file)];
  const workspace = workspaceAt(folder);
  const original = readData(file);
  async function baseline() {
    const validator = await product.openValidator(workspace);
    const root = await validator.schemaAt(pathToFileURL(file).href + fragment);
    const documents = [...validator.project.documents.values()];
    const found = new product.Solver({}).solve({ pass: [root], fail: [] });
    const seeds = [...samples.flatMap(valuesIn), found.kind === "witness" ? found.value : {}];
    const values = documents.map(({ value }) => value);
    const instances = [...seeds, ...mutationsOf(seeds, values, MUTATIONS_PER_SCHEMA)];
    const spec = instances.map((each) => ({ valid: true, invalid: false })[product.checkDirectly(root, each, {}).kind]);
    // Ajv misreads a file of another dialect.
    const isOfOneDialect = documents.every(({ root: { dialect } }) => dialect === root.dialect);
    const ajv = isOfOneDialect && !fragment && (await verdictsBy(() => ajvValidator(folder, name), instances));
    return { instances, spec: isWrapped ? undefined : spec, ajv: ajv || undefined };
  }
  const wrapper = path.join(scratch, "wrapper.json");
  if (isWrapped) fs.writeFileSync(wrapper, JSON.stringify({ $schema: LATEST, $ref: pathToFileURL(file).href }));
  await check(counts, path.relative(shared, file) + fragment, {
    ...(isWrapped ? { name: wrapper, reading: "ajv" } : { name: name + fragment, original }),
    workspace,
    baseline,
    mayBeDead: () => hasDeadEnd(file, workspace),
  });
}

const SOURCES = {
  async suite(counts) {
    const suite = path.join(shared, "corpus/test-suite");
    const dialects = { 4: "draft-04", 6: "draft-06", 7: "draft-07", "2019-09": "2019-09", "2020-12": "2020-12" };
    const resolve = Object.fromEntries(
      filesIn(`${suite}/remotes`, /\.json$/).map((file) => {
        return [`http://localhost:1234/${path.relative(`${suite}/remotes`, file)}`, file];
      }),
    );
    fs.writeFileSync(path.join(scratch, "jsonschema.json"), JSON.stringify({ resolve }));
    for (const [folder, defaultDialect] of Object.entries(dialects)) {
      for (const file of filesIn(`${suite}/tests/draft${folder}`, /^[^/]*\.json$/)) {
        for (const { description, schema, tests } of readData(file)) {
          if (!/"\$(ref|dynamicRef|recursiveRef)"|localhost/.test(JSON.stringify(schema))) continue;
          fs.writeFileSync(path.join(scratch, "schema.json"), JSON.stringify(schema));
          const baseline = () => ({ instances: tests.map(({ data }) => data), spec: tests.map(({ valid }) => valid) });
          await check(counts, `${path.relative(suite, file)}: ${description}`, {
            name: "schema.json",
            workspace: workspaceAt(scratch, { defaultDialect }),
            baseline,
            mayRefuse: (withoutId) => withoutId && /dynamic|recursive/i.test(JSON.stringify(schema)),
          });
        }
      }
    }
  },

  async repositories(counts) {
    const all = path.join(shared, "corpus/repositories");
    for (const folder of fs.readdirSync(all).map((name) => path.join(all, name))) {
      const schemas = (await product.findSchemas(["."], workspaceAt(folder))).map(({ name }) => `${folder}/${name}`);
      const samples = filesIn(folder, /(examples|test)\/.*\.(json|yaml)$/).slice(0, 20);
      for (const file of schemas) await checkFile(counts, file, { samples });
    }
  },

  async api(counts) {
    for (const file of filesIn(path.join(shared, "corpus/api"), /^[^/]*\/[^/]*\.(json|ya?ml)$/)) {
      const { openapi, swagger, asyncapi, components, definitions } = readData(file) ?? {};
      const [place, schemas] = swagger ? ["definitions", definitions] : ["components/schemas", components?.schemas];
      const names = (openapi ?? swagger ?? asyncapi) ? Object.keys(schemas ?? {}) : [];
      const step = Math.ceil(names.length / SCHEMAS_PER_DESCRIPTION);
      for (const name of names.filter((_, at) => at % step === 0))
        await checkFile(counts, file, { fragment: `#/${place}/${name}` });
    }
  },

  async schemastore(counts, isWrapped = false) {
    const store = path.join(shared, "corpus/schemastore/src");
    for (const file of filesIn(`${store}/schemas/json`, /\.json$/)) {
      const folders = ["test", "negative_test"].map((kind) => path.join(store, kind, path.basename(file, ".json")));
      const samples = folders.flatMap((each) => filesIn(each, /\.(json|ya?ml)$/));
      await checkFile(counts, file, { samples, isWrapped });
    }
  },

  upgraded: (counts) => SOURCES.schemastore(counts, true),
};

for (const source of process.argv.length > 3 ? process.argv.slice(3) : ["suite", "repositories", "schemastore"]) {
  const counts = {};
  await SOURCES[source](counts);
  const figures = Object.entries(counts).map(([what, count]) => `${count} ${what}`);
  console.log(`${source}: ${figures.join(", ")}`);
}
tally.finish();

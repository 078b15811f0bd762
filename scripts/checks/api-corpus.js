// Lints and fixes real API descriptions, and plants a misspelling in each of their schemas.
// Usage: node scripts/checks/api-corpus.js FOLDER, where FOLDER holds corpus/api/.
import fs from "node:fs";
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Lexer, parseAllDocuments, stringify } from "yaml";
import { formatFaults } from "../../test/support/formats.js";
import { ajvFor } from "../../test/support/validators.js";
import { CHECKOUT, Scratch } from "./support/scratch.js";
import { Tally } from "./support/tally.js";
import { schemasIn } from "./support/api-schemas.js";

const shared = process.argv[2];
if (!shared) throw new Error("usage: node scripts/checks/api-corpus.js FOLDER");
const corpus = path.join(shared, "corpus/api");
const scratch = Scratch.temporary();
const tally = new Tally();

const valueOf = (text) => parseAllDocuments(text, { logLevel: "silent" }).map((document) => document.toJS())[0];
const commentsOf = (text) => [...new Lexer().lex(text)].filter((lexeme) => lexeme.startsWith("#"));
const isDescription = (value) => Boolean(value?.openapi ?? value?.swagger ?? value?.asyncapi ?? value?.apiVersion);

function copyOf(texts, name) {
  const copy = scratch.folder(name);
  copy.write(texts);
  return copy;
}

function lint(folder, ...args) {
  const { code, text } = folder.run(
    process.execPath,
    path.join(CHECKOUT, "dist/bin.js"),
    "lint",
    "--embedded",
    "--json",
    "--output",
    "../report.json",
    ...args,
  );
  if ((code !== 0 && code !== 2) || text.includes("note:"))
    throw new Error(`lint ${args.join(" ")} ended with ${code}: ${text}`);
  return JSON.parse(scratch.read("report.json")).errors;
}

/** A schema's findings don't depend on another's misspelling, so all are planted at once. */
function unfoundMisspellings(texts, name) {
  const values = Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, valueOf(text)]));
  const planted = schemasIn(values, isDescription);
  for (const { schema } of planted) schema.maxLenght = 1;
  const copy = copyOf(
    Object.fromEntries(Object.entries(values).map(([file, value]) => [file, stringify(value)])),
    `${name}-planted`,
  );
  const found = new Set(
    lint(copy, "--only", "misspelt_keyword").map(
      (error) => `${path.relative(copy.root, error.path)} ${error.schemaLocation.join("/")}`,
    ),
  );
  const places = planted.map(({ file, at }) => `${file} ${[...at, "maxLenght"].join("/")}`);
  return { count: places.length, missed: places.filter((place) => !found.has(place)) };
}

/** The text with each outermost schema cut out. */
function outsideSchemas(text, paths) {
  const [document] = parseAllDocuments(text, { logLevel: "silent" });
  const ranges = paths
    .map((at) => (at.length === 0 ? document.contents : nodeAt(document.contents, at))?.range)
    .filter(Boolean);
  let [rest, done] = ["", 0];
  for (const [start, end] of ranges.sort(([a], [b]) => a - b)) {
    if (start >= done) [rest, done] = [`${rest + text.slice(done, start).trim()}…`, end];
  }
  return rest + text.slice(done).trim();
}

/** YAML reads a key such as `200` as a number. */
function nodeAt(root, at) {
  return at.reduce(
    (node, step) =>
      typeof step === "number"
        ? node?.items?.[step]
        : node?.items?.find(({ key }) => String(key.value) === step)?.value,
    root,
  );
}

const kubernetes = JSON.parse(
  fs.readFileSync(path.join(shared, "corpus/schemastore/src/schemas/json/kubernetes-definitions.json"), "utf8"),
);
const crdName = Object.keys(kubernetes.definitions).find((name) => /\.v1\w*\.CustomResourceDefinitionSpec$/.test(name));
const propsName = crdName.replace("CustomResourceDefinitionSpec", "JSONSchemaProps");
const isCrdSchema = ajvFor("http://json-schema.org/draft-07/schema#").compile({
  definitions: kubernetes.definitions,
  $ref: `#/definitions/${propsName}`,
});

async function faultsByFormat(value) {
  if (!isDescription(value)) return [];
  if (!value.apiVersion) return formatFaults(value);
  return value.spec.versions
    .filter(({ schema }) => !isCrdSchema(schema.openAPIV3Schema))
    .map(({ name }) => `${name} is no JSONSchemaProps`);
}

async function checkFixes(texts, name, args) {
  const copy = copyOf(texts, `${name}${args.join("")}`);
  const read = () => Object.fromEntries(Object.keys(texts).map((file) => [file, copy.read(file)]));
  lint(copy, "--fix", ...args);
  const fixed = read();
  lint(copy, "--fix", ...args);
  tally.record(`${name} ${args.join(" ")}`, [!isDeepStrictEqual(read(), fixed) && "a second fix changes something"]);
  const schemas = schemasIn(
    Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, valueOf(text)])),
    isDescription,
  );
  const changed = Object.keys(texts).filter((file) => fixed[file] !== texts[file]);
  for (const file of changed) {
    const [before, after] = [texts[file], fixed[file]];
    const roots = schemas.filter((one) => one.file === file && one.isRoot).map(({ at }) => at);
    const known = await faultsByFormat(valueOf(before));
    tally.record(`${name}/${file} ${args.join(" ")}`, [
      outsideSchemas(before, roots) !== outsideSchemas(after, roots) && "bytes outside the schemas changed",
      commentsOf(after).length < commentsOf(before).length && "a comment is lost",
      (await faultsByFormat(valueOf(after))).find((fault) => !known.includes(fault)),
    ]);
  }
  return changed.length;
}

let changed = 0;
for (const name of fs.readdirSync(corpus)) {
  const files = fs.readdirSync(path.join(corpus, name), { recursive: true }).filter((file) => /\.ya?ml$/.test(file));
  const texts = Object.fromEntries(files.map((file) => [file, fs.readFileSync(path.join(corpus, name, file), "utf8")]));
  const errors = lint(copyOf(texts, name)).filter(({ severity }) => severity === "error");
  const { count, missed } = unfoundMisspellings(texts, name);
  tally.record(name, [
    count === 0 && "it has no schemas",
    ...missed.map((place) => `no misspelling is found at ${place}`),
  ]);
  console.log(`${name}: ${errors.length} errors; ${count - missed.length} of ${count} planted misspellings found`);
  for (const args of [[], ["--preset", "all"], ["--preset", "all", "--unsafe"]])
    changed += await checkFixes(texts, name, args);
}
console.log(`${changed} fixed texts checked`);
tally.record("the fixes", [changed === 0 && "they changed no file"]);
tally.finish();

import fs from "node:fs";
import path from "node:path";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";

function readTestFile(file, readData) {
  if (!file.endsWith(".toml")) return readData(file) ?? null;
  // The round trip turns dates into the strings that a validator sees.
  return JSON.parse(JSON.stringify(getStaticTOMLValue(parseTOML(fs.readFileSync(file, "utf8")))));
}

function testFilesOf(store, name) {
  const folders = ["test", "negative_test"].map((kind) => path.join(store, kind, name.replace(/\.json$/, "")));
  const files = folders
    .filter((folder) => fs.existsSync(folder))
    .flatMap((folder) => {
      return fs.readdirSync(folder, { recursive: true }).map((file) => path.join(folder, file));
    });
  return files.filter((file) => fs.statSync(file).isFile()).sort();
}

/** The values of the test files, valid or not, that SchemaStore has for a schema. `readData` reads JSON and YAML. */
export function samplesOf(store, name, readData) {
  return testFilesOf(store, name).map((file) => readTestFile(file, readData));
}

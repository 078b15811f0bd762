// A SchemaStore checkout as Ajv's users would load it. Strict mode and the metaschema check are skipped, so that no
// ratio flatters us.
import fs from "node:fs";
import path from "node:path";
import Ajv04 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";
import Ajv07 from "ajv/dist/ajv.js";
import { parse as parseJsonc } from "jsonc-parser";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { parse as parseYaml } from "yaml";

const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);

export function read(file) {
  const text = fs.readFileSync(file, "utf8");
  if (file.endsWith(".toml")) return getStaticTOMLValue(parseTOML(text));
  return /\.ya?ml$/.test(file) ? parseYaml(text) : JSON.parse(text);
}

/** Each schema that has examples: its file, those of the schemas that it needs, and its examples with their verdicts. */
export function suitesIn(store) {
  const { skiptest, options } = parseJsonc(fs.readFileSync(path.join(store, "schema-validation.jsonc"), "utf8"));
  const kinds = ["test", "negative_test"];
  const names = [...new Set(kinds.flatMap((kind) => namesIn(path.join(store, kind))))];
  const fileOf = (name) => path.join(store, "schemas/json", name);
  return names
    .filter((name) => !skiptest.includes(`${name}.json`))
    .map((name) => ({
      name,
      file: fileOf(`${name}.json`),
      others: (options[`${name}.json`]?.externalSchema ?? []).map(fileOf),
      examples: kinds.flatMap((kind) =>
        namesIn(path.join(store, kind, name)).map((file) => [path.join(store, kind, name, file), kind === "test"]),
      ),
    }));
}

export function compileWithAjv({ file, others }, options = {}) {
  const schema = read(file);
  const classes = { "draft-04": Ajv04, "2019-09": Ajv2019, "2020-12": Ajv2020 };
  const Ajv = Object.entries(classes).find(([draft]) => schema.$schema.includes(draft))?.[1] ?? Ajv07;
  const ajv = addFormats(new Ajv({ strict: false, validateSchema: false, logger: false, ...options }));
  for (const other of others) ajv.addSchema(read(other));
  return ajv.compile(schema);
}

// The yardstick for `test`: Ajv compiles each schema of a SchemaStore checkout that has examples, and runs them.
// It skips what it can, strict mode and the metaschema check, so that the ratio doesn't flatter us.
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

const store = process.argv[2];
const { skiptest, options } = parseJsonc(fs.readFileSync(path.join(store, "schema-validation.jsonc"), "utf8"));
const namesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder) : []);

function read(file) {
  const text = fs.readFileSync(file, "utf8");
  if (file.endsWith(".toml")) return getStaticTOMLValue(parseTOML(text));
  return /\.ya?ml$/.test(file) ? parseYaml(text) : JSON.parse(text);
}

function compile(name) {
  const schema = read(path.join(store, "schemas/json", name));
  const classes = { "draft-04": Ajv04, "2019-09": Ajv2019, "2020-12": Ajv2020 };
  const Ajv = Object.entries(classes).find(([draft]) => schema.$schema.includes(draft))?.[1] ?? Ajv07;
  const ajv = addFormats(new Ajv({ strict: false, validateSchema: false, logger: false }));
  for (const other of options[name]?.externalSchema ?? []) ajv.addSchema(read(path.join(store, "schemas/json", other)));
  return ajv.compile(schema);
}

let [passed, failed] = [0, 0];
for (const name of new Set([...namesIn(path.join(store, "test")), ...namesIn(path.join(store, "negative_test"))])) {
  if (skiptest.includes(`${name}.json`)) continue;
  const examples = ["test", "negative_test"].flatMap((kind) => {
    return namesIn(path.join(store, kind, name)).map((file) => [path.join(store, kind, name, file), kind === "test"]);
  });
  let agreeing = 0;
  try {
    const validate = compile(`${name}.json`);
    agreeing = examples.filter(([file, isValid]) => validate(read(file)) === isValid).length;
  } catch (error) {
    console.error(`${name}: ${error.message}`);
  }
  passed += agreeing;
  failed += examples.length - agreeing;
}
console.log(`${passed + failed} tests, ${passed} passed, ${failed} failed`);

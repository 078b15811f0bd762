// Test files of the form `{"target", "tests": [{"description", "valid", "data" or "dataPath"}]}`.
import path from "node:path";
import { isObject, type JsonObject, type JsonValue, type Path } from "../../json/index.js";
import { statOf } from "../../node/read.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import { code, maskCredentials } from "../../text/index.js";
import { checkFile } from "../config/check.js";
import { listOf } from "../config/configuration.js";
import { CliError, EXIT, inputError, placeOf } from "../errors.js";
import { dataFileOf, instancesOf, type Instance } from "../validation/instances.js";
import { faultError, schemaUriOf, type Validator } from "../validation/validator.js";
import type { Suite, Test } from "./suite.js";

const TEST_FILE = {
  type: "object",
  required: ["target", "tests"],
  properties: {
    target: { type: ["string", "array"], minLength: 1, minItems: 1, items: { type: "string", minLength: 1 } },
    tests: {
      type: "array",
      minItems: 1,
      items: {
        type: "object",
        required: ["valid"],
        properties: { description: { type: "string" }, valid: { type: "boolean" }, dataPath: { type: "string" } },
        anyOf: [{ required: ["data"] }, { required: ["dataPath"] }],
        not: { required: ["data", "dataPath"] },
      },
    },
  },
};

interface Entry {
  description?: string;
  valid: boolean;
  data?: JsonValue;
  dataPath?: string;
}

const hasVerdicts = ({ tests }: JsonObject): boolean =>
  Array.isArray(tests) && tests.some((test) => isObject(test) && Object.hasOwn(test, "valid"));

/** Whether a file that was found in a folder is meant as a test file, even a broken one, and not as data. */
export function looksLikeTestFile({ parsed, excerpt }: Instance): boolean {
  if (parsed instanceof SyntaxFault)
    return /\btarget["']?\s*:/.test(excerpt.text) && /\btests["']?\s*:/.test(excerpt.text);
  const { value } = parsed;
  return isObject(value) && (hasVerdicts(value) || (Object.hasOwn(value, "target") && Object.hasOwn(value, "tests")));
}

export function isSurelyTestFile({ parsed }: Instance): boolean {
  return (
    !(parsed instanceof SyntaxFault) &&
    isObject(parsed.value) &&
    Object.hasOwn(parsed.value, "target") &&
    hasVerdicts(parsed.value)
  );
}

function within(parsed: Parsed, prefix: Path, value: JsonValue): Parsed {
  return { text: parsed.text, value, locate: (inner) => parsed.locate([...prefix, ...inner]) };
}

/** Throws if the file is no test file, or names a target or data that isn't there. */
export async function readTestFile(source: Instance, validator: Validator): Promise<Suite> {
  const { file, parsed } = source;
  const { workspace } = validator;
  if (parsed instanceof SyntaxFault) throw faultError(source, parsed);
  const filePath = file.path ?? file.name;
  const folder = file.path === undefined ? workspace.cwd : path.dirname(file.path);
  checkFile(filePath, parsed, TEST_FILE);
  const { target, tests: entries } = parsed.value as unknown as { target: string | string[]; tests: Entry[] };

  const tests = entries.map(({ description, valid, data, dataPath }, index): Test => {
    const declared = {
      instance: source,
      get span() {
        return parsed.locate(["tests", index]).value;
      },
    };
    const test = { name: description ?? "<no description>", valid, declared, filePath };
    if (dataPath === undefined)
      return { ...test, instances: () => [{ ...source, parsed: within(parsed, ["tests", index, "data"], data!) }] };
    const dataFile = path.resolve(folder, dataPath);
    if (!statOf(dataFile)?.isFile())
      throw inputError(`${code(dataPath)} is no file`, placeOf(filePath, parsed, ["tests", index, "dataPath"]));
    return {
      ...test,
      instances: () => instancesOf(dataFileOf({ path: dataFile, isNamed: true }, workspace), workspace),
    };
  });

  const targets: Suite["targets"] = [];
  for (const [index, text] of listOf(target).entries()) {
    const uri = schemaUriOf(text, folder);
    try {
      targets.push({ uri: maskCredentials(uri), schema: await validator.wholeSchemaAt(uri, file.uri) });
    } catch (error) {
      if (!(error instanceof CliError) || error.place) throw error;
      throw new CliError(EXIT.schema, error.message, error.help, placeOf(filePath, parsed, ["target", index]));
    }
  }
  return { name: file.name, targets, tests, reading: {} };
}

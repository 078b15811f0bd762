// Test files of the form `{"target", "tests": [{"description", "valid", "data" or "dataPath"}]}`.
import { inputProblem, placeOfValue, Problem } from "../../diagnostic/index.js";
import { isObject, type JsonObject, type JsonValue, type Path } from "../../json/index.js";
import { SyntaxFault, type Parsed } from "../../syntax/index.js";
import { code, maskCredentials, uriOfPath } from "../../text/index.js";
import { listOf } from "../config/configuration.js";
import { checkFile } from "../config/own-files.js";
import { dataFileOf, instancesOf, type Instance } from "../data/instances.js";
import { schemaUriOf } from "../data/schema-uri.js";
import { faultProblem, type Validator } from "../data/validator.js";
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
  if (parsed instanceof SyntaxFault) throw faultProblem(source, parsed);
  const { host } = workspace;
  const folder = workspace.folderOf(file.uri);
  checkFile(host, file.uri, parsed, TEST_FILE);
  const { target, tests: entries } = parsed.value as unknown as { target: string | string[]; tests: Entry[] };

  const tests = entries.map(({ description, valid, data, dataPath }, index): Test => {
    const declared = {
      instance: source,
      get span() {
        return parsed.locate(["tests", index]).value;
      },
    };
    const test = { name: description ?? "<no description>", valid, declared, uri: file.uri };
    if (dataPath === undefined)
      return { ...test, instances: () => [{ ...source, parsed: within(parsed, ["tests", index, "data"], data!) }] };
    const dataFile = uriOfPath(dataPath, folder);
    if (host.kindAt(dataFile) !== "file")
      throw inputProblem(`${code(dataPath)} is no file`, placeOfValue(file.uri, parsed, ["tests", index, "dataPath"]));
    return {
      ...test,
      instances: () => instancesOf(dataFileOf({ uri: dataFile, isNamed: true }, workspace), workspace),
    };
  });

  const targets: Suite["targets"] = [];
  for (const [index, text] of listOf(target).entries()) {
    const uri = schemaUriOf(text, host, folder);
    try {
      targets.push({ uri: maskCredentials(uri), schema: await validator.wholeSchemaAt(uri, file.uri) });
    } catch (error) {
      if (!(error instanceof Problem) || error.place) throw error;
      throw new Problem("schema", error.message, error.help, placeOfValue(file.uri, parsed, ["target", index]));
    }
  }
  return { name: file.name, targets, tests, reading: {} };
}

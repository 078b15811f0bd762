import type { Subschema } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { entryUriOf } from "../../validate/output.js";
import { defineCommand } from "../command.js";
import { findReferences, readStdinFile } from "../discovery/schemas.js";
import { CliError, inputError, placeAt, usageError } from "../errors.js";
import {
  checkCombinations,
  CONTINUE_FLAG,
  DATA_FORMAT_FLAG,
  instanceOptionsOf,
  VALIDATION_FLAGS,
} from "../validation/flags.js";
import { findData, inBatches, instancesOf } from "../validation/instances.js";
import { InstanceReport } from "../validation/report.js";
import { namedSchemaUri, Validator } from "../validation/validator.js";
import { Workspace } from "../workspace.js";

async function addStdin({ workspace, project }: Validator): Promise<string> {
  const { uri, name, path: file, text, parsed } = await readStdinFile(workspace);
  if (parsed instanceof SyntaxFault)
    throw inputError(parsed.message, placeAt(file ?? name, text, parsed.span.start), parsed.help);
  return project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(file) }).uri;
}

async function entryOf(given: string, entrypoint: string | undefined, validator: Validator): Promise<Subschema> {
  const uri = given === "-" ? await addStdin(validator) : namedSchemaUri(given, validator.workspace.cwd);
  if (entrypoint === undefined) return validator.wholeSchemaAt(uri);
  const root = await validator.schemaAt(uri);
  if (root instanceof CliError) throw root;
  return validator.wholeSchemaAt(entryUriOf(root, entrypoint), root.document.uri);
}

export const command = defineCommand({
  operands: "<schema> [files, folders, globs or -]",
  flags: {
    entrypoint: { short: "p", value: "POINTER", describe: "The pointer or URI of the subschema to validate against" },
    fast: { short: "f", describe: "Stop at an instance's first error; with --json, print only the verdict" },
    ...CONTINUE_FLAG,
    ...DATA_FORMAT_FLAG,
    ...VALIDATION_FLAGS,
  },
  examples: [
    ["schema.json config.yaml", "Validate one file"],
    ["schema.json events.jsonl.gz -F", "Validate every line, formats too"],
  ],
  async run(args, terminal) {
    checkCombinations(args);
    const [given, ...inputs] = args.inputs;
    if (given === undefined) throw usageError("`validate` needs a schema", "write `jsonschema validate SCHEMA FILES`");
    const workspace = new Workspace(args, terminal);
    const validator = new Validator(workspace, await findReferences(workspace));
    const schema = await entryOf(given, args.entrypoint, validator);

    const files = findData(inputs, workspace).filter((file) => validator.isData(file));
    if (files.length === 0) terminal.warn("found no data file");
    const report = new InstanceReport(args, terminal);
    const annotations = report.sink.reporter === "json" && !args.fast;
    const options = { ...instanceOptionsOf(args), fast: args.fast, annotations };
    for (const file of files) {
      for await (const batch of inBatches(instancesOf(file, workspace, args["data-format"]))) {
        const outcomes = await validator.judgeAll(batch, schema, options);
        for (const [at, instance] of batch.entries()) report.add(instance, outcomes[at]!);
      }
    }
    return report.finish();
  },
});

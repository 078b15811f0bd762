import { usageProblem } from "../../diagnostic/index.js";
import { ValidationReport } from "../../report/data/validation-report.js";
import { namedSchema, validateFiles } from "../../workspace/data/validate-files.js";
import { openValidator } from "../../workspace/data/validator.js";
import { defineCommand } from "../command.js";
import {
  checkCombinations,
  CONTINUE_FLAG,
  DATA_FORMAT_FLAG,
  instanceOptionsOf,
  VALIDATION_FLAGS,
} from "../data-flags.js";
import { Destination } from "../destination.js";
import { openWorkspace } from "../open.js";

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
    if (given === undefined)
      throw usageProblem("`validate` needs a schema", "write `jsonschema validate SCHEMA FILES`");
    const validator = await openValidator(openWorkspace(args, terminal));
    const schema = await namedSchema(given, args.entrypoint, validator);
    const destination = new Destination(args, terminal, { text: terminal.io.stderr });
    const report = new ValidationReport(destination, args.fast);
    const annotations = destination.reporter === "json" && !args.fast;
    const options = { ...instanceOptionsOf(args), fast: args.fast, annotations };
    await validateFiles(schema, { inputs, format: args["data-format"], options }, validator, (each) =>
      report.add(each),
    );
    return destination.finish(report);
  },
});

import { CheckReport } from "../../report/data/check-report.js";
import { CATALOG_FAILURES } from "../../workspace/config/check-options.js";
import { checkFiles, type CheckRequest } from "../../workspace/data/check-files.js";
import { openValidator } from "../../workspace/data/validator.js";
import type { Flags } from "../arguments.js";
import { defineCommand } from "../command.js";
import { checkCombinations, DATA_FORMAT_FLAG, instanceOptionsOf, VALIDATION_FLAGS } from "../data-flags.js";
import { Destination } from "../destination.js";
import { openWorkspace } from "../open.js";

const FLAGS = {
  schema: { short: "s", value: "SCHEMA", describe: "Use this schema for every file" },
  catalog: { value: "CATALOG", describe: "A path, a URL or `schemastore`: finds schemas by files' names" },
  "catalog-failure": { value: "MODE", choices: CATALOG_FAILURES, describe: "If the catalog or a schema of it fails" },
  "require-coverage": { describe: "Fail if a file has no schema" },
  ...DATA_FORMAT_FLAG,
  ...VALIDATION_FLAGS,
} as const satisfies Flags;

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: FLAGS,
  examples: [
    ["", "Validate every file that has a schema"],
    ["--catalog schemastore --http", "Also those that SchemaStore knows by name"],
  ],
  async run(args, terminal) {
    checkCombinations(args);
    const validator = await openValidator(openWorkspace(args, terminal));
    const destination = new Destination(args, terminal);
    const report = new CheckReport(destination);
    const request: CheckRequest = {
      inputs: args.inputs,
      schema: args.schema,
      catalog: args.catalog,
      catalogFailure: args["catalog-failure"],
      requireCoverage: args["require-coverage"],
      format: args["data-format"],
      options: instanceOptionsOf(args),
    };
    await checkFiles(request, validator, report);
    return destination.finish(report);
  },
});

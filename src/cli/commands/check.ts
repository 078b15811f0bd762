import path from "node:path";
import type { Arguments, Flags } from "../arguments.js";
import { Associations } from "../check/associations.js";
import { loadCatalog, type Catalog } from "../check/catalog.js";
import { Checker } from "../check/checker.js";
import { CATALOG_FAILURES, type Association, type CatalogFailure } from "../check/options.js";
import { CheckReport } from "../check/report.js";
import { defineCommand } from "../command.js";
import { findReferences } from "../discovery/schemas.js";
import { CliError } from "../errors.js";
import { checkCombinations, DATA_FORMAT_FLAG, instanceOptionsOf, VALIDATION_FLAGS } from "../validation/flags.js";
import { findData } from "../validation/instances.js";
import { namedSchemaUri, Validator } from "../validation/validator.js";
import { Workspace } from "../workspace.js";

const FLAGS = {
  schema: { short: "s", value: "SCHEMA", describe: "Use this schema for every file" },
  catalog: { value: "CATALOG", describe: "A path, a URL or `schemastore`: finds schemas by files' names" },
  "catalog-failure": { value: "MODE", choices: CATALOG_FAILURES, describe: "If the catalog or a schema of it fails" },
  "require-coverage": { describe: "Fail if a file has no schema" },
  ...DATA_FORMAT_FLAG,
  ...VALIDATION_FLAGS,
} as const satisfies Flags;

async function catalogOf(
  args: Arguments<typeof FLAGS>,
  validator: Validator,
  report: CheckReport,
): Promise<{ catalog: Catalog | undefined; catalogFailure: CatalogFailure }> {
  const { workspace } = validator;
  const configuration = workspace.configurationOf(undefined);
  const catalogFailure = args["catalog-failure"] ?? configuration?.options.check?.catalogFailure ?? "warn";
  const given = args.catalog ?? configuration?.options.check?.catalog;
  if (given === undefined || args.schema) return { catalog: undefined, catalogFailure };
  const catalog = await loadCatalog(given, args.catalog ? workspace.cwd : configuration!.folder, validator);
  if (!(catalog instanceof CliError)) return { catalog, catalogFailure };
  if (catalogFailure === "error") report.addError(catalog);
  if (catalogFailure === "warn") workspace.terminal.warn(catalog.message, catalog.help);
  return { catalog: undefined, catalogFailure };
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: FLAGS,
  examples: [
    ["", "Validate every file that has a schema"],
    ["--catalog schemastore --http", "Also those that SchemaStore knows by name"],
  ],
  async run(args, terminal) {
    checkCombinations(args);
    const workspace = new Workspace(args, terminal);
    const validator = new Validator(workspace, await findReferences(workspace));
    const forced: Association | undefined = args.schema
      ? { uri: namedSchemaUri(args.schema, workspace.cwd), source: "flag" }
      : undefined;
    if (forced) await validator.wholeSchemaAt(forced.uri);
    const [associations, report] = [new Associations(workspace), new CheckReport(args, terminal)];
    const { catalog, catalogFailure } = await catalogOf(args, validator, report);

    // A catalog lists scripts and templates too, so it only adds names such as `.prettierrc`.
    const isAssociated = (file: string): boolean =>
      Boolean(associations.byName(file) ?? (path.extname(file) === "" && catalog?.associationOf(file)));
    const files = findData(args.inputs, workspace, forced ? undefined : isAssociated).filter((file) =>
      validator.isData(file),
    );
    validator.findIdsAmong(files);
    if (files.length === 0) terminal.warn("found no data file");
    const checker = new Checker(validator, associations, report, {
      forced,
      catalog,
      catalogFailure,
      format: args["data-format"],
      requireCoverage: args["require-coverage"],
      options: instanceOptionsOf(args),
    });
    for (const [done, file] of files.entries()) {
      terminal.progress("Checking", done, files.length);
      await checker.check(file);
    }
    return report.finish();
  },
});

import { Problem } from "../../diagnostic/index.js";
import { fileNameOf } from "../../text/index.js";
import type { Association, CatalogFailure } from "../config/check-options.js";
import { DataChecks } from "../plugins/data-checks.js";
import type { Workspace } from "../workspace.js";
import { Associations } from "./associations.js";
import { loadCatalog } from "./catalog.js";
import { Checker, type CheckListener, type CheckSettings } from "./checker.js";
import { findData, type DataFile } from "./instances.js";
import { namedSchemaUri } from "./schema-uri.js";
import type { ValidationRequest } from "./validate-files.js";
import type { Validator } from "./validator.js";

export interface CheckRequest extends ValidationRequest {
  /** A schema for every file. */
  schema: string | undefined;
  /** A path, a URL or `schemastore`. */
  catalog: string | undefined;
  catalogFailure: CatalogFailure | undefined;
  requireCoverage: boolean;
}

async function catalogOf(
  request: CheckRequest,
  workspace: Workspace,
  listener: CheckListener,
): Promise<Pick<CheckSettings, "catalog" | "catalogFailure">> {
  const configuration = workspace.configurationOf(undefined);
  const catalogFailure = request.catalogFailure ?? configuration?.options.check?.catalogFailure ?? "warn";
  const given = request.catalog ?? configuration?.options.check?.catalog;
  if (given === undefined || request.schema) return { catalog: undefined, catalogFailure };
  const catalog = await loadCatalog(given, request.catalog ? workspace.folder : configuration!.folder, workspace);
  if (!(catalog instanceof Problem)) return { catalog, catalogFailure };
  if (catalogFailure === "error") listener.addProblem(catalog);
  if (catalogFailure === "warn") workspace.log.warn(catalog.message, catalog.help);
  return { catalog: undefined, catalogFailure };
}

export async function openChecker(
  request: CheckRequest,
  validator: Validator,
  listener: CheckListener,
): Promise<Checker> {
  const { workspace } = validator;
  const { schema, format, requireCoverage, options } = request;
  const forced: Association | undefined = schema
    ? { uri: namedSchemaUri(schema, workspace), source: "flag" }
    : undefined;
  if (forced) await validator.wholeSchemaAt(forced.uri);
  const settings = { forced, format, requireCoverage, options, ...(await catalogOf(request, workspace, listener)) };
  return new Checker(validator, new Associations(workspace), listener, settings);
}

/** The files of a run. Without inputs, they are the project's. */
export function filesToCheck(inputs: readonly string[], { validator, associations, settings }: Checker): DataFile[] {
  const { forced, catalog } = settings;
  // A catalog lists scripts and templates too, so it only adds names such as `.prettierrc`.
  const isAssociated = (uri: string): boolean =>
    Boolean(associations.byName(uri) ?? (!fileNameOf(uri).includes(".", 1) && catalog?.associationsOf(uri)[0]));
  const found = findData(inputs, validator.workspace, forced ? undefined : isAssociated);
  return found.filter((file) => validator.isData(file));
}

/** Validates each of a project's data files against its own schema. */
export async function checkFiles(request: CheckRequest, validator: Validator, listener: CheckListener): Promise<void> {
  const { workspace } = validator;
  const checker = await openChecker(request, validator, listener);
  const files = filesToCheck(request.inputs, checker);
  validator.findIdsAmong(files);
  if (files.length === 0) workspace.log.warn("found no data file");
  checker.dataChecks = await DataChecks.of(files, workspace, () => listener.addSuppressed());
  for (const [done, file] of files.entries()) {
    workspace.log.progress("Checking", done, files.length);
    await checker.check(file);
  }
  await checker.dataChecks?.finish();
}

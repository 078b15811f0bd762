import { Problem, STDIN, syntaxProblem, type InstanceReport } from "../../diagnostic/index.js";
import type { Subschema } from "../../schema/index.js";
import type { DataFormat } from "../../syntax/data/format-of.js";
import { SyntaxFault } from "../../syntax/index.js";
import { entryUriOf } from "../../validate/output.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import { readStdinFile } from "../discovery/schemas.js";
import { DataChecks } from "../plugins/data-checks.js";
import { reportOf } from "./diagnostics.js";
import { batchesOf, findData } from "./instances.js";
import { namedSchemaUri } from "./schema-uri.js";
import type { Validator } from "./validator.js";
import { asConfigured } from "./warnings.js";

async function addStdin({ workspace, project }: Validator): Promise<string> {
  const file = await readStdinFile(workspace);
  const { uri, parsed } = file;
  if (parsed instanceof SyntaxFault) throw syntaxProblem(file, parsed);
  return project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) }).uri;
}

/** The subschema that a user names. Throws if it can't give a verdict on every instance. */
export async function namedSchema(
  given: string,
  entrypoint: string | undefined,
  validator: Validator,
): Promise<Subschema> {
  const uri = given === STDIN ? await addStdin(validator) : namedSchemaUri(given, validator.workspace);
  if (entrypoint === undefined) return validator.wholeSchemaAt(uri);
  const root = await validator.schemaAt(uri);
  if (root instanceof Problem) throw root;
  return validator.wholeSchemaAt(entryUriOf(root, entrypoint), root.document.uri);
}

export interface ValidationRequest {
  inputs: readonly string[];
  /** Reads the data as this, whatever its name. */
  format: DataFormat | undefined;
  options: InstanceOptions;
}

/** Validates data files against one schema, and hands on each instance's report as it comes. */
export async function validateFiles(
  schema: Subschema,
  { inputs, format, options }: ValidationRequest,
  validator: Validator,
  onReport: (report: InstanceReport) => void,
): Promise<void> {
  const { workspace } = validator;
  const files = findData(inputs, workspace).filter((file) => validator.isData(file));
  if (files.length === 0) workspace.log.warn("found no data file");
  const dataChecks = await DataChecks.of(files, workspace);
  for (const file of files) {
    for await (const read of batchesOf(file, workspace, format)) {
      const batch = read.map((instance) => asConfigured(instance, workspace));
      const outcomes = await validator.judgeAll(batch, schema, { ...options, deprecations: true });
      batch.forEach((instance, at) => {
        validator.warnAbout(instance, outcomes[at]!);
        const report = reportOf(instance, outcomes[at]!, workspace);
        if (dataChecks) dataChecks.hold(instance, schema, report, onReport);
        else onReport(report);
      });
    }
  }
  await dataChecks?.finish();
}

import { Excerpt, Problem, type InstanceReport } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { dialectOfUri, draft03, type Subschema } from "../../schema/index.js";
import { holdsDescription, SyntaxFault } from "../../syntax/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";
import type { InstanceOptions } from "../../validate/validate-instance.js";
import { findReferences, findSchemas, type SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";
import { reportOf } from "./diagnostics.js";
import { draftMeantBy, withSplices } from "./spliced-schema.js";
import { Validator } from "./validator.js";

/** The absolute URI, without a fragment, that a keyword at a file's root holds. */
function addressIn({ parsed, uri }: SchemaFile, keyword: string): string | undefined {
  const text = parsed instanceof SyntaxFault || !isObject(parsed.value) ? undefined : parsed.value[keyword];
  return typeof text === "string" ? resolveUri(splitFragment(text)[0], uri) : undefined;
}

/** One of the files may be the metaschema that another names by its id. */
function addMetaschemas(files: readonly SchemaFile[], { project, workspace }: Validator): void {
  const named = new Set(files.map((file) => addressIn(file, "$schema")));
  for (const file of files) {
    const { parsed, uri } = file;
    const id = addressIn(file, "$id") ?? addressIn(file, "id");
    if (id === undefined || !named.has(id) || dialectOfUri(id) || parsed instanceof SyntaxFault) continue;
    project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
  }
}

async function metaschemaOf(file: SchemaFile, validator: Validator): Promise<Subschema | Problem> {
  const { parsed, uri } = file;
  const value = parsed instanceof SyntaxFault ? undefined : parsed.value;
  const declared = isObject(value) && typeof value.$schema === "string" ? value.$schema : undefined;
  let named = declared ?? validator.workspace.defaultDialectOf(uri);
  if (declared !== undefined) named = (await draftMeantBy(declared, uri, value!, validator.workspace)) ?? named;
  if (holdsDescription(value)) {
    return new Problem("unsupported", "an API description has no metaschema", "`lint` checks the schemas inside");
  }
  if (named === undefined) {
    return new Problem("invalid", "no `$schema` names a metaschema", validator.workspace.words.giveDialect);
  }
  const official = dialectOfUri(named);
  if (official === draft03)
    return new Problem("unsupported", "the draft-03 metaschema is not built in", "`lint` checks draft-03");
  const [address, fragment] = splitFragment(official?.uri ?? named);
  return validator.schemaAt(`${resolveUri(address, uri)}${fragment && `#${fragment}`}`, uri);
}

/** Validates the schemas among the inputs against their metaschemas. */
export async function validateSchemas(
  inputs: readonly string[],
  workspace: Workspace,
  options: InstanceOptions,
  onReport: (report: InstanceReport) => void,
): Promise<void> {
  const references = await findReferences(workspace);
  const files = await findSchemas(inputs, workspace, references);
  const validator = new Validator(workspace, references);
  addMetaschemas(files, validator);
  for (const file of files) {
    const { text, format } = file;
    const parsed = await withSplices(file.uri, file.parsed, workspace);
    const instance = { file: { ...file, isNamed: true }, excerpt: new Excerpt(text), parsed, format };
    const report = reportOf(
      instance,
      await validator.judge(instance, await metaschemaOf(file, validator), options),
      workspace,
    );
    const { problem } = report;
    // As in `lint`, a schema that doesn't parse is a finding.
    if (problem && parsed instanceof SyntaxFault)
      report.problem = new Problem("invalid", problem.message, problem.help, problem.place);
    onReport(report);
  }
}

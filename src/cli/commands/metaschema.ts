import { isObject } from "../../json/index.js";
import { dialectOfUri, draft03, type Subschema } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";
import { defineCommand } from "../command.js";
import { findReferences, findSchemas, type SchemaFile } from "../discovery/schemas.js";
import { CliError, EXIT } from "../errors.js";
import { checkCombinations, CONTINUE_FLAG, instanceOptionsOf, VALIDATION_FLAGS } from "../validation/flags.js";
import { Excerpt } from "../validation/instances.js";
import { InstanceReport } from "../validation/report.js";
import { Validator } from "../validation/validator.js";
import { Workspace } from "../workspace.js";

/** The absolute URI, without a fragment, that a keyword at a file's root holds. */
function addressIn({ parsed, uri }: SchemaFile, keyword: string): string | undefined {
  const text = parsed instanceof SyntaxFault || !isObject(parsed.value) ? undefined : parsed.value[keyword];
  return typeof text === "string" ? resolveUri(splitFragment(text)[0], uri) : undefined;
}

/** One of the files may be the metaschema that another names by its id. */
function addMetaschemas(files: readonly SchemaFile[], { project, workspace }: Validator): void {
  const named = new Set(files.map((file) => addressIn(file, "$schema")));
  for (const file of files) {
    const { parsed, uri, path } = file;
    const id = addressIn(file, "$id") ?? addressIn(file, "id");
    if (id === undefined || !named.has(id) || dialectOfUri(id) || parsed instanceof SyntaxFault) continue;
    project.add({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(path) });
  }
}

async function metaschemaOf({ parsed, path, uri }: SchemaFile, validator: Validator): Promise<Subschema | CliError> {
  const value = parsed instanceof SyntaxFault ? undefined : parsed.value;
  const declared = isObject(value) && typeof value.$schema === "string" ? value.$schema : undefined;
  const named = declared ?? validator.workspace.defaultDialectOf(path);
  if (named === undefined) {
    return new CliError(EXIT.findings, "no `$schema` names a metaschema", "add one, or pass `--default-dialect`");
  }
  const official = dialectOfUri(named);
  if (official === draft03)
    return new CliError(EXIT.unsupported, "the draft-03 metaschema is not built in", "`lint` checks draft-03");
  const [address, fragment] = splitFragment(official?.uri ?? named);
  return validator.schemaAt(`${resolveUri(address, uri)}${fragment && `#${fragment}`}`, uri);
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: { ...CONTINUE_FLAG, ...VALIDATION_FLAGS },
  examples: [["schemas -r meta.json", "Validate schemas, some of them against a custom metaschema"]],
  async run(args, terminal) {
    checkCombinations(args);
    const workspace = new Workspace(args, terminal);
    const references = await findReferences(workspace);
    const files = await findSchemas(args.inputs, workspace, references);
    const validator = new Validator(workspace, references);
    addMetaschemas(files, validator);
    const report = new InstanceReport(args, terminal);
    const options = { ...instanceOptionsOf(args), annotations: report.sink.reporter === "json" };
    for (const file of files) {
      const { text, parsed, format } = file;
      const instance = { file: { ...file, isNamed: true }, excerpt: new Excerpt(text), parsed, format };
      const outcome = await validator.judge(instance, await metaschemaOf(file, validator), options);
      if (!(parsed instanceof SyntaxFault) || outcome.kind !== "error") report.add(instance, outcome);
      else {
        // As in `lint`, a schema that doesn't parse is a finding.
        const { message, help, place } = outcome.error;
        report.add(instance, { kind: "error", error: new CliError(EXIT.findings, message, help, place) });
      }
    }
    return report.finish();
  },
});

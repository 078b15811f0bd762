import type { DocumentInput } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import type { Workspace } from "../workspace.js";
import { findFiles } from "./files.js";
import { findSchemas, SCHEMA_EXTENSIONS, type SchemaFile } from "./schemas.js";

export interface SelectedSchemas {
  files: SchemaFile[];
  /** The project's other schemas, which may refer to `files` or be referred to by them. */
  others: DocumentInput[];
}

/**
 * As `findSchemas`. With `changed`, the inputs are whatever files a commit touches, so they only select among the
 * schemas that a run without inputs finds.
 */
export async function selectSchemas(
  { inputs, changed }: { inputs: readonly string[]; changed: boolean },
  workspace: Workspace,
  references: readonly DocumentInput[],
): Promise<SelectedSchemas> {
  if (!changed) return { files: await findSchemas(inputs, workspace, references), others: [] };
  const given = new Set(findFiles(inputs, workspace, { extensions: SCHEMA_EXTENSIONS }).map(({ realUri }) => realUri));
  const selected: SelectedSchemas = { files: [], others: [] };
  for (const file of given.size === 0 ? [] : await findSchemas([], workspace, references)) {
    const { uri, parsed } = file;
    if (given.has(workspace.host.realUriOf(uri))) selected.files.push(file);
    else if (!(parsed instanceof SyntaxFault)) {
      selected.others.push({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
    }
  }
  return selected;
}

import { counted } from "../../report/summary.js";
import type { DocumentInput } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import type { Workspace } from "../workspace.js";
import { findFiles } from "./files.js";
import { fragmentsOf } from "./fragments.js";
import { findSchemas, SCHEMA_EXTENSIONS, type SchemaFile } from "./schemas.js";

export interface SelectedSchemas {
  files: SchemaFile[];
  /** The project's other schemas, which may refer to `files` or be referred to by them. */
  others: DocumentInput[];
}

export interface SchemaRequest {
  inputs: readonly string[];
  changed: boolean;
  /**
   * Whether a search takes API descriptions, even where `lint.embedded` doesn't say so. Only `lint` gives it, and
   * without it a description counts only if it is named, and its fragments don't.
   */
  embedded?: boolean | undefined;
}

/** `concerns` says which of the descriptions that are passed over the user should hear of. */
async function findWithDescriptions(
  { inputs, embedded }: Omit<SchemaRequest, "changed">,
  workspace: Workspace,
  references: readonly DocumentInput[],
  concerns: (uri: string) => boolean,
): Promise<SchemaFile[]> {
  if (embedded === undefined) return findSchemas(inputs, workspace, references);
  // The search may ask about one file several times.
  const passedOver = new Set<string>();
  const files = await findSchemas(inputs, workspace, references, (uri) => {
    const configured = workspace.configurationOf(uri)?.options.lint?.embedded;
    if (!embedded && configured === undefined && concerns(uri)) passedOver.add(uri);
    return embedded || configured === true;
  });
  if (passedOver.size > 0) {
    const { length, 0: first } = [...passedOver];
    const which = `${counted(length, "API description")} (${workspace.nameOf(first!)}${length > 1 ? ", …" : ""})`;
    workspace.log.warn(`passed over ${which}: ${workspace.words.readEmbedded}`);
  }
  return [...files, ...(await fragmentsOf(files, workspace))];
}

/**
 * As `findSchemas`. With `changed`, the inputs are whatever files a commit touches, so they only select among the
 * schemas that a run without inputs finds.
 */
export async function selectSchemas(
  { inputs, changed, embedded }: SchemaRequest,
  workspace: Workspace,
  references: readonly DocumentInput[],
): Promise<SelectedSchemas> {
  if (!changed)
    return { files: await findWithDescriptions({ inputs, embedded }, workspace, references, () => true), others: [] };
  const given = new Set(findFiles(inputs, workspace, { extensions: SCHEMA_EXTENSIONS }).map(({ realUri }) => realUri));
  const isGiven = (uri: string): boolean => given.has(workspace.host.realUriOf(uri));
  const selected: SelectedSchemas = { files: [], others: [] };
  for (const file of given.size === 0
    ? []
    : await findWithDescriptions({ inputs: [], embedded }, workspace, references, isGiven)) {
    const { uri, parsed } = file;
    if (isGiven(uri)) selected.files.push(file);
    else if (!(parsed instanceof SyntaxFault)) {
      selected.others.push({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
    }
  }
  return selected;
}

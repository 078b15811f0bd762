import { Problem } from "../../diagnostic/index.js";
import { counted } from "../../report/summary.js";
import type { DocumentInput, SchemaDocument } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import type { Workspace } from "../workspace.js";
import { findFiles } from "./files.js";
import { fragmentsOf } from "./fragments.js";
import { ownersAmong, ownersAround } from "./owners.js";
import { findSchemas, findSchemasAround, SCHEMA_EXTENSIONS, type SchemaFile } from "./schemas.js";
import type { FoundFile } from "./walk.js";

export interface SelectedSchemas {
  files: SchemaFile[];
  /** The project's other schemas, or at least all that refer to `files` or be referred to by them. */
  others: DocumentInput[];
  /** Those of `files` that are parts of an API description among `others`, by URI. */
  fragments?: ReadonlyMap<string, SchemaDocument>;
}

export interface SchemaRequest {
  inputs: readonly string[];
  changed: boolean;
  /**
   * Whether a search takes API descriptions, even where `lint.embedded` doesn't say so. Only `lint` gives it, and
   * without it a description counts only if it is named, and its fragments don't.
   */
  embedded?: boolean | undefined;
  /** A fix may change an id, and so what the files have to do with each other. */
  unsafe?: boolean | undefined;
  /** A file to write, of which the command must know whether it is a schema. */
  output?: string | undefined;
}

type Search = (takesDescription?: (uri: string) => boolean) => Promise<SchemaFile[]>;

/** `concerns` says which of the descriptions that are passed over the user should hear of. */
async function findWithDescriptions(
  search: Search,
  embedded: boolean | undefined,
  workspace: Workspace,
  concerns: (uri: string) => boolean,
  named: readonly string[] = [],
): Promise<SchemaFile[]> {
  if (embedded === undefined) return search();
  // The search may ask about one file several times.
  const [leftOut, passedOver] = [new Set<string>(), new Set<string>()];
  const isUndecided = (uri: string): boolean => workspace.configurationOf(uri)?.options.lint?.embedded === undefined;
  const found = await search((uri) => {
    if (embedded || workspace.configurationOf(uri)?.options.lint?.embedded === true) return true;
    leftOut.add(uri);
    if (isUndecided(uri) && concerns(uri)) passedOver.add(uri);
    return false;
  });
  const own = await fragmentsOf(found, workspace);
  const { descriptions, fragments } = await ownersAmong(leftOut, found, named, workspace);
  if ([...fragments.keys()].some(concerns))
    for (const { uri } of descriptions) if (isUndecided(uri)) passedOver.add(uri);
  for (const uri of fragments.keys())
    workspace.log.verbose(`skipped ${workspace.nameOf(uri)}: it is part of an API description`);
  if (passedOver.size > 0) {
    const { length, 0: first } = [...passedOver];
    const which = `${counted(length, "API description")} (${workspace.nameOf(first!)}${length > 1 ? ", …" : ""})`;
    workspace.log.warn(`passed over ${which}: ${workspace.words.readEmbedded}`);
  }
  return [...found.filter(({ uri }) => !fragments.has(uri)), ...own];
}

/** The verbose log names every file. A remote schema may refer to any, and a rule in code may look at any. */
function needsAllSchemas(given: readonly FoundFile[], workspace: Workspace): boolean {
  const { remote, rules } = workspace.options;
  const configured = given.flatMap(({ uri }) => {
    const { plugins = [], lint } = workspace.configurationOf(uri)?.options ?? {};
    return [...plugins, ...(lint?.rules ?? [])];
  });
  const code = [...configured, ...(rules?.ruleFiles ?? [])];
  return workspace.log.isVerbose || remote !== undefined || code.length > 0;
}

function searchAround(
  given: readonly FoundFile[],
  { unsafe, output }: SchemaRequest,
  workspace: Workspace,
  references: readonly DocumentInput[],
): Search {
  const written = (output ? [workspace.uriOf(output)] : []).filter((uri) => workspace.host.kindAt(uri) === "file");
  const start = [...given, ...written.map((uri) => ({ uri, realUri: workspace.host.realUriOf(uri) }))];
  return async (takesDescription) => {
    try {
      const isNarrow = !unsafe && !needsAllSchemas(given, workspace);
      const files = isNarrow && (await findSchemasAround(start, workspace, references, takesDescription));
      if (files) return files;
    } catch (error) {
      // It may have met the faulty configuration of a file that only seemed to be referred to.
      if (!(error instanceof Problem)) throw error;
    }
    return findSchemas([], workspace, references, takesDescription);
  };
}

/**
 * As `findSchemas`. With `changed`, the inputs are whatever files a commit touches, so they only select among the
 * schemas that a run without inputs finds.
 */
export async function selectSchemas(
  request: SchemaRequest,
  workspace: Workspace,
  references: readonly DocumentInput[],
): Promise<SelectedSchemas> {
  const { inputs, changed, embedded } = request;
  if (!changed) {
    const search: Search = (takesDescription) => findSchemas(inputs, workspace, references, takesDescription);
    const files = await findWithDescriptions(search, embedded, workspace, () => true, inputs);
    if (inputs.length === 0) return { files, others: [] };
    const { descriptions, fragments } = await ownersAround(files, workspace);
    return { files, others: descriptions, fragments };
  }
  const given = findFiles(inputs, workspace, { extensions: SCHEMA_EXTENSIONS });
  const realUris = new Set(given.map(({ realUri }) => realUri));
  const isGiven = (uri: string): boolean => realUris.has(workspace.host.realUriOf(uri));
  const selected: SelectedSchemas = { files: [], others: [] };
  if (given.length === 0) return selected;
  const search = searchAround(given, request, workspace, references);
  for (const file of await findWithDescriptions(search, embedded, workspace, isGiven)) {
    const { uri, parsed } = file;
    if (isGiven(uri)) selected.files.push(file);
    else if (!(parsed instanceof SyntaxFault)) {
      selected.others.push({ uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(uri) });
    }
  }
  return selected;
}

// The exported functions work in a workspace that holds only what the caller gave.
import { timebox } from "#timebox";
import { Problem, SILENT, syntaxProblem } from "../diagnostic/index.js";
import { OptionError } from "../options/index.js";
import type { DocumentInput } from "../schema/index.js";
import { formatOf, SyntaxFault } from "../syntax/index.js";
import type { SchemaFile } from "../workspace/discovery/schemas.js";
import { parseText, readParsed } from "../workspace/file-text.js";
import { MemoryHost } from "../workspace/memory-host.js";
import type { WorkspaceOptions } from "../workspace/options.js";
import { Workspace } from "../workspace/workspace.js";
import { FOLDER, uriOfName, type SchemaText } from "./inputs.js";
import type { SchemaInput } from "./lint-options.js";

type Named<T extends SchemaText> = T & { name: string; uri: string };

export function named<T extends SchemaText>(given: T, fallback: string): Named<T> {
  const name = given.name ?? fallback;
  return { ...given, name, uri: uriOfName(name), format: given.format ?? formatOf(given.name ?? "", given.text) };
}

function namedSchemas(given: readonly SchemaInput[]): Named<SchemaText>[] {
  const uris = new Set<string>();
  return given.map((input, at) => {
    const own: SchemaText = typeof input === "string" ? { text: input } : input;
    const schema = named(own, `schema${at || ""}.${own.format ?? formatOf("", own.text)}`);
    if (uris.has(schema.uri)) throw new OptionError(`two schemas have the name ${schema.name}`);
    uris.add(schema.uri);
    return schema;
  });
}

const withHelp = (message: string, help: string | undefined): string => (help ? `${message}; ${help}` : message);

/** What stops a workspace here is always something that the caller gave. */
export function asOptionError(error: unknown, workspace: Workspace | undefined): unknown {
  return error instanceof Problem
    ? new OptionError(withHelp(workspace?.placed(error) ?? error.message, error.help))
    : error;
}

async function referenceAt(uri: string, workspace: Workspace): Promise<DocumentInput> {
  const file = await readParsed(workspace.host, uri);
  if (file.parsed instanceof SyntaxFault) throw syntaxProblem(file, file.parsed);
  return { uri, value: file.parsed.value, defaultDialect: workspace.defaultDialectOf(uri) };
}

export interface Opened {
  host: MemoryHost;
  workspace: Workspace;
  references: DocumentInput[];
  files: SchemaFile[];
}

/** The workspace's warnings go to `notes`. */
export async function openTexts(
  givenSchemas: readonly SchemaInput[],
  givenReferences: readonly SchemaText[],
  options: Pick<WorkspaceOptions, "defaultDialect" | "inlineRefs" | "rules">,
  notes: string[],
): Promise<Opened> {
  const schemas = namedSchemas(givenSchemas);
  const texts = givenReferences.map((reference, at) => named(reference, `references[${at}]`));
  const warn = (message: string, help?: string): void => void notes.push(withHelp(message, help));
  const host = new MemoryHost({ timebox, log: { ...SILENT, warn } });
  for (const { uri, text, format } of [...texts, ...schemas]) host.set(uri, text, format);
  let workspace: Workspace | undefined;
  try {
    const words = { listRules: "`listRules()` lists the rules" };
    workspace = new Workspace(host, { ...options, folder: FOLDER, configuration: false, words });
    const opened: Opened = { host, workspace, references: [], files: [] };
    for (const { uri } of texts) opened.references.push(await referenceAt(uri, workspace));
    for (const { uri, name, text, format } of schemas) {
      const file = await parseText(uri, { text, format, encoding: "utf-8" });
      opened.files.push({ ...file, name, isStdin: false, parsedSoFar: file.parsed });
    }
    return opened;
  } catch (error) {
    throw asOptionError(error, workspace);
  }
}

// On its own, a fragment looks like a plain schema. Only the API description that reaches it tells its role and dialect.
import { isObject } from "../../json/index.js";
import type { DocumentInput, SchemaDocument } from "../../schema/index.js";
import { holdsDescription, mayHoldDescription, SyntaxFault } from "../../syntax/index.js";
import { ancestorsOf, childOf, isWithin, parentOf } from "../../text/index.js";
import type { Workspace } from "../workspace.js";
import { linked, splitDescriptionsAmong } from "./fragments.js";
import { opensWithDialect } from "./recognise.js";
import { schemaFileOf, type SchemaFile } from "./schemas.js";

const ENDING = /\.(json|ya?ml)$/i;
const TELLING_NAME = /api|swagger|spec|oas|index|main|root/i;
/** In a fuller folder, only the files with a telling name are opened. */
const MOST_FILES = 50;

function mayBeFragment(file: SchemaFile): boolean {
  if (opensWithDialect(file.uri, file.text)) return false;
  const { parsed } = file;
  if (parsed instanceof SyntaxFault || holdsDescription(parsed.value)) return false;
  return !(isObject(parsed.value) && typeof (parsed.value.$schema ?? parsed.value.$id) === "string");
}

/** The folder and those above it, up to the top of the repository, or else the working folder. */
function foldersUpFrom(folder: string, { host, folder: working }: Workspace): string[] {
  const all = [...ancestorsOf(folder)];
  const top = all.findIndex((one) => host.kindAt(childOf(one, ".git")));
  return top >= 0 ? all.slice(0, top + 1) : all.filter((one, at) => at < 3 || isWithin(working, one));
}

/** The files that may be the description of those in some folders: above them, or in a folder such as `api` beside. */
function filesAround(folders: Iterable<string>, workspace: Workspace): string[] {
  const entriesOf = (folder: string) => {
    const entries = workspace.host.list(folder);
    return Array.isArray(entries) ? entries.map((entry) => ({ ...entry, uri: childOf(folder, entry.name) })) : [];
  };
  const above = new Set([...new Set(folders)].flatMap((folder) => foldersUpFrom(folder, workspace)));
  const beside = [...above].flatMap(entriesOf).filter(({ kind, name }) => kind === "folder" && TELLING_NAME.test(name));
  return [...new Set([...above, ...beside.map(({ uri }) => uri)])].flatMap((folder) => {
    const files = entriesOf(folder).filter(({ kind, name }) => kind === "file" && ENDING.test(name));
    return files.filter(({ name }) => files.length <= MOST_FILES || TELLING_NAME.test(name)).map(({ uri }) => uri);
  });
}

export interface Owners {
  /** Those that reach a fragment. */
  descriptions: DocumentInput[];
  /** As the descriptions make them, by URI. */
  fragments: Map<string, SchemaDocument>;
}

const NONE: Owners = { descriptions: [], fragments: new Map() };

/** Which of `files` are fragments of the descriptions among the files at `uris`. */
async function ownersOf(files: readonly SchemaFile[], uris: Iterable<string>, workspace: Workspace): Promise<Owners> {
  if (files.length === 0) return NONE;
  const candidates: SchemaFile[] = [];
  for (const uri of uris) {
    const read = workspace.host.readText(uri);
    if (mayHoldDescription(read.text)) candidates.push(await schemaFileOf(uri, read, workspace));
  }
  const descriptions = splitDescriptionsAmong(candidates);
  if (descriptions.length === 0) return NONE;
  const { project } = await linked(descriptions, files, workspace);
  const fragments = files.flatMap(({ uri }) => project.documents.get(uri) ?? []).filter(({ embedding }) => embedding);
  const reaching = new Set(fragments);
  for (const { incoming } of reaching) for (const { from } of incoming) reaching.add(from.document);
  return {
    descriptions: descriptions.filter(({ uri }) => reaching.has(project.documents.get(uri)!)),
    fragments: new Map(fragments.map((document) => [document.uri, document])),
  };
}

/** The fragments that a search found without their descriptions. Those that the user named are not among them. */
export async function ownersAmong(
  leftOut: ReadonlySet<string>,
  found: readonly SchemaFile[],
  named: readonly string[],
  workspace: Workspace,
): Promise<Owners> {
  // A description that is named takes its fragments along, and a default dialect says that such files are schemas.
  if (leftOut.size === 0 || splitDescriptionsAmong(found).length > 0) return NONE;
  const uris = new Set(named.map((path) => workspace.uriOf(path)));
  const isLoose = (file: SchemaFile): boolean =>
    !uris.has(file.uri) && !workspace.defaultDialectOf(file.uri) && mayBeFragment(file);
  return ownersOf(found.filter(isLoose), leftOut, workspace);
}

/** The fragments among `files` whose descriptions lie near them, but aren't among them. */
export async function ownersAround(files: readonly SchemaFile[], workspace: Workspace): Promise<Owners> {
  const loose = files.filter((file) => workspace.host.isLocal(file.uri) && mayBeFragment(file));
  const given = new Set(files.map(({ uri }) => uri));
  const around = filesAround(
    loose.map(({ uri }) => parentOf(uri)),
    workspace,
  ).filter((uri) => !given.has(uri));
  return ownersOf(loose, around, workspace);
}

// Which files are linted in an editor: those that `lint --embedded` finds, and the open API descriptions.
import { referredNames } from "../../engine/index.js";
import { isObject } from "../../json/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { fragmentsOf } from "../discovery/fragments.js";
import { addressesIn } from "../discovery/mentions.js";
import {
  hasSchemaStructure,
  kindIfBroken,
  recognise,
  whyPlainlyData,
  type Recognition,
} from "../discovery/recognise.js";
import { findSchemas, schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";
import type { TracedHost } from "./traced-host.js";

/** A walk passes over these names, but the command lints such a file if it is named. */
const ODD_SCHEMA_NAME = /\/[^./]+$|\.(json)?schema$/i;

export type Members = ReadonlyMap<string, SchemaFile>;

/** A file as it is now. One whose text hasn't changed isn't parsed again. */
export async function currentFile(uri: string, known: Members, workspace: Workspace): Promise<SchemaFile> {
  return unlessKnown(await schemaFileOf(uri, workspace.host.readText(uri), workspace), known);
}

function unlessKnown(file: SchemaFile, known: Members): SchemaFile {
  const before = known.get(file.uri);
  return before?.text === file.text && !before.fault && !file.fault ? before : file;
}

/** What a file is taken for when no other is looked at. */
function kindOf(file: SchemaFile): Recognition["kind"] {
  const { uri, text } = file;
  if (whyPlainlyData(uri, text)) return "data";
  const { parsed } = file;
  if (!(parsed instanceof SyntaxFault)) return recognise(uri, parsed.value).kind;
  return kindIfBroken(uri, text);
}

function standsAsSchema(file: SchemaFile): boolean {
  const kind = kindOf(file);
  if (kind !== "declared") return kind === "schema" || kind === "description";
  return !(file.parsed instanceof SyntaxFault) && hasSchemaStructure(file.parsed.value);
}

/** Whether a file is a schema on disk, whatever its buffer holds. */
export async function isSavedAsSchema(uri: string, host: TracedHost, workspace: Workspace): Promise<boolean> {
  const saved = host.savedText(uri);
  return saved !== undefined && standsAsSchema(await schemaFileOf(uri, saved, workspace));
}

export const isHalfTyped = (file: SchemaFile): boolean => file.text.trim() !== "" && file.parsed instanceof SyntaxFault;

/** All of a file that bears on which files are members. It is empty for data that names no other file. */
export function discoveryKeyOf(file: SchemaFile, isOpen: boolean): string {
  const kind = kindOf(file);
  const top = kind === "data" || file.parsed instanceof SyntaxFault ? undefined : file.parsed.value;
  const ids = isObject(top) ? [top.$schema, top.$id, top.id].filter((id) => typeof id === "string") : [];
  const role = kind === "data" ? [] : [kind === "description" && isOpen ? "open description" : kind];
  return [...role, ...ids, ...new Set([...addressesIn(file.text), ...referredNames(file.text)])].join("\n");
}

export interface Search {
  host: TracedHost;
  /** Without it, only the open files are looked at. */
  walks: boolean;
  open: readonly string[];
  /** The members so far. */
  known: Members;
}

/** In the order in which the command takes them. */
export async function findMembers({ host, walks, open, known }: Search, workspace: Workspace): Promise<Members> {
  const { schemaUris } = workspace;
  schemaUris.clear();
  const takesDescription = (uri: string): boolean => workspace.configurationOf(uri)?.options.lint?.embedded !== false;
  const found = walks && host.kindAt(workspace.folder) ? await findSchemas([], workspace, [], takesDescription) : [];
  const members = new Map(found.map((file) => [file.uri, unlessKnown(file, known)]));
  for (const uri of open) {
    if (members.has(uri) || workspace.whyIgnored(uri)) continue;
    const file = await currentFile(uri, known, workspace);
    const isTaken = walks && !ODD_SCHEMA_NAME.test(uri) ? kindOf(file) === "description" : standsAsSchema(file);
    // A schema stays one while it is being typed, whatever its text then looks like.
    if (!isTaken && !(isHalfTyped(file) && (known.has(uri) || (await isSavedAsSchema(uri, host, workspace))))) continue;
    members.set(uri, file);
    schemaUris.set(host.realUriOf(uri), uri);
  }
  for (const file of await fragmentsOf([...members.values()], workspace))
    members.set(file.uri, unlessKnown(file, known));
  return members;
}

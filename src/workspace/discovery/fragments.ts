// Finds the files that an API description is split over, so that they are linted with it.
import { Project, type DocumentInput, type ProjectHost } from "../../schema/index.js";
import { holdsDescription, mayHoldDescription, SyntaxFault } from "../../syntax/index.js";
import { canonicalFileUri } from "../../text/index.js";
import type { Workspace } from "../workspace.js";
import { schemaFileOf, type SchemaFile } from "./schemas.js";

/** A `$ref` that doesn't start with `#`, or a discriminator, whose `mapping` may name files. */
const MAY_LEAD_OUT = /\$ref["']?\s*:\s*(?!["']#)\S|\bmapping["']?\s*:/;

function inputOf({ uri, parsed }: SchemaFile): DocumentInput | undefined {
  return parsed instanceof SyntaxFault ? undefined : { uri, value: parsed.value };
}

/** The descriptions that may be split over files. */
export function splitDescriptionsAmong(files: readonly SchemaFile[]): DocumentInput[] {
  return files
    .filter(({ text, format, isStdin }) => !isStdin && mayHoldDescription(text, format) && MAY_LEAD_OUT.test(text))
    .flatMap((file) => inputOf(file) ?? [])
    .filter(({ value }) => holdsDescription(value));
}

/** Follows the references of descriptions. `read` has the files that weren't among `files`, by real URI. */
export async function linked(
  descriptions: readonly DocumentInput[],
  files: readonly SchemaFile[],
  workspace: Workspace,
): Promise<{ project: Project; read: Map<string, SchemaFile> }> {
  const { host, loader, schemaUris } = workspace;
  const given = new Map(files.map((file) => [file.uri, file]));
  const read = new Map<string, SchemaFile>();
  const load: ProjectHost["load"] = async (address) => {
    if (!host.isLocal(address) || host.kindAt(address) !== "file") return undefined;
    const canonical = canonicalFileUri(address);
    const realUri = host.realUriOf(canonical);
    const known = given.get(schemaUris.get(realUri) ?? canonical) ?? read.get(realUri);
    if (known) return inputOf(known);
    const file = await schemaFileOf(canonical, host.readText(canonical), workspace);
    read.set(realUri, file);
    return inputOf(file);
  };
  const project = new Project({ timebox: loader.timebox, redirect: loader.redirect, load });
  for (const description of descriptions) project.add(description);
  await project.link();
  return { project, read };
}

/** The local files that the descriptions among `files` reach, directly or not, and that aren't among them. */
export async function fragmentsOf(files: readonly SchemaFile[], workspace: Workspace): Promise<SchemaFile[]> {
  const descriptions = splitDescriptionsAmong(files);
  if (descriptions.length === 0) return [];
  const { project, read } = await linked(descriptions, files, workspace);

  // A file that doesn't parse is linted too, so that the report says where its fault is.
  const isReached = (file: SchemaFile): boolean => project.documents.has(file.uri) || !inputOf(file);
  const isOwn = ({ uri }: SchemaFile): boolean =>
    !workspace.whyIgnored(uri) && !/(^|\/)node_modules\//.test(workspace.nameOf(uri));
  const fragments = [...read].filter(([, file]) => !file.isUnreadable && isReached(file) && isOwn(file));
  for (const [realUri, { uri }] of fragments) workspace.schemaUris.set(realUri, uri);
  return fragments.map(([, file]) => file).sort((a, b) => (a.uri < b.uri ? -1 : 1));
}

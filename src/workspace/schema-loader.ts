import type { DocumentInput, ProjectHost } from "../schema/index.js";
import { SyntaxFault, type Source } from "../syntax/index.js";
import { canonicalFileUri, isRemoteUri } from "../text/index.js";
import { readParsed } from "./file-text.js";
import { remoteLoader } from "./remote/loader.js";
import type { Workspace } from "./workspace.js";

/** A fetched document comes with its text, since that can't be read again. */
export type Loaded = (DocumentInput & { source?: Source }) | { reason: string } | undefined;

export interface SchemaLoader extends Required<ProjectHost> {
  load(uri: string, from?: string): Promise<Loaded>;
}

async function loadFile(given: string, workspace: Workspace): Promise<Loaded> {
  const { host } = workspace;
  const kind = host.kindAt(given);
  if (!kind) return { reason: given.startsWith("file:") ? "no such file" : host.whyAbsent(given)! };
  // A schema must not be able to make the run wait on a pipe or a device.
  if (kind !== "file") return { reason: kind === "folder" ? "it is a folder" : "it is no regular file" };
  const { parsed, isUnreadable } = await readParsed(host, given);
  if (parsed instanceof SyntaxFault) return { reason: isUnreadable ? parsed.message : "the file doesn't parse" };
  // One file is one document, however a reference spells its name, or fixes would miss references into it.
  const canonical = canonicalFileUri(given);
  const uri = workspace.schemaUris.get(host.realUriOf(canonical)) ?? canonical;
  return { uri, value: parsed.value, defaultDialect: workspace.defaultDialectOf(canonical) };
}

/** Answers references from the host's files, and from the network if that is allowed. */
export function schemaLoader(workspace: Workspace): SchemaLoader {
  const loadRemote = remoteLoader(workspace);
  return {
    timebox: workspace.host.timebox,
    redirect: (uri, from) => workspace.configurationOf(from)?.redirect(uri),
    inlinesRefs: (uri) => workspace.options.inlineRefs ?? workspace.configurationOf(uri)?.options.inlineRefs ?? false,
    async load(uri, from) {
      if (isRemoteUri(uri)) return loadRemote(uri, from);
      return workspace.host.isLocal(uri) ? loadFile(uri, workspace) : undefined;
    },
  };
}

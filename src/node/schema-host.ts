import type { DocumentInput, ProjectHost } from "../schema/index.js";
import { SyntaxFault } from "../syntax/index.js";
import { isRemoteUri } from "../text/index.js";
import { pathOf, uriOf } from "./paths.js";
import { parseText, readText, realPathOf, statOf } from "./read.js";
import { timebox } from "./timebox.js";

export type Loaded = DocumentInput | { reason: string } | undefined;

export interface SchemaHostOptions {
  /** The dialect of a file without `$schema`. */
  defaultDialectOf(file: string): string | undefined;
  /** The URI that the run already knows a file by, given its path without links. */
  knownUriOf(realPath: string): string | undefined;
  redirect(uri: string, from: string | undefined): string | undefined;
  loadRemote(uri: string, from: string | undefined): Promise<Loaded>;
}

async function loadFile(file: string, options: SchemaHostOptions): Promise<Loaded> {
  const stats = statOf(file);
  if (!stats) return { reason: "no such file" };
  // A schema must not be able to make the run wait on a pipe or a device.
  if (!stats.isFile()) return { reason: stats.isDirectory() ? "it is a folder" : "it is no regular file" };
  const { parsed, isUnreadable } = await parseText(file, readText(file));
  if (parsed instanceof SyntaxFault) return { reason: isUnreadable ? parsed.message : "the file doesn't parse" };
  // One file is one document, however a reference spells its name, or fixes would miss references into it.
  const uri = options.knownUriOf(realPathOf(file)) ?? uriOf(file);
  return { uri, value: parsed.value, defaultDialect: options.defaultDialectOf(file) };
}

/** Answers references from the disk, and hands those to the network on. */
export function schemaHost(options: SchemaHostOptions): Required<ProjectHost> {
  return {
    timebox,
    redirect: (uri, from) => options.redirect(uri, from),
    async load(uri, from) {
      if (isRemoteUri(uri)) return options.loadRemote(uri, from);
      const file = uri.startsWith("file:") ? pathOf(uri) : undefined;
      return file === undefined ? undefined : loadFile(file, options);
    },
  };
}

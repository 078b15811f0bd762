import { Problem } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { parentOf, resolveUri, splitFragment } from "../../text/index.js";
import { readParsed } from "../file-text.js";
import type { Host } from "../host.js";
import type { Workspace } from "../workspace.js";
import { findData, type DataFile } from "./instances.js";

const MAY_BE_SCHEMA = /\.(jsonc?|ya?ml)$/i;
const ABSOLUTE_ID = /\bid["']?\s*:\s*["']?([a-z][\w+.-]*:[^\s"'#]+)/gi;

/** A glance at the texts, so that only a file that is asked for gets parsed. */
function candidatesAmong(files: readonly DataFile[], host: Host): Map<string, Set<DataFile>> {
  const candidates = new Map<string, Set<DataFile>>();
  for (const file of files) {
    if (file.isStdin || !MAY_BE_SCHEMA.test(file.name)) continue;
    const { text } = host.readText(file.uri);
    if (!text.includes("$id") && !text.includes("$schema")) continue;
    for (const [, written] of text.matchAll(ABSOLUTE_ID)) {
      const id = resolveUri(written!.replaceAll("\\/", "/"));
      candidates.set(id, (candidates.get(id) ?? new Set()).add(file));
    }
  }
  return candidates;
}

async function rootIdOf(uri: string, host: Host): Promise<string | undefined> {
  const { parsed } = await readParsed(host, uri);
  if (parsed instanceof SyntaxFault || !isObject(parsed.value)) return undefined;
  const { $id, id, $schema } = parsed.value;
  // Data has ids too.
  const written = $id ?? (typeof $schema === "string" && dialectOfUri($schema) ? id : undefined);
  return typeof written === "string" ? resolveUri(splitFragment(written)[0]) : undefined;
}

export type IdLookup = (id: string) => Promise<string | undefined>;

/** Hears that the file at `rival` has an id too, which leads to the one at `chosen`. */
export type OnRival = (id: string, chosen: string, rival: string) => void;

/** Finds the first of the files whose root has an id, and answers with its URI. Nothing is read until one is wanted. */
export function idLookup(files: () => readonly DataFile[], host: Host, onRival?: OnRival): IdLookup {
  let candidates: Map<string, Set<DataFile>> | undefined;
  return async (id) => {
    let chosen: string | undefined;
    for (const { uri } of (candidates ??= candidatesAmong(files(), host)).get(id) ?? []) {
      if ((await rootIdOf(uri, host)) !== id) continue;
      if (!onRival) return uri;
      if (chosen) onRival(id, chosen, uri);
      chosen ??= uri;
    }
    return chosen;
  };
}

function filesAmong(inputs: readonly string[], workspace: Workspace, from: string | undefined): DataFile[] {
  // Where nothing marks the folder as a project, an address that may be fetched means what the server has.
  if (workspace.options.remote && !workspace.configurationOf(from)) return [];
  try {
    return findData(inputs, workspace);
  } catch (error) {
    if (error instanceof Problem) return [];
    throw error;
  }
}

/** As `idLookup`, among the files that a run without inputs would find. */
export function projectIdLookup(workspace: Workspace, onRival?: OnRival): IdLookup {
  return idLookup(() => filesAmong([], workspace, undefined), workspace.host, onRival);
}

/** As `projectIdLookup`, but first in the project of a file, so that the working folder doesn't change the answer. */
export function idLookupAround(file: string, workspace: Workspace, onRival: OnRival): IdLookup {
  const elsewhere = projectIdLookup(workspace, onRival);
  if (!file.startsWith("file:")) return elsewhere;
  const configuration = workspace.configurationOf(file);
  const root = configuration?.uriOf(configuration.options.path ?? ".") ?? parentOf(file);
  const near = idLookup(() => filesAmong([workspace.nameOf(root)], workspace, file), workspace.host, onRival);
  return async (id) => (await near(id)) ?? elsewhere(id);
}

import { inputProblem, STDIN, STDIN_URI, usageProblem } from "../../diagnostic/index.js";
import { isObject } from "../../json/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { isWithin, relativePath, uriOfPath } from "../../text/index.js";
import { findVersions, readStdinFile, schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import { isGlob } from "../globs.js";
import type { Host } from "../host.js";
import type { Workspace } from "../workspace.js";

/** The versions of one schema file. */
export interface FilePair {
  older: SchemaFile;
  /** Nothing if it is gone. */
  newer: SchemaFile | undefined;
  /** Where the new one is, or would be. */
  uri: string;
}

export interface MatchedFiles {
  pairs: FilePair[];
  /** They break nothing, but the others may refer to them by id. */
  added: SchemaFile[];
}

/** The state of a project at some time, with the files that have moved since. */
export interface Revision {
  host: Host;
  /** The present URI of each, by its URI then. */
  renamed: ReadonlyMap<string, string>;
}

const readAt = (uri: string, workspace: Workspace): Promise<SchemaFile> =>
  schemaFileOf(uri, workspace.host.readText(uri), workspace);

interface Search {
  workspace: Workspace;
  found: readonly SchemaFile[];
  /** Where a file of this side stands on the other. */
  across(uri: string): string;
}

/** A file counts as a schema on both sides if it does on one: an edit may have broken it. */
async function paired(older: Search, newer: Search): Promise<MatchedFiles> {
  const unpaired = new Map(newer.found.map((file) => [file.uri, file]));
  const fileAt = async (uri: string, { workspace }: Search): Promise<SchemaFile | undefined> =>
    workspace.host.kindAt(uri) === "file" ? readAt(uri, workspace) : undefined;
  const matched: MatchedFiles = { pairs: [], added: [] };
  for (const file of older.found) {
    const uri = older.across(file.uri);
    matched.pairs.push({ older: file, newer: unpaired.get(uri) ?? (await fileAt(uri, newer)), uri });
    unpaired.delete(uri);
  }
  for (const file of unpaired.values()) {
    const before = await fileAt(newer.across(file.uri), older);
    if (before) matched.pairs.push({ older: before, newer: file, uri: file.uri });
    else matched.added.push(file);
  }
  return matched;
}

/** Two files, or the schemas of two folders by their relative paths. */
export async function matchPaths(oldPath: string, newPath: string, workspace: Workspace): Promise<MatchedFiles> {
  const { host } = workspace;
  const [oldUri, newUri] = [oldPath, newPath].map((path) => (path === STDIN ? STDIN_URI : workspace.uriOf(path))) as [
    string,
    string,
  ];
  for (const uri of [oldUri, newUri]) {
    const reason = uri === STDIN_URI ? undefined : host.whyAbsent(uri);
    if (reason) throw inputProblem(reason.replace("no such file", "no such file or folder"), { uri });
  }
  const [oldIsFolder, newIsFolder] = [oldUri, newUri].map((uri) => host.kindAt(uri) === "folder");
  if (oldIsFolder !== newIsFolder)
    throw usageProblem("a file can't be compared with a folder", "give two files, or two folders");
  if (!oldIsFolder) {
    const read = (uri: string): Promise<SchemaFile> =>
      uri === STDIN_URI ? readStdinFile(workspace) : readAt(uri, workspace);
    const [older, newer] = [await read(oldUri), await read(newUri)];
    return { pairs: [{ older, newer, uri: newer.uri }], added: [] };
  }
  const searchOf = async (path: string, own: string, other: string): Promise<Search> => ({
    workspace,
    // One folder may lie in the other, as `previous/` does in `.`.
    found: (await findVersions([path], workspace)).filter(({ uri }) => !isWithin(other, uri) || isWithin(other, own)),
    across: (uri) => uriOfPath(relativePath(own, uri), other),
  });
  return paired(await searchOf(oldPath, oldUri, newUri), await searchOf(newPath, newUri, oldUri));
}

/** Git sees a move only once it is staged. Until then, the text or the id tells. */
function withUnstagedMoves({ pairs, added }: MatchedFiles): MatchedFiles {
  const marksOf = ({ text, parsed }: SchemaFile): unknown[] => {
    const value = parsed instanceof SyntaxFault ? undefined : parsed.value;
    return [text, isObject(value) ? (value.$id ?? value.id) : undefined].filter((mark) => typeof mark === "string");
  };
  if (pairs.every(({ newer }) => newer)) return { pairs, added };
  const left = new Set(added);
  const byMark = new Map(added.flatMap((file) => marksOf(file).map((mark) => [mark, file] as const)));
  const moved = pairs.map((pair) => {
    const newer = pair.newer
      ? undefined
      : marksOf(pair.older)
          .map((mark) => byMark.get(mark))
          .find((file) => file && left.has(file));
    return newer && left.delete(newer) ? { older: pair.older, newer, uri: newer.uri } : pair;
  });
  return { pairs: moved, added: [...left] };
}

/** The schemas among the inputs, as they were and as they are. */
export async function matchRevision(
  inputs: readonly string[],
  workspaces: { older: Workspace; newer: Workspace },
  renamed: Revision["renamed"],
): Promise<MatchedFiles> {
  const { older, newer } = workspaces;
  const searchOf = async (workspace: Workspace, moves: ReadonlyMap<string, string>): Promise<Search> => {
    return { workspace, found: await findVersions(inputs, workspace), across: (uri) => moves.get(uri) ?? uri };
  };
  const isLost = (input: string): boolean =>
    !isGlob(newer.host, newer.folder, input) && [older, newer].every(({ host }) => !host.kindAt(newer.uriOf(input)));
  const lost = inputs.find(isLost);
  if (lost !== undefined)
    throw inputProblem("no such file or folder, now or in the revision", { uri: newer.uriOf(lost) });
  const movedBack = new Map([...renamed].map(([from, to]) => [to, from]));
  return withUnstagedMoves(await paired(await searchOf(older, renamed), await searchOf(newer, movedBack)));
}

import { inputProblem, type Problem } from "../diagnostic/index.js";
import { counted } from "../report/summary.js";
import { encode } from "../syntax/index.js";
import { isWithin, relativePath } from "../text/index.js";
import type { SchemaFile } from "./discovery/schemas.js";
import type { Host, Replacement } from "./host.js";
import type { Workspace } from "./workspace.js";

/** A file's new text. */
export interface Change {
  file: SchemaFile;
  text: string;
}

export interface Saved {
  /** The files that stay as they were. */
  unsaved: Set<SchemaFile>;
  /** What stopped each group that failed. */
  problems: Problem[];
}

function replacementOf({ file, text }: Change): Replacement {
  return {
    uri: file.uri,
    // Encoded only when its turn comes, so that the run never holds every file's bytes.
    get before() {
      return encode(file.text, file.encoding);
    },
    get after() {
      return encode(text, file.encoding);
    },
  };
}

/** Writes each group all or none. Standard input is the front end's to give back. */
export async function saveChanges(groups: readonly (readonly Change[])[], host: Host): Promise<Saved> {
  const failures = await host.replace(
    groups.map((group) => group.filter(({ file }) => !file.isStdin).map(replacementOf)),
  );
  const saved: Saved = { unsaved: new Set(), problems: [] };
  for (const [index, group] of groups.entries()) {
    const failure = failures[index];
    if (!failure) continue;
    for (const { file } of group) saved.unsaved.add(file);
    const others = `${counted(group.length - 1, "other file")} that must change with it stayed as before too`;
    const message = `the file was left as it is: ${failure.reason}`;
    saved.problems.push(inputProblem(message, { uri: failure.uri }, group.length > 1 ? others : undefined));
  }
  return saved;
}

/** Why `git apply` would refuse a whole patch with this file in it. */
export function whyUnpatchable(
  { uri, encoding, isStdin }: SchemaFile,
  { host, folder }: Workspace,
): string | undefined {
  if (encoding !== "utf-8") return "a patch can't hold UTF-16";
  const isLinkedIn = !isStdin && isWithin(folder, uri) && !isWithin(host.realUriOf(folder), host.realUriOf(uri));
  return isLinkedIn ? "a patch can't follow a link out of the working directory" : undefined;
}

/** A patch that `git apply` takes in the workspace's folder. */
export async function patchOf({ file, text }: Change, { host, folder }: Workspace): Promise<string> {
  const { unifiedPatch } = await import("../report/patch.js");
  if (file.isStdin) return unifiedPatch(host.isLocal(file.uri) ? file.name : "stdin", file.text, text);
  // Git patches neither a link nor a file behind one.
  return unifiedPatch(relativePath(host.realUriOf(folder), host.realUriOf(file.uri)), file.text, text);
}

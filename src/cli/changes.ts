import { relativePath } from "../node/paths.js";
import { realPathOf } from "../node/read.js";
import { replaceFiles } from "../node/write.js";
import { encode } from "../syntax/index.js";
import { counted } from "../text/index.js";
import type { SchemaFile } from "./discovery/schemas.js";
import { inputError } from "./errors.js";
import type { Terminal } from "./terminal.js";

/** A file's new text. */
export interface Change {
  file: SchemaFile;
  text: string;
}

/** Writes each group all or none, says what stopped one, and answers with the files that stay as they were. */
export async function saveChanges(
  groups: readonly (readonly Change[])[],
  terminal: Terminal,
): Promise<Set<SchemaFile>> {
  const replacementOf = ({ file, text }: Change) => ({
    path: file.path!,
    // Encoded only when its turn comes, so that the run never holds every file's bytes.
    get before() {
      return encode(file.text, file.encoding);
    },
    get after() {
      return encode(text, file.encoding);
    },
  });
  const failures = await replaceFiles(
    groups.map((group) => group.filter(({ file }) => !file.isStdin).map(replacementOf)),
  );
  const unsaved = new Set<SchemaFile>();
  for (const [index, group] of groups.entries()) {
    const failure = failures[index];
    if (!failure) continue;
    for (const { file } of group) unsaved.add(file);
    const others =
      group.length > 1
        ? `${counted(group.length - 1, "other file")} that must change with it stayed as before too`
        : undefined;
    terminal.error(inputError(`the file was left as it is: ${failure.reason}`, { filePath: failure.path }, others));
  }
  return unsaved;
}

/** A patch that `git apply` takes in the working directory. */
export async function patchOf({ file, text }: Change, terminal: Terminal): Promise<string> {
  const { unifiedPatch } = await import("../report/patch.js");
  if (file.isStdin) return unifiedPatch(file.path ? file.name : "stdin", file.text, text);
  // Git patches neither a link nor a file behind one.
  return unifiedPatch(relativePath(realPathOf(terminal.io.cwd), realPathOf(file.path!)), file.text, text);
}

/** Prints what standard input has become. Bytes that are no text can't be given back, so nothing is. */
export function printStdinResult({ file, text }: Change, terminal: Terminal): void {
  terminal.endProgress();
  if (!file.fault) terminal.io.stdout.write(encode(text, file.encoding));
}

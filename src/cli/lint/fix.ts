import { lintFiles, type FileResult } from "../../engine/index.js";
import { counted } from "../../text/index.js";
import { patchOf, printStdinResult, saveChanges, type Change } from "../changes.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { Terminal } from "../terminal.js";
import { fixedCount } from "./report.js";

type EngineOptions = Parameters<typeof lintFiles>[1];

/** The changed files, in the groups that must be written together. Results are in the order of their files. */
function changesOf(files: readonly SchemaFile[], results: readonly FileResult[]): Change[][] {
  const groups = new Map<number, Change[]>();
  for (const [index, { text, group }] of results.entries()) {
    const change = { file: files[index]!, text };
    if (text === change.file.text || change.file.fault) continue;
    if (groups.get(group)?.push(change) === undefined) groups.set(group, [change]);
  }
  return [...groups.values()];
}

/** Writes the fixes, and answers with results that are true of the files as they now are. */
export async function saveFixes(
  files: readonly SchemaFile[],
  fixed: FileResult[],
  options: EngineOptions,
  terminal: Terminal,
): Promise<{ results: FileResult[]; hasFailed: boolean }> {
  const unsaved = await saveChanges(changesOf(files, fixed), terminal);
  let results = fixed;
  if (unsaved.size > 0) {
    const isSaved = (index: number): boolean => !unsaved.has(files[index]!);
    const inputs = fixed.map(({ input, text }, index) => {
      return { ...input, text: isSaved(index) ? text : input.text, parsed: files[index]!.fault };
    });
    const again = await lintFiles(inputs, { ...options, fix: undefined, format: undefined });
    results = again.map((result, index) => (isSaved(index) ? { ...result, fixed: fixed[index]!.fixed } : result));
  }
  for (const [index, file] of files.entries()) {
    if (file.isStdin) printStdinResult({ file, text: results[index]!.text }, terminal);
  }
  return { results, hasFailed: unsaved.size > 0 };
}

/** Prints the fixes as a patch, and answers whether there are any. */
export async function printFixes(
  files: readonly SchemaFile[],
  results: readonly FileResult[],
  output: string | undefined,
  terminal: Terminal,
): Promise<boolean> {
  const changes = changesOf(files, results).flat();
  const patches: string[] = [];
  for (const change of changes) {
    const { encoding, name } = change.file;
    if (encoding === "utf-8") patches.push(await patchOf(change, terminal));
    else terminal.warn(`${name} would change, but a patch can't hold UTF-16`, "`--fix` can fix it");
  }
  if (output) terminal.printTo(output, patches);
  else terminal.print(patches);
  const [fixed, left] = [fixedCount(results), results.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0)];
  if (changes.length > 0)
    terminal.say(fixed ? `Would fix ${fixed}.` : `Would format ${counted(changes.length, "file")}.`);
  if (left > 0) terminal.say(`${counted(left, "finding")} would remain.`);
  return changes.length > 0;
}

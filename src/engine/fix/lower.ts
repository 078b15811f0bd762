import { EditError } from "../../json/index.js";
import type { Source } from "../../syntax/source.js";
import { sourcesAfter } from "../edit/transaction.js";
import type { RunFile } from "../run-file.js";
import type { JudgedFix } from "./judge.js";

/** The new text of every file that the fixes change, or nothing if one of them doesn't come out right. */
export function lower(file: RunFile, fixes: readonly JudgedFix[]): Map<RunFile, Source> | undefined {
  try {
    const steps = fixes.map(({ edits, movedPointers, fix: { strips, cuts } }) => ({
      file,
      edits,
      movedPointers,
      strips,
      cuts,
    }));
    const sources = sourcesAfter(steps);
    return sources instanceof Map && sources.get(file)!.text !== file.source.text ? sources : undefined;
  } catch (error) {
    if (!(error instanceof EditError)) file.notes.add(`a fix was withheld: ${String(error)}`);
    return undefined;
  }
}

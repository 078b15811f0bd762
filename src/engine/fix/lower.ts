import { addTo } from "../../collections/maps.js";
import { applyEdits, EditError, equal, toPointer, type Edit } from "../../json/index.js";
import { SyntaxFault, type Source, type Strippable } from "../../syntax/source.js";
import type { RunFile } from "../run-file.js";
import type { JudgedFix } from "./judge.js";
import { rewritten, type MovedPointer } from "./pointers.js";

/** The edits for each file. References are rewritten first, while they still stand where they were found. */
function editsByFile(file: RunFile, fixes: readonly JudgedFix[]): Map<RunFile, (readonly Edit[])[]> {
  const moves = new Map<string, { pointer: MovedPointer; edits: readonly Edit[] }>();
  for (const { movedPointers, edits } of fixes) {
    for (const pointer of movedPointers) {
      const key = `${pointer.file.input.uri} ${toPointer(pointer.keywordPath)}`;
      const earlier = moves.get(key)?.edits;
      moves.set(key, { pointer, edits: earlier ? [...earlier, ...edits] : edits });
    }
  }
  const byFile = new Map<RunFile, (readonly Edit[])[]>([[file, []]]);
  for (const { pointer, edits } of moves.values()) {
    const edit = rewritten(pointer, edits);
    if (edit) addTo(byFile, pointer.file, [edit]);
  }
  for (const { edits } of fixes) if (edits.length > 0) byFile.get(file)!.push(edits);
  return byFile;
}

/** The edited source, if it parses to the value that the edits describe and has lost no comment. */
function checkedEdit(file: RunFile, fixes: (readonly Edit[])[], strips: Iterable<Strippable>): Source | undefined {
  const { source, syntax } = file;
  const expected = applyEdits(source.value, fixes.flat());
  let next = fixes.length > 0 ? syntax.parse(source.edit(fixes)) : source;
  for (const what of strips) if (!(next instanceof SyntaxFault)) next = syntax.parse(next.strip(what));
  if (next instanceof SyntaxFault || !equal(next.value, expected)) return undefined;
  const [before, after] = [source.layout, next.layout];
  const isWhole = after.comments.length >= before.comments.length;
  return isWhole && after.duplicateKeys.length === before.duplicateKeys.length ? next : undefined;
}

/** The new text of every file that the fixes change, or nothing if one of them doesn't come out right. */
export function lower(file: RunFile, fixes: readonly JudgedFix[]): Map<RunFile, Source> | undefined {
  const strips = new Set(fixes.flatMap(({ fix }) => fix.strips ?? []));
  const sources = new Map<RunFile, Source>();
  try {
    for (const [changed, edits] of editsByFile(file, fixes)) {
      const source = checkedEdit(changed, edits, changed === file ? strips : []);
      if (!source) return undefined;
      sources.set(changed, source);
    }
  } catch (error) {
    if (!(error instanceof EditError)) file.notes.add(`a fix was withheld: ${String(error)}`);
    return undefined;
  }
  return sources.get(file)!.text === file.source.text ? undefined : sources;
}

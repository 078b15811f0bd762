// From structural edits to new texts. Fixes and `Analysis.apply` both go this way.
import { addTo } from "../../collections/maps.js";
import { applyEdits, equal, toPointer, type Edit } from "../../json/index.js";
import { SyntaxFault, type Source, type Span, type Strippable } from "../../syntax/source.js";
import { withoutSpans } from "../../syntax/strip.js";
import type { RunFile } from "../run-file.js";
import { editedThroughAliases } from "./anchored.js";
import { rewritten, type MovedPointer } from "./moved-pointers.js";

/** Edits to one file that belong together, with the references whose targets they move. */
export interface Step {
  file: RunFile;
  /** Starting at the root. */
  edits: readonly Edit[];
  movedPointers: readonly MovedPointer[];
  strips?: Strippable | undefined;
  cuts?: Span | undefined;
}

/** The edits for each file. References are rewritten first, while they still stand where they were found. */
function editsByFile(steps: readonly Step[]): Map<RunFile, (readonly Edit[])[]> {
  const moves = new Map<string, { pointer: MovedPointer; edits: readonly Edit[] }>();
  for (const { movedPointers, edits } of steps) {
    for (const pointer of movedPointers) {
      const key = `${pointer.file.input.uri} ${toPointer(pointer.keywordPath)}`;
      const earlier = moves.get(key)?.edits;
      moves.set(key, { pointer, edits: earlier ? [...earlier, ...edits] : edits });
    }
  }
  const byFile = new Map<RunFile, (readonly Edit[])[]>(steps.map(({ file }) => [file, []]));
  for (const { pointer, edits } of moves.values()) {
    const edit = rewritten(pointer, edits);
    if (edit) addTo(byFile, pointer.file, [edit]);
  }
  for (const { file, edits } of steps) if (edits.length > 0) addTo(byFile, file, edits);
  return byFile;
}

/** The edited source, if it parses to the value that the edits describe and has lost no comment. */
function checkedEdit(file: RunFile, edits: (readonly Edit[])[], steps: readonly Step[]): Source | undefined {
  const { source, syntax } = file;
  const expected = applyEdits(source.value, edits.flat());
  const strips = new Set(steps.flatMap((step) => step.strips ?? []));
  const cuts = steps.flatMap((step) => step.cuts ?? []).sort((a, b) => a.start - b.start);
  // Cuts go first, while their offsets hold.
  let next = cuts.length > 0 ? syntax.parse(withoutSpans(source.text, cuts)) : source;
  if (edits.length > 0 && !(next instanceof SyntaxFault)) next = syntax.parse(next.edit(edits));
  for (const what of strips) if (!(next instanceof SyntaxFault)) next = syntax.parse(next.strip(what));
  if (next instanceof SyntaxFault || !equal(next.value, expected)) return undefined;
  const [before, after] = [source.layout, next.layout];
  const isWhole = after.comments.length >= before.comments.length;
  const lostRepeats = before.duplicateKeys.length - after.duplicateKeys.length;
  return isWhole && (lostRepeats === 0 || (lostRepeats > 0 && cuts.length > 0)) ? next : undefined;
}

function checkedThroughAliases(file: RunFile, edits: readonly Edit[]): Source | undefined {
  const next = editedThroughAliases(file, edits);
  const [before, after] = [file.source.layout, next.layout];
  const isWhole = after.comments.length >= before.comments.length;
  return isWhole && before.duplicateKeys.length === after.duplicateKeys.length ? next : undefined;
}

/**
 * The new source of each file that the steps or their references are in, or the first file whose text doesn't come out
 * right. Throws an `EditError` if an edit doesn't fit, and with `editsAnchors` an `AnchorConflict`.
 */
export function sourcesAfter(steps: readonly Step[], editsAnchors = false): Map<RunFile, Source> | RunFile {
  const sources = new Map<RunFile, Source>();
  const stripping = steps.filter(({ strips, cuts }) => strips ?? cuts);
  for (const [file, edits] of editsByFile(steps)) {
    const own = stripping.filter((step) => step.file === file);
    const isShared = editsAnchors && file.source.throughAliases;
    const source = isShared ? checkedThroughAliases(file, edits.flat()) : checkedEdit(file, edits, own);
    if (!source) return file;
    sources.set(file, source);
  }
  return sources;
}

import { LIMITS } from "../../../json/index.js";
import { SyntaxFault, type Span } from "../../source.js";
import { withoutLoneCr } from "../../yaml/line-ends.js";
import type { DataDocument } from "../document.js";
import { parseJsonData } from "../json.js";
import { placeAfter } from "../located.js";
import { readInPieces } from "./large.js";
import { movedBy, PieceReader, tooManyEntries } from "./piece.js";

/** Characters that are read at once. A tree of YAML takes up to 200 times the memory of its text. */
const PIECE = 16 * 1024;
/** A document of fewer pieces is read whole. */
const FEW_PIECES = 32;

/** By the specification, such a line ends a document even within a scalar. */
const MARKER = /(?:---|\.\.\.)(?<=(?:^|\n)...)(?=[ \t\r\n]|$)[^\n]*\n?/g;
const CONTENT = /(?:^\uFEFF?|\n)(?!%)[ \t]*[^\s#]/;

/** Each document with the directives and comments in front of it. */
function* sectionsOf(text: string): Generator<Span> {
  let start = 0;
  for (const { index, 0: line } of text.matchAll(MARKER)) {
    const end = line.startsWith("...") ? index + line.length : index;
    if (end === index && !CONTENT.test(text.slice(start, end))) continue;
    yield { start, end };
    start = end;
  }
  yield { start, end: text.length };
}

function readLarge(text: string, section: Span, piece: number): DataDocument[] | SyntaxFault {
  const split = readInPieces(text, section, piece);
  if (split && !(split instanceof SyntaxFault)) return [split];
  const refusal = tooManyEntries(text, section, "write it as a block list or mapping, or as JSON");
  // Where the whole fits, it has the last word on what is wrong.
  if (!refusal) return new PieceReader(text, section).readWhole();
  if (split) return split;
  const json = parseJsonData(text.slice(section.start, section.end).replace(/^---/, "   "));
  if (json instanceof SyntaxFault) return refusal;
  const duplicateKeys = json.layout?.duplicateKeys?.map((key) => movedBy(section.start, key)) ?? [];
  const locate: DataDocument["locate"] = (path) => placeAfter(section.start, json.locate(path));
  return [{ text, value: json.value, layout: { duplicateKeys }, locate }];
}

/** A stray `---` adds no document, but a text without any is one null. */
export function* yamlDocuments(written: string, piece = PIECE): Generator<DataDocument | SyntaxFault> {
  const text = withoutLoneCr(written);
  let isEmpty = true;
  let copied = 0;
  for (const section of sectionsOf(text)) {
    const isLarge = section.end - section.start > FEW_PIECES * piece;
    const reader = new PieceReader(text, section);
    const documents = isLarge ? readLarge(text, section, piece) : reader.readWhole();
    isEmpty &&= !(documents instanceof SyntaxFault) && documents.length === 0;
    if (documents instanceof SyntaxFault) yield documents;
    else yield* documents;
    // Each document may stay just below the limit on aliases, which would add up to hours.
    if ((copied += reader.copied) <= LIMITS.aliasExpansion + 10 * section.end) continue;
    const message = `aliases expand to more than ${LIMITS.aliasExpansion.toLocaleString("en")} values`;
    if (!(documents instanceof SyntaxFault))
      yield new SyntaxFault(message, { start: section.start, end: section.start + 1 });
    return;
  }
  if (isEmpty) yield { text, value: null, locate: () => ({ value: { start: 0, end: 0 } }) };
}

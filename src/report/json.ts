import type { Diagnostic, DiagnosticKind, FileReport, Level, Location, Safety } from "../diagnostic/index.js";
import type { Path, Step } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import type { Reporter } from "./reporter.js";
import { visibleJson } from "./visible.js";

/** Start line and column, then end line and column: from 1, inclusive, with columns in bytes. */
export function bytePosition(lines: LineIndex, { start, end }: Span): [number, number, number, number] {
  // A YAML block ends after its line break, which has no column.
  while (end > start && (lines.text[end - 1] === "\n" || lines.text[end - 1] === "\r")) end--;
  const firstLine = lines.lineAt(start);
  const lastLine = lines.lineAt(end);
  const firstColumn = lines.columnAt(start, firstLine, "bytes");
  const lastColumn = lines.columnAt(end, lastLine, "bytes") - 1;
  return [firstLine, firstColumn, lastLine, lastLine === firstLine ? Math.max(firstColumn, lastColumn) : lastColumn];
}

/** A diagnostic stands for itself, and this for each further place that it names. */
interface FurtherPlace extends Location {
  of: Diagnostic;
}

type Entry = Diagnostic | FurtherPlace;

const byStart = (a: Location, b: Location): number => a.range.start - b.range.start;

function entriesOf(diagnostics: readonly Diagnostic[]): Entry[] {
  const entries: Entry[] = [];
  for (const diagnostic of diagnostics) {
    entries.push(diagnostic);
    for (const { path, range } of diagnostic.also) entries.push({ path, range, of: diagnostic });
  }
  return entries.sort(byStart);
}

function healthOf(results: readonly FileReport[]): number | null {
  if (results.length === 0) return null;
  return Math.floor(results.reduce((sum, { health = 100 }) => sum + health, 0) / results.length);
}

const endingsOf = (severity: Level): Record<Safety | "none", string> => {
  const ending = (fixable: string): string => `],"severity":"${severity}","fixable":${fixable},"help":`;
  return { safe: ending('"safe"'), unsafe: ending('"unsafe"'), none: ending("null") };
};
const ENDINGS = { error: endingsOf("error"), warning: endingsOf("warning"), note: endingsOf("note") };

const NEEDS_ESCAPE = /[^ !#-[\]-~]/;

function quote(text: string | number): string {
  return typeof text === "string" && !NEEDS_ESCAPE.test(text) ? `"${text}"` : visibleJson(text);
}

const MOST_STEPS = 4096;

/** Spells paths without their brackets. Each mostly starts as the one before it did. */
function pathSpeller(): (path: Path) => string {
  let last: Path = [];
  const prefixes = [""];
  /** Each with its comma. Keywords and common names come again and again. */
  const spelt = new Map<Step, string>();
  function spell(step: Step): string {
    if (spelt.size === MOST_STEPS) spelt.clear();
    const text = [",", quote(step)].join("");
    spelt.set(step, text);
    return text;
  }
  return (path) => {
    let depth = 0;
    while (depth < path.length && path[depth] === last[depth]) depth++;
    for (; depth < path.length; depth++) {
      const step = spelt.get(path[depth]!) ?? spell(path[depth]!);
      prefixes[depth + 1] = depth === 0 ? step.slice(1) : prefixes[depth] + step;
    }
    last = path;
    return prefixes[path.length]!;
  };
}

const detailOf = ({ detail, message }: Diagnostic): string => detail ?? message;

/** What an entry says before its path, and after its position. */
interface Wording {
  of: Diagnostic;
  rulePart: string;
  head: string;
  tail: string;
}

// Joining makes one flat string, which is quicker to copy than a sum of parts.
function headOf(rulePart: string, diagnostic: Diagnostic): string {
  const detail = detailOf(diagnostic);
  return [rulePart, detail ? quote(detail) : "null", ',"schemaLocation":['].join("");
}

const tailOf = ({ severity, fixable, help }: Diagnostic): string =>
  [ENDINGS[severity][fixable ?? "none"], help === undefined ? "null" : quote(help), "}"].join("");

/** A rule's findings often say the same, so `wordings` has the last of each. */
function wordingOf(diagnostic: Diagnostic, wordings: Map<DiagnosticKind, Wording>): Wording {
  const { kind, severity, fixable, help } = diagnostic;
  let wording = wordings.get(kind);
  if (!wording) {
    const rulePart = [',"id":', quote(kind.id), ',"message":', quote(kind.summary), ',"description":'].join("");
    wording = { of: diagnostic, rulePart, head: headOf(rulePart, diagnostic), tail: tailOf(diagnostic) };
    wordings.set(kind, wording);
  }
  const last = wording.of;
  if (detailOf(last) !== detailOf(diagnostic)) wording.head = headOf(wording.rulePart, diagnostic);
  if (last.help !== help || last.fixable !== fixable || last.severity !== severity) wording.tail = tailOf(diagnostic);
  wording.of = diagnostic;
  return wording;
}

const ENTRIES_PER_PIECE = 64;

/** One entry a line, put together from parts that most entries share. */
export const jsonReporter: Reporter = function* (results, options) {
  const isValid = results.every(({ diagnostics }) => diagnostics.length === 0);
  yield `{\n  "valid": ${isValid},\n  "health": ${healthOf(results)},\n  "errors": [`;
  const wordings = new Map<DiagnosticKind, Wording>();
  const spellPath = pathSpeller();

  function spell(entries: readonly Entry[], opening: string, lines: LineIndex): string {
    let piece = "";
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index]!;
      const { head, tail } = wordingOf("of" in entry ? entry.of : entry, wordings);
      const at = bytePosition(lines, entry.range);
      piece +=
        opening +
        head +
        spellPath(entry.path) +
        '],"position":[' +
        at[0] +
        "," +
        at[1] +
        "," +
        at[2] +
        "," +
        at[3] +
        tail;
    }
    return piece;
  }

  let isFirst = true;
  for (const { uri, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const opening = [',\n    {"path":', quote(options.absolutePath(uri))].join("");
    const [entries, lines] = [entriesOf(diagnostics), new LineIndex(text)];
    for (let start = 0; start < entries.length; start += ENTRIES_PER_PIECE, isFirst = false) {
      const piece = spell(entries.slice(start, start + ENTRIES_PER_PIECE), opening, lines);
      yield isFirst ? piece.slice(",".length) : piece;
    }
  }
  yield `${isValid ? "" : "\n  "}]\n}\n`;
};

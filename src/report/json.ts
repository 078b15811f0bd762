import type { Diagnostic, DiagnosticKind, FileReport, Level, Location, Safety } from "../diagnostic/index.js";
import type { Path } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import type { Reporter, ReportOptions } from "./reporter.js";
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

interface Entry {
  diagnostic: Diagnostic;
  location: Location;
}

function entriesOf(diagnostics: readonly Diagnostic[]): Entry[] {
  const entries: Entry[] = [];
  for (const diagnostic of diagnostics) {
    entries.push({ diagnostic, location: diagnostic });
    for (const location of diagnostic.also) entries.push({ diagnostic, location });
  }
  return entries.sort((a, b) => a.location.range.start - b.location.range.start);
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

/** Spells paths without their brackets. Each mostly starts as the one before it did. */
function pathSpeller(): (path: Path) => string {
  let last: Path = [];
  const prefixes = [""];
  return (path) => {
    let depth = 0;
    while (depth < path.length && path[depth] === last[depth]) depth++;
    for (; depth < path.length; depth++)
      prefixes[depth + 1] = prefixes[depth] + (depth ? "," : "") + quote(path[depth]!);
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

function entrySpeller({ uri, text }: FileReport, options: ReportOptions): (entry: Entry) => string {
  const filePart = `    {"path":${visibleJson(options.absolutePath(uri))}`;
  const wordings = new Map<DiagnosticKind, Wording>();
  const lines = new LineIndex(text);
  const spellPath = pathSpeller();

  // Joining makes one flat string, which is quicker to copy than a sum of parts.
  function headOf(rulePart: string, diagnostic: Diagnostic): string {
    const detail = detailOf(diagnostic);
    return [rulePart, `"description":${detail ? quote(detail) : "null"}`, '"schemaLocation":['].join();
  }
  const tailOf = ({ severity, fixable, help }: Diagnostic): string =>
    [ENDINGS[severity][fixable ?? "none"], help === undefined ? "null" : quote(help), "}"].join("");

  /** A rule's findings often say the same. */
  function wordingOf(diagnostic: Diagnostic): Wording {
    const { kind, severity, fixable, help } = diagnostic;
    let wording = wordings.get(kind);
    if (!wording) {
      const rulePart = `${filePart},"id":${quote(kind.id)},"message":${quote(kind.summary)}`;
      wording = { of: diagnostic, rulePart, head: headOf(rulePart, diagnostic), tail: tailOf(diagnostic) };
      wordings.set(kind, wording);
    }
    const last = wording.of;
    if (detailOf(last) !== detailOf(diagnostic)) wording.head = headOf(wording.rulePart, diagnostic);
    if (last.help !== help || last.fixable !== fixable || last.severity !== severity) wording.tail = tailOf(diagnostic);
    wording.of = diagnostic;
    return wording;
  }

  return ({ diagnostic, location }) => {
    const { head, tail } = wordingOf(diagnostic);
    const at = bytePosition(lines, location.range);
    return `${head}${spellPath(location.path)}],"position":[${at[0]},${at[1]},${at[2]},${at[3]}${tail}`;
  };
}

/** One entry a line, put together from parts that most entries share. */
export const jsonReporter: Reporter = function* (results, options) {
  const isValid = results.every(({ diagnostics }) => diagnostics.length === 0);
  yield `{\n  "valid": ${isValid},\n  "health": ${healthOf(results)},\n  "errors": [`;
  let separator = "\n";
  for (const result of results) {
    if (result.diagnostics.length === 0) continue;
    const spell = entrySpeller(result, options);
    for (const entry of entriesOf(result.diagnostics)) {
      yield separator + spell(entry);
      separator = ",\n";
    }
  }
  yield `${isValid ? "" : "\n  "}]\n}\n`;
};

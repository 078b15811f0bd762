import type { Diagnostic, FileResult, Location } from "../engine/result.js";
import type { Rule, Safety, Severity } from "../rule/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import type { Reporter } from "./reporter.js";
import { visibleJson } from "./visible.js";

/** Start line and column, then end line and column: from 1, inclusive, with columns in bytes. */
export function bytePosition(lines: LineIndex, { start, end }: Span): [number, number, number, number] {
  // A YAML block ends after its line break, which has no column.
  while (end > start && (lines.text[end - 1] === "\n" || lines.text[end - 1] === "\r")) end--;
  const from = lines.position(start, "bytes");
  const to = lines.position(end, "bytes");
  return [
    from.line,
    from.column,
    to.line,
    to.line === from.line ? Math.max(from.column, to.column - 1) : to.column - 1,
  ];
}

function entriesOf(diagnostics: readonly Diagnostic[]): { diagnostic: Diagnostic; location: Location }[] {
  const entries = [];
  for (const diagnostic of diagnostics) {
    entries.push({ diagnostic, location: diagnostic });
    for (const location of diagnostic.also) entries.push({ diagnostic, location });
  }
  return entries.sort((a, b) => a.location.range.start - b.location.range.start);
}

function healthOf(results: readonly FileResult[]): number | null {
  if (results.length === 0) return null;
  return Math.floor(results.reduce((sum, { health }) => sum + health, 0) / results.length);
}

const endingsOf = (severity: Severity): Record<Safety | "none", string> => {
  const ending = (fixable: string): string => `],"severity":"${severity}","fixable":${fixable}}`;
  return { safe: ending('"safe"'), unsafe: ending('"unsafe"'), none: ending("null") };
};
const ENDINGS = { error: endingsOf("error"), warning: endingsOf("warning") };

const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;
const MOST_REMEMBERED = 10_000;

/** Quotes a text. Most of a report's texts come again and again. */
function quoter(): (text: string | number) => string {
  const known = new Map<string | number, string>();
  return (text) => {
    let quoted = known.get(text);
    if (quoted !== undefined) return quoted;
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(
      text,
      (quoted = typeof text === "string" && NEEDS_NO_ESCAPE.test(text) ? `"${text}"` : visibleJson(text)),
    );
    return quoted;
  };
}

/** One entry a line, put together from parts that most entries share. */
export const jsonReporter: Reporter = function* (results, options) {
  const isValid = results.every(({ diagnostics }) => diagnostics.length === 0);
  yield `{\n  "valid": ${isValid},\n  "health": ${healthOf(results)},\n  "errors": [`;
  const quoted = quoter();
  let separator = "\n";
  for (const { input, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const filePart = `    {"path":${visibleJson(options.absolutePath(input.uri))}`;
    const ruleParts = new Map<Rule, string>();
    const lines = new LineIndex(text);
    for (const { diagnostic, location } of entriesOf(diagnostics)) {
      const { rule, message, detail = message, severity, fixable } = diagnostic;
      let head = ruleParts.get(rule);
      if (!head) {
        head = [filePart, `"id":${quoted(rule.id)}`, `"message":${quoted(rule.summary)}`, '"description":'].join();
        ruleParts.set(rule, head);
      }
      yield (
        `${separator}${head}${detail ? quoted(detail) : "null"},"schemaLocation":[${location.path.map(quoted).join()}],` +
        `"position":[${bytePosition(lines, location.range).join()}${ENDINGS[severity][fixable ?? "none"]}`
      );
      separator = ",\n";
    }
  }
  yield `${isValid ? "" : "\n  "}]\n}\n`;
};

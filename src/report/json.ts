import type { Diagnostic, FileResult, Location } from "../engine/result.js";
import type { Rule } from "../rule/index.js";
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

/** One entry a line, put together from parts that most entries share. */
export const jsonReporter: Reporter = function* (results, options) {
  const isValid = results.every(({ diagnostics }) => diagnostics.length === 0);
  yield `{\n  "valid": ${isValid},\n  "health": ${healthOf(results)},\n  "errors": [`;
  const ruleParts = new Map<Rule, string>();
  let separator = "\n";
  for (const { input, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const filePart = `    {"path":${visibleJson(options.absolutePath(input.uri))},`;
    const lines = new LineIndex(text);
    for (const { diagnostic, location } of entriesOf(diagnostics)) {
      const { rule, message, detail = message, severity, fixable } = diagnostic;
      let rulePart = ruleParts.get(rule);
      if (!rulePart)
        ruleParts.set(rule, (rulePart = `"id":${visibleJson(rule.id)},"message":${visibleJson(rule.summary)},`));
      const [line, column, endLine, endColumn] = bytePosition(lines, location.range);
      yield (
        `${separator}${filePart}${rulePart}"description":${visibleJson(detail || null)},` +
        `"schemaLocation":${visibleJson(location.path)},"position":[${line},${column},${endLine},${endColumn}],` +
        `"severity":"${severity}","fixable":${fixable ? `"${fixable}"` : null}}`
      );
      separator = ",\n";
    }
  }
  yield `${isValid ? "" : "\n  "}]\n}\n`;
};

// Workflow commands, which GitHub Actions shows as annotations.
import type { Diagnostic } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import type { Reporter } from "./reporter.js";
import { adviceOf, summaryOf } from "./summary.js";
import { visible } from "./visible.js";

/** The runner decodes only these. Other hidden characters are made visible. */
function escape(text: string, reserved: RegExp): string {
  return visible(text.replace(reserved, encodeURIComponent));
}

const escapeData = (text: string): string => escape(text, /[%\r\n]/g);
const escapeProperty = (text: string): string => escape(text, /[%\r\n:,]/g);

function annotation(diagnostic: Diagnostic, name: string, lines: LineIndex): string {
  const { severity, kind, mark, message, path } = diagnostic;
  const [start, end] = [lines.position(mark.start), lines.position(mark.end)];
  // An annotation has columns only if it stays on one line.
  const columns =
    start.line === end.line ? `,col=${start.column},endColumn=${Math.max(start.column, end.column - 1)}` : "";
  const endLine = lines.lineAt(Math.max(mark.start, mark.end - 1));
  const properties = `file=${escapeProperty(name)},line=${start.line},endLine=${endLine}${columns},title=${escapeProperty(kind.id)}`;
  const advice = adviceOf(diagnostic);
  // The job's log shows the text without the properties, so the text names the place again.
  const text = [`${name}:${start.line}:${start.column}: ${message} [${kind.id}]`];
  if (path.length > 0) text.push(`at: ${toPointer(path)}`);
  if (advice) text.push(`help: ${advice}`);
  return `::${severity === "note" ? "notice" : severity} ${properties}::${escapeData(text.map(visible).join("\n"))}\n`;
}

export const githubReporter: Reporter = function* (results, { summary = summaryOf(results) }) {
  for (const { name, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const lines = new LineIndex(text);
    for (const diagnostic of diagnostics) yield annotation(diagnostic, name, lines);
  }
  if (summary) yield `${summary}\n`;
};

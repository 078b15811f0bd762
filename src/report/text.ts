import type { Diagnostic } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import { paletteOf, type Palette } from "./colors.js";
import { codeFrame, gutterOf } from "./frame.js";
import type { Reporter } from "./reporter.js";
import { adviceOf, summaryOf } from "./summary.js";
import { displayName, visible } from "./visible.js";

/** The line that says all that `grep` or an editor needs. */
export function headlineOf(diagnostic: Diagnostic, name: string, lines: LineIndex, palette: Palette): string {
  const { severity, message, kind, mark } = diagnostic;
  const { line, column } = lines.position(mark.start);
  const place = palette.strong(`${name}:${line}:${column}:`);
  return `${place} ${palette[severity](`${severity}:`)} ${visible(message)} ${palette.faint(`[${visible(kind.id)}]`)}\n`;
}

export function describeDiagnostic(diagnostic: Diagnostic, name: string, lines: LineIndex, palette: Palette): string {
  const { severity, mark, path, also } = diagnostic;
  const line = lines.lineAt(mark.start);
  const note = (label: string, text: string | undefined): string =>
    text ? `${gutterOf(line)} ${palette.faint(`= ${label}:`)} ${visible(text)}\n` : "";
  let text = headlineOf(diagnostic, name, lines, palette);
  if (lines.text !== "") text += codeFrame(lines, mark, palette[severity], palette.faint);
  text += note("at", toPointer(path));
  for (const other of also) text += note("also", `${toPointer(other.path)} (line ${lines.lineAt(other.range.start)})`);
  return `${text}${note("help", adviceOf(diagnostic))}\n`;
}

export const textReporter: Reporter = function* (results, { color, summary = summaryOf(results) }) {
  const palette = paletteOf(color);
  for (const { name, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const [shownName, lines] = [displayName(name), new LineIndex(text)];
    for (const diagnostic of diagnostics) yield describeDiagnostic(diagnostic, shownName, lines, palette);
  }
  if (summary) yield `${palette.strong(summary)}\n`;
};

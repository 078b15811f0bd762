import type { Diagnostic } from "../diagnostic/index.js";
import { toPointer } from "../json/index.js";
import { LineIndex } from "../syntax/lines.js";
import { paletteOf, type Palette } from "./colors.js";
import { codeFrame, gutterOf } from "./frame.js";
import type { Reporter } from "./reporter.js";
import { adviceOf, summaryOf } from "./summary.js";
import { visible } from "./visible.js";

/** GitHub Actions takes a line that starts with `::` for a command. */
export const displayName = (name: string): string => visible(/^\s*::/.test(name) ? `./${name}` : name);

export function describeDiagnostic(diagnostic: Diagnostic, name: string, lines: LineIndex, palette: Palette): string {
  const { severity, message, kind, mark, path, also } = diagnostic;
  const { line, column } = lines.position(mark.start);
  const note = (label: string, text: string | undefined): string =>
    text ? `${gutterOf(line)} ${palette.faint(`= ${label}:`)} ${visible(text)}\n` : "";
  const place = palette.strong(`${name}:${line}:${column}:`);
  let text = `${place} ${palette[severity](`${severity}:`)} ${visible(message)} ${palette.faint(`[${visible(kind.id)}]`)}\n`;
  if (lines.text !== "") text += codeFrame(lines, mark, palette[severity], palette.faint);
  text += note("at", toPointer(path));
  for (const other of also) text += note("also", `${toPointer(other.path)} (line ${lines.lineAt(other.range.start)})`);
  return `${text}${note("help", adviceOf(diagnostic))}\n`;
}

export const textReporter: Reporter = function* (results, { color }) {
  const palette = paletteOf(color);
  for (const { name, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const [shownName, lines] = [displayName(name), new LineIndex(text)];
    for (const diagnostic of diagnostics) yield describeDiagnostic(diagnostic, shownName, lines, palette);
  }
  const summary = summaryOf(results);
  if (summary) yield `${palette.strong(summary)}\n`;
};

import type { LineIndex } from "../syntax/lines.js";
import type { Span } from "../syntax/source.js";
import { maskCredentials } from "../text/index.js";
import type { Paint } from "./colors.js";
import { visible, widthOf } from "./visible.js";

/** The most code units shown of a line, and how many of a cut line stand before the carets. */
const SHOWN = 120;
const SHOWN_BEFORE = 40;
/** How far outside what is shown a URL's credentials may start or end. */
const LONGEST_CREDENTIALS = 1024;

const TAB = "    ";

const display = (text: string): string => visible(text.replaceAll("\t", TAB));

/** Steps back from the middle of a surrogate pair. */
const whole = (text: string, offset: number): number =>
  (text.charCodeAt(offset) & 0xfc00) === 0xdc00 && offset > 0 && (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800
    ? offset - 1
    : offset;

/** The part of a line that is shown, so that `focus` is in it. */
function windowOf(text: string, line: Span, focus: number): Span {
  if (line.end - line.start <= SHOWN) return line;
  const start = focus - line.start <= SHOWN - SHOWN_BEFORE ? line.start : whole(text, focus - SHOWN_BEFORE);
  return { start, end: whole(text, Math.min(line.end, start + SHOWN)) };
}

function excerpt(text: string, line: Span, { start, end }: Span): string {
  const from = Math.max(line.start, start - LONGEST_CREDENTIALS);
  const masked = maskCredentials(text.slice(from, Math.min(line.end, end + LONGEST_CREDENTIALS)));
  return (
    (start > line.start ? "…" : "") + display(masked.slice(start - from, end - from)) + (end < line.end ? "…" : "")
  );
}

/** The spaces in place of a line number. */
export const gutterOf = (line: number): string => " ".repeat(String(line).length);

/** The line on which `mark` starts, under the line before it, with carets. */
export function codeFrame(lines: LineIndex, mark: Span, paintMark: Paint, paintGutter: Paint): string {
  const { text } = lines;
  const number = lines.lineAt(mark.start);
  const line = lines.lineSpan(number);
  const start = Math.min(Math.max(mark.start, line.start), line.end);
  const shown = windowOf(text, line, start);
  const gutter = gutterOf(number);
  const row = (label: string, content: string): string => `${paintGutter(`${label} |`)}${content && ` ${content}`}\n`;

  let frame = row(gutter, "");
  if (number > lines.firstLine && shown.start === line.start) {
    const above = lines.lineSpan(number - 1);
    frame += row(String(number - 1).padStart(gutter.length), excerpt(text, above, windowOf(text, above, above.start)));
  }
  const indent = widthOf(excerpt(text, { start: line.start, end: start }, { start: shown.start, end: start }));
  const length = widthOf(display(text.slice(start, Math.min(mark.end, shown.end))));
  frame += row(String(number), excerpt(text, line, shown));
  return frame + row(gutter, " ".repeat(indent) + paintMark("^".repeat(Math.max(1, length))));
}

import { LineIndex } from "../syntax/lines.js";
import { paletteOf } from "./colors.js";
import type { Reporter } from "./reporter.js";
import { summaryOf } from "./summary.js";
import { headlineOf } from "./text.js";
import { displayName } from "./visible.js";

/** The first line of each finding of the text report. */
export const conciseReporter: Reporter = function* (results, { color, summary = summaryOf(results) }) {
  const palette = paletteOf(color);
  for (const { name, text, diagnostics } of results) {
    if (diagnostics.length === 0) continue;
    const [shownName, lines] = [displayName(name), new LineIndex(text)];
    for (const diagnostic of diagnostics) yield headlineOf(diagnostic, shownName, lines, palette);
  }
  if (summary) yield `\n${palette.strong(summary)}\n`;
};

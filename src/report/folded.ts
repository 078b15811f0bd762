// The text report for a person at a terminal, who sees its end first and won't scroll far.
import { addTo, entryOf } from "../collections/maps.js";
import type { Diagnostic, FileReport } from "../diagnostic/index.js";
import { LineIndex } from "../syntax/lines.js";
import { code, counted } from "../text/index.js";
import { paletteOf } from "./colors.js";
import type { Reporter } from "./reporter.js";
import { summaryOf } from "./summary.js";
import { describeDiagnostic } from "./text.js";
import { displayName, visible } from "./visible.js";

const SHOWN_OF_A_RULE = 3;

interface Entry {
  file: FileReport;
  diagnostic: Diagnostic;
}

function partition(results: readonly FileReport[]): { errors: Entry[]; warningsByRule: Entry[][] } {
  const errors: Entry[] = [];
  const warnings = new Map<string, Entry[]>();
  for (const file of results) {
    for (const diagnostic of file.diagnostics) {
      if (diagnostic.severity === "error") errors.push({ file, diagnostic });
      else addTo(warnings, diagnostic.kind.id, { file, diagnostic });
    }
  }
  return { errors, warningsByRule: [...warnings.values()].sort((a, b) => b.length - a.length) };
}

function foldOf(hidden: readonly Entry[]): string {
  const files = new Set(hidden.map(({ file }) => file));
  const where = files.size === 1 ? hidden[0]!.file.name : counted(files.size, "file");
  return visible(`… and ${counted(hidden.length, "more warning")} of ${hidden[0]!.diagnostic.kind.id} in ${where}`);
}

/** The first warnings of each rule, the most frequent rule first, and then every error. */
export const foldedReporter: Reporter = function* (results, { color }) {
  const palette = paletteOf(color);
  const lineIndexes = new Map<FileReport, LineIndex>();
  const describe = ({ file, diagnostic }: Entry): string => {
    const lines = entryOf(lineIndexes, file, () => new LineIndex(file.text));
    return describeDiagnostic(diagnostic, displayName(file.name), lines, palette);
  };
  const { errors, warningsByRule } = partition(results);
  let folded = 0;
  for (const warnings of warningsByRule) {
    yield* warnings.slice(0, SHOWN_OF_A_RULE).map(describe);
    const hidden = warnings.slice(SHOWN_OF_A_RULE);
    if (hidden.length > 0) yield `${palette.warning(foldOf(hidden))}\n\n`;
    folded += hidden.length;
  }
  for (const error of errors) yield describe(error);
  const summary = summaryOf(results);
  if (summary) yield `${palette.strong(summary)}\n`;
  if (folded > 0) yield `${counted(folded, "warning")} not shown: \`--reporter concise\` lists every finding.\n`;
};

/** The one thing that is most worth doing about these findings. Nothing for a clean run. */
export function nextStepOf(results: readonly FileReport[]): string | undefined {
  const { errors, warningsByRule } = partition(results);
  const isSafe = ({ diagnostic }: Entry): boolean => diagnostic.fixable === "safe";
  const explain = ({ diagnostic }: Entry): string => code(`jsonschema explain ${diagnostic.kind.id}`);
  const lastError = errors.findLast((error) => !isSafe(error));
  if (lastError) {
    const subject = errors.length === 1 ? "the error" : "the errors";
    return `Next: correct ${subject} above. ${explain(lastError)} says more.`;
  }
  if (errors.length > 0 || warningsByRule.some((warnings) => warnings.some(isSafe))) {
    return "Next: add `--diff` to see the safe fixes, or `--fix` to apply them.";
  }
  if (warningsByRule.length === 0) return undefined;
  return "Next: correct the warnings, or accept them with `--baseline FILE --update-baseline`.";
}

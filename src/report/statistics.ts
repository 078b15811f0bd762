import type { FileReport, Level } from "../diagnostic/index.js";
import { paletteOf } from "./colors.js";
import type { Reporter } from "./reporter.js";
import { summaryOf } from "./summary.js";
import { visible, visibleJson } from "./visible.js";

export interface RuleStatistics {
  id: string;
  /** `error` if any of its findings is one. */
  severity: Level;
  count: number;
  files: number;
  /** How many `--fix` would repair, and how many more `--fix --unsafe` would. */
  fixable: { safe: number; unsafe: number };
}

/** The rules that have findings, those with most first. */
export function statisticsOf(results: readonly FileReport[]): RuleStatistics[] {
  const byRule = new Map<string, RuleStatistics>();
  for (const { diagnostics } of results) {
    const inFile = new Set<RuleStatistics>();
    for (const { kind, severity, fixable } of diagnostics) {
      const row = byRule.get(kind.id) ?? { id: kind.id, severity, count: 0, files: 0, fixable: { safe: 0, unsafe: 0 } };
      byRule.set(kind.id, row);
      inFile.add(row);
      row.count++;
      if (severity === "error") row.severity = severity;
      if (fixable) row.fixable[fixable]++;
    }
    for (const row of inFile) row.files++;
  }
  return [...byRule.values()].sort((a, b) => b.count - a.count || (a.id < b.id ? -1 : 1));
}

const HEADINGS = ["findings", "files", "safe fixes", "unsafe fixes"];

export const textStatistics: Reporter = function* (results, { color }) {
  const summary = summaryOf(results);
  if (!summary) return;
  const palette = paletteOf(color);
  yield `${palette.faint([...HEADINGS, "severity", "rule"].join("  "))}\n`;
  for (const { id, severity, count, files, fixable } of statisticsOf(results)) {
    const numbers = [count, files, fixable.safe, fixable.unsafe].map((number, at) =>
      String(number).padStart(HEADINGS[at]!.length),
    );
    yield `${[...numbers, palette[severity](severity.padEnd("severity".length)), visible(id)].join("  ")}\n`;
  }
  yield `\n${palette.strong(summary)}\n`;
};

export const jsonStatistics: Reporter = function* (results) {
  const rules = statisticsOf(results);
  yield `${visibleJson({ valid: rules.length === 0, files: results.length, rules }, 2)}\n`;
};

import type { FileReport } from "../../diagnostic/index.js";
import type { FileResult, Timings } from "../../engine/index.js";
import { loadReporter, type Reporter } from "../../report/index.js";
import { visible } from "../../report/visible.js";
import { counted } from "../../text/index.js";
import { patchOf, whyUnpatchable, type Change } from "../../workspace/changes.js";
import type { Baselines } from "../../workspace/lint/baseline.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Destination } from "../destination.js";
import type { Terminal } from "../terminal.js";
import type { LintArguments } from "./flags.js";

const SLOWEST_RULES = 10;

/** A report is folded only for a person at a terminal who has asked for no particular form or rule. */
const isFolded = (args: LintArguments, destination: Destination): boolean =>
  destination.isTerminal && destination.reporter === "text" && !args.reporter && !args.statistics && !args.only.length;

async function reporterOf(args: LintArguments, destination: Destination): Promise<Reporter> {
  if (isFolded(args, destination)) return (await import("../../report/folded.js")).foldedReporter;
  if (!args.statistics) return loadReporter(destination.reporter);
  const { jsonStatistics, textStatistics } = await import("../../report/statistics.js");
  return destination.reporter === "json" ? jsonStatistics : textStatistics;
}

export async function printReport(reports: readonly FileReport[], args: LintArguments, destination: Destination) {
  destination.write((await reporterOf(args, destination))(reports, destination.options));
  destination.flush();
}

export async function printNextStep(reports: readonly FileReport[], args: LintArguments, destination: Destination) {
  const step = isFolded(args, destination) && (await import("../../report/folded.js")).nextStepOf(reports);
  if (step) destination.write([visible(step), "\n"]);
}

/** Files that must change together are left out together, so that the patch breaks no reference. */
export async function printPatches(groups: readonly Change[][], workspace: Workspace, destination: Destination) {
  for (const group of groups) {
    const obstacle = group.map(({ file }) => whyUnpatchable(file, workspace)).find(Boolean);
    for (const change of group) {
      if (obstacle) workspace.log.warn(`${change.file.name} would change, but ${obstacle}`, "`--fix` can fix it");
      else destination.write([await patchOf(change, workspace)]);
    }
  }
  destination.flush();
}

/** Such as "3 findings in 2 files", or nothing if none was fixed. */
export function fixedCount(results: readonly FileResult[]): string | undefined {
  const fixed = results.filter((result) => result.fixed.size > 0);
  const total = fixed.flatMap((result) => [...result.fixed.values()]).reduce((sum, count) => sum + count, 0);
  return total === 0 ? undefined : `${counted(total, "finding")} in ${counted(fixed.length, "file")}`;
}

export function logWouldFix(
  changes: readonly Change[],
  results: readonly FileResult[],
  remaining: readonly FileReport[],
  terminal: Terminal,
): void {
  const [fixed, left] = [fixedCount(results), remaining.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0)];
  if (changes.length > 0)
    terminal.say(fixed ? `Would fix ${fixed}.` : `Would format ${counted(changes.length, "file")}.`);
  if (left > 0) terminal.say(`${counted(left, "finding")} would remain.`);
}

export function logBaselines({ all, workspace }: Baselines, terminal: Terminal): void {
  for (const { uri, files } of all) {
    const total = [...files.values()].flatMap((entries) => [...entries.values()].flat()).length;
    terminal.say(`${workspace.nameOf(uri)} records ${counted(total, "finding")}.`);
  }
}

export function logResults(results: readonly FileResult[], terminal: Terminal): void {
  for (const { input, notes, fixed, diagnostics } of results) {
    for (const note of notes) terminal.say(`${input.name}: note: ${note}`);
    if (!terminal.isVerbose) continue;
    const fixes = [...fixed].map(([id, count]) => `, fixed ${count} of ${id}`).join("");
    terminal.verbose(`linted ${input.name}: ${counted(diagnostics.length, "finding")}${fixes}`);
  }
}

export function logTimings({ phases, rules }: Timings, terminal: Terminal): void {
  const line = ([name, ms]: [string, number]): string => `${ms.toFixed(1).padStart(10)} ms  ${name}`;
  const slowest = [...rules].sort((a, b) => b[1] - a[1]).slice(0, terminal.options.debug ? Infinity : SLOWEST_RULES);
  const lines = ["time per phase:", ...[...phases].map(line), "time per rule, slowest first:", ...slowest.map(line)];
  for (const each of lines) terminal.verbose(each);
}

import path from "node:path";
import type { FileResult, Timings } from "../../engine/index.js";
import { pathOf, uriOf } from "../../node/paths.js";
import { loadReporter, type Reporter } from "../../report/index.js";
import { counted } from "../../text/index.js";
import type { Terminal } from "../terminal.js";
import { VERSION } from "../version.js";
import type { LintArguments } from "./flags.js";

const SLOWEST_RULES = 10;

export const wantsJson = (args: LintArguments): boolean => args.json || args.reporter === "json";

async function reporterOf(args: LintArguments): Promise<Reporter> {
  if (!args.statistics) return loadReporter(args.json ? "json" : (args.reporter ?? "text"));
  const { jsonStatistics, textStatistics } = await import("../../report/statistics.js");
  return wantsJson(args) ? jsonStatistics : textStatistics;
}

export async function report(results: readonly FileResult[], args: LintArguments, terminal: Terminal): Promise<void> {
  const { cwd, stdout, stderr } = terminal.io;
  // The fixed schema has stdout to itself.
  const output = args.fix && args.inputs.includes("-") ? stderr : stdout;
  const pieces = (await reporterOf(args))(results, {
    color: terminal.colors(args.output ? undefined : output),
    version: VERSION,
    baseUri: uriOf(path.join(cwd, path.sep)),
    absolutePath: (uri) => pathOf(uri) ?? uri,
  });
  if (args.output) terminal.printTo(args.output, pieces);
  else terminal.print(pieces, output);
}

/** Such as "3 findings in 2 files", or nothing if none was fixed. */
export function fixedCount(results: readonly FileResult[]): string | undefined {
  const fixed = results.filter((result) => result.fixed.size > 0);
  const total = fixed.flatMap((result) => [...result.fixed.values()]).reduce((sum, count) => sum + count, 0);
  return total === 0 ? undefined : `${counted(total, "finding")} in ${counted(fixed.length, "file")}`;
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

import { usageProblem, type FileReport } from "../../diagnostic/index.js";
import { inPhase, Timings } from "../../engine/index.js";
import { code } from "../../text/index.js";
import { selectSchemas } from "../../workspace/discovery/changed.js";
import { findReferences, type SchemaFile } from "../../workspace/discovery/schemas.js";
import { Baselines } from "../../workspace/lint/baseline.js";
import { Planner } from "../../workspace/lint/plan.js";
import { changesOf, lintSchemas } from "../../workspace/lint/run.js";
import { withUnused } from "../../workspace/lint/unused.js";
import { Workspace } from "../../workspace/workspace.js";
import { defineCommand } from "../command.js";
import { Destination } from "../destination.js";
import { EXIT, type ExitCode } from "../errors.js";
import { styleChoiceOf } from "../flags.js";
import { checkCombinations, LINT_FLAGS, type LintArguments } from "../lint/flags.js";
import { listRules } from "../lint/list.js";
import {
  fixedCount,
  logBaselines,
  logResults,
  logTimings,
  logWouldFix,
  printNextStep,
  printPatches,
  printReport,
} from "../lint/report.js";
import { customRulesOf, openWorkspace } from "../open.js";
import type { Terminal } from "../terminal.js";

async function list(planner: Planner, destination: Destination): Promise<ExitCode> {
  const { selection } = await planner.selectionFor(undefined);
  planner.checkIds();
  destination.write(listRules(selection, destination.reporter === "json"));
  destination.flush();
  return EXIT.clean;
}

function fails(reports: readonly FileReport[], args: LintArguments): boolean {
  const failsOnAny = (args["fail-on"] ?? (args.quiet ? "error" : "warning")) === "warning";
  return reports.some(({ diagnostics }) => diagnostics.some(({ severity }) => failsOnAny || severity === "error"));
}

function errorsOf(report: FileReport): FileReport {
  return { ...report, diagnostics: report.diagnostics.filter(({ severity }) => severity === "error") };
}

function baselinesOf(files: readonly SchemaFile[], args: LintArguments, workspace: Workspace): Baselines {
  const uris = files.map(({ uri }) => uri);
  const baselines = new Baselines(uris, workspace, { path: args.baseline, mayBeMissing: args["update-baseline"] });
  if (!args["update-baseline"] || baselines.all.length > 0) return baselines;
  const help = "give `--baseline FILE`, or set `lint.baseline` in jsonschema.json";
  throw usageProblem("`--update-baseline` needs a baseline to write", help);
}

async function run(args: LintArguments, terminal: Terminal, timings: Timings | undefined): Promise<ExitCode> {
  checkCombinations(args);
  const style = styleChoiceOf(args);
  // Most runs are short, and so is the search for their schemas.
  terminal.io.expect?.({ characters: 0, filesToFix: 0 });
  const { preset: presets, only, exclude } = args;
  const workspace = openWorkspace(args, terminal, { presets, only, exclude, ...customRulesOf(args) });
  const planner = new Planner(workspace, await findReferences(workspace));
  if (args.list) return list(planner, new Destination(args, terminal));

  const schemas = await inPhase("find and read", timings, () => selectSchemas(args, workspace, planner.references));
  const { files } = schemas;
  if (args.output && workspace.schemaUris.has(workspace.host.realUriOf(workspace.uriOf(args.output)))) {
    throw usageProblem(`\`--output\` would overwrite the schema ${code(args.output)}`);
  }
  terminal.io.expect?.({
    characters: files.reduce((sum, { text }) => sum + text.length, 0),
    filesToFix: args.fix || args.diff ? files.length : 0,
  });
  const inputs = await planner.inputsFor(files);
  const baselines = baselinesOf(files, args, workspace);
  const writes = args.fix && !args.diff;
  const { results, problems, followers } = await lintSchemas(schemas, inputs, planner, {
    fix: args.fix || args.diff ? (args.unsafe ? "unsafe" : "safe") : undefined,
    format: args.format ? style : undefined,
    writes,
    baselines,
    named: args.inputs,
    previewsFixes: args.reporter === "sarif",
    timings,
  });
  for (const problem of problems) terminal.error(problem);
  const givesStdinBack = writes && files[0]?.isStdin;
  if (givesStdinBack) terminal.printStdinResult({ file: files[0]!, text: results[0]!.text });
  logResults(results, terminal);

  if (args["update-baseline"]) {
    await baselines.update(results);
    logBaselines(baselines, terminal);
  }
  const shown = baselines.hide(results);
  const reports = args["report-unused"]
    ? await withUnused(shown, args.inputs, planner, baselines.staleEntries())
    : shown;
  const reported = args.quiet ? reports.map(errorsOf) : reports;
  // The fixed schema has stdout to itself.
  const { stderr } = terminal.io;
  const destination = new Destination(args, terminal, givesStdinBack ? { text: stderr, other: stderr } : {});
  if (args.diff) {
    const groups = changesOf(files, results);
    await printPatches([...groups, followers], workspace, destination);
    logWouldFix(groups.flat(), results, reported, terminal);
    return groups.length > 0 || fails(reports, args) ? EXIT.findings : EXIT.clean;
  }
  await inPhase("report", timings, () => printReport(reported, args, destination));
  const fixed = fixedCount(results);
  if (fixed && destination.reporter !== "json" && !givesStdinBack) terminal.say(`Fixed ${fixed}.`);
  await printNextStep(reported, args, destination);
  if (problems.length > 0) return EXIT.input;
  return fails(reports, args) ? EXIT.findings : EXIT.clean;
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: LINT_FLAGS,
  examples: [
    ["", "Lint every schema here and below"],
    ["schemas --fix", "Apply the safe fixes"],
    ["--preset bugs --json", "Report only bugs, as JSON"],
  ],
  async run(args, terminal) {
    const timings = terminal.isVerbose ? new Timings() : undefined;
    const exitCode = await run(args, terminal, timings);
    if (timings && !args.list) logTimings(timings, terminal);
    return exitCode;
  },
});

import path from "node:path";
import { lintFiles, Timings, type FileResult, type LintInput } from "../../engine/index.js";
import { realPathOf } from "../../node/read.js";
import { whyReadOnly } from "../../node/write.js";
import { code } from "../../text/index.js";
import { defineCommand } from "../command.js";
import { styleFor } from "../config/style.js";
import { selectSchemas } from "../discovery/changed.js";
import { findReferences, type SchemaFile } from "../discovery/schemas.js";
import { EXIT, usageError, type ExitCode } from "../errors.js";
import { styleOf } from "../flags.js";
import { Baselines } from "../lint/baseline.js";
import { printFixes, saveFixes } from "../lint/fix.js";
import { checkCombinations, LINT_FLAGS, type LintArguments } from "../lint/flags.js";
import { listRules } from "../lint/list.js";
import { Planner } from "../lint/plan.js";
import { fixedCount, logResults, logTimings, report, wantsJson } from "../lint/report.js";
import { RuleBook } from "../lint/rule-book.js";
import { withUnused } from "../lint/unused.js";
import type { Terminal } from "../terminal.js";
import { Workspace } from "../workspace.js";

async function list(planner: Planner): Promise<ExitCode> {
  const { args, workspace } = planner;
  const { selection } = await planner.selectionFor(undefined);
  planner.checkIds();
  const pieces = listRules(selection, wantsJson(args));
  if (args.output) workspace.terminal.printTo(args.output, pieces);
  else workspace.terminal.print(pieces);
  return EXIT.clean;
}

async function inputsOf(files: readonly SchemaFile[], planner: Planner): Promise<LintInput[]> {
  const inputs: LintInput[] = [];
  for (const file of files) inputs.push(await planner.inputFor(file));
  // A rule of the working directory's configuration is known, even if no file of the run lies under it.
  const { only, exclude } = planner.args;
  const { ids } = planner.ruleBook;
  if (files.length === 0 || [...only, ...exclude].some((id) => !ids.has(id))) await planner.selectionFor(undefined);
  planner.checkIds();
  return inputs;
}

function fails(results: readonly FileResult[], args: LintArguments): boolean {
  const failsOnAny = args["fail-on"] !== "error";
  return results.some(({ diagnostics }) => diagnostics.some(({ severity }) => failsOnAny || severity === "error"));
}

async function run(args: LintArguments, terminal: Terminal, timings: Timings): Promise<ExitCode> {
  checkCombinations(args);
  const style = styleOf(args);
  const workspace = new Workspace(args, terminal);
  const references = await findReferences(workspace);
  const planner = new Planner(args, workspace, new RuleBook(args, workspace, references));
  if (args.list) return list(planner);

  const { files, others } = await timings.phase("find and read", () => selectSchemas(args, workspace, references));
  if (args.output && workspace.uris.has(realPathOf(path.resolve(workspace.cwd, args.output)))) {
    throw usageError(`\`--output\` would overwrite the schema ${code(args.output)}`);
  }
  terminal.io.expect?.(files.reduce((sum, { text }) => sum + text.length, 0));
  const inputs = await inputsOf(files, planner);
  const baselines = new Baselines(files, args, workspace);
  const writes = args.fix && !args.diff;
  const obstacles = files.map((file) => (writes && !file.isStdin && !file.fault ? whyReadOnly(file.path!) : undefined));
  for (const [index, input] of inputs.entries()) {
    input.isReadOnly = obstacles[index] !== undefined;
    if (args.format) input.style = await styleFor(files[index]!.path, args, terminal);
  }

  const options: Parameters<typeof lintFiles>[1] = {
    host: workspace.host,
    references: [...references, ...others],
    fix: args.fix || args.diff ? (args.unsafe ? "unsafe" : "safe") : undefined,
    format: args.format ? style : undefined,
    previewsFixes: args.reporter === "sarif",
    timings: terminal.isVerbose ? timings : undefined,
    onProgress: (done, total) => terminal.progress("Linting", done, total),
  };
  const linted = await lintFiles(inputs, options);
  const saved = writes ? await timings.phase("write", () => saveFixes(files, linted, options, terminal)) : undefined;
  let results = saved?.results ?? linted;
  logResults(results, terminal);
  for (const [index, obstacle] of obstacles.entries()) {
    const mayNeedChange =
      args.format ||
      results[index]!.diagnostics.some(({ kind }) =>
        inputs[index]!.selection.rules.some(({ id, fixes }) => fixes && id === kind.id),
      );
    if (obstacle && mayNeedChange)
      terminal.warn(`not fixed: ${obstacle}`, undefined, { filePath: files[index]!.path! });
  }

  if (args["update-baseline"]) await baselines.update(results);
  results = baselines.hide(results);
  if (args["report-unused"]) results = withUnused(results, planner, baselines.stale);
  if (args.diff) {
    const hasChanges = await printFixes(files, results, args.output, terminal);
    return hasChanges || fails(results, args) ? EXIT.findings : EXIT.clean;
  }
  await timings.phase("report", () => report(results, args, terminal));
  const fixed = fixedCount(results);
  if (fixed && !wantsJson(args) && !args.inputs.includes("-")) terminal.say(`Fixed ${fixed}.`);
  if (saved?.hasFailed) return EXIT.input;
  return fails(results, args) ? EXIT.findings : EXIT.clean;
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
    const timings = new Timings();
    const exitCode = await run(args, terminal, timings);
    if (terminal.isVerbose && !args.list) logTimings(timings, terminal);
    return exitCode;
  },
});

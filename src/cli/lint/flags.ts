import { usageProblem } from "../../diagnostic/index.js";
import { REPORTER_NAMES } from "../../report/reporter.js";
import { PRESETS } from "../../rule/index.js";
import { code } from "../../text/index.js";
import type { Arguments, Flags } from "../arguments.js";
import { CHANGED_FLAG, checkChanged, COMMON_FLAGS, CUSTOM_RULE_FLAGS, STYLE_FLAGS } from "../flags.js";

export const LINT_FLAGS = {
  fix: { short: "f", describe: "Apply safe fixes in place, then report what remains" },
  unsafe: { describe: "Also apply fixes that may change what a schema accepts" },
  diff: { describe: "Print the fixes as a patch, and write nothing" },
  format: { short: "m", describe: "Format the files after fixing them" },
  ...STYLE_FLAGS,
  preset: { value: "NAME", repeats: true, choices: PRESETS, describe: "A set of rules to run" },
  only: { short: "o", value: "ID", repeats: true, describe: "Run only this rule" },
  exclude: { short: "x", value: "ID", repeats: true, describe: "Switch a rule off" },
  list: { short: "l", describe: "Print the selected rules, and lint nothing" },
  embedded: { describe: "In folders, also lint the schemas inside OpenAPI, AsyncAPI and CRD files" },
  ...CUSTOM_RULE_FLAGS,
  "fail-on": { value: "LEVEL", choices: ["warning", "error"], describe: "The least severity that fails the run" },
  quiet: { short: "q", describe: "Report only errors, and fail only on them" },
  reporter: { value: "NAME", choices: REPORTER_NAMES, describe: "The form of the report" },
  statistics: { describe: "Count the findings by rule, in place of the report" },
  output: { value: "FILE", describe: "Write the report to a file" },
  baseline: { value: "FILE", describe: "Hide the findings that this file records" },
  "update-baseline": { describe: "Record the current findings in the baseline" },
  "report-unused": { describe: "Report suppressions and baseline entries that hide nothing" },
  ...CHANGED_FLAG,
  ...COMMON_FLAGS,
} as const satisfies Flags;

export type LintArguments = Arguments<typeof LINT_FLAGS>;

export function checkCombinations(args: LintArguments): void {
  const needs = (flag: keyof LintArguments, isMet: boolean, other: string): void => {
    if (args[flag] && !isMet) throw usageProblem(`${code(`--${flag}`)} needs ${other}`);
  };
  const excludes = (flag: keyof LintArguments, isGiven: unknown, other: string): void => {
    if (args[flag] && isGiven) throw usageProblem(`${code(`--${flag}`)} can't be used with ${code(other)}`);
  };
  const reporter = args.reporter ?? "text";
  needs("format", args.fix || args.diff, "`--fix` or `--diff`");
  needs("unsafe", args.fix || args.diff, "`--fix` or `--diff`");
  needs("keep-ordering", args.format, "`--format`");
  needs("stdin-filename", args.inputs.includes("-"), "`-` as an input");
  excludes("json", args.reporter && reporter !== "json", `--reporter ${reporter}`);
  excludes("diff", args.json, "--json");
  excludes("diff", args.statistics, "--statistics");
  excludes("diff", args["update-baseline"], "--update-baseline");
  excludes("diff", reporter !== "text", `--reporter ${reporter}`);
  excludes("statistics", reporter !== "text" && reporter !== "json", `--reporter ${reporter}`);
  excludes("update-baseline", args.inputs.includes("-") && !args["stdin-filename"], "-");
  checkChanged(args);
}

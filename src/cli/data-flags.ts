import { usageProblem } from "../diagnostic/index.js";
import type { ReporterName } from "../report/index.js";
import { REPORTER_NAMES } from "../report/reporter.js";
import { DATA_FORMATS } from "../syntax/data/format-of.js";
import { code } from "../text/index.js";
import type { InstanceOptions } from "../validate/validate-instance.js";
import type { Arguments, Flags } from "./arguments.js";
import { COMMON_FLAGS, type CommonArguments } from "./flags.js";

/** `validate`, `check`, `test` and `metaschema` take these. */
export const VALIDATION_FLAGS = {
  "format-assertion": { short: "F", describe: "Assert format" },
  "all-branches": { describe: "Show why every branch of an anyOf or oneOf fails, not only the closest" },
  trace: { short: "t", describe: "Print each keyword that is applied" },
  reporter: { value: "NAME", choices: REPORTER_NAMES, describe: "The form of the report" },
  output: { value: "FILE", describe: "Write the report to a file" },
  ...COMMON_FLAGS,
} as const satisfies Flags;

export const CONTINUE_FLAG = {
  continue: { short: "c", describe: "Changes nothing: every failing file is reported" },
} as const satisfies Flags;

export const DATA_FORMAT_FLAG = {
  "data-format": { value: "NAME", choices: DATA_FORMATS, describe: "Read the data as this, whatever its name" },
} as const satisfies Flags;

export type ValidationArguments = Arguments<typeof VALIDATION_FLAGS>;

export function checkCombinations({
  json,
  reporter = "json",
  inputs,
  ...args
}: CommonArguments & { reporter: ReporterName | undefined }): void {
  if (json && reporter !== "json")
    throw usageProblem(`\`--json\` can't be used with ${code(`--reporter ${reporter}`)}`);
  if (inputs.indexOf("-") !== inputs.lastIndexOf("-")) throw usageProblem("`-` can be given only once");
  if (args["stdin-filename"] && !inputs.includes("-")) throw usageProblem("`--stdin-filename` needs `-` as an input");
}

export function instanceOptionsOf(args: ValidationArguments): InstanceOptions {
  return { assertFormats: args["format-assertion"], allBranches: args["all-branches"], trace: args.trace };
}

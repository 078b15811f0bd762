import { COMPAT_MODES } from "../../compat/index.js";
import { STDIN, usageProblem } from "../../diagnostic/index.js";
import type { Io } from "../../node/stdio.js";
import { compatReport, hasFailed } from "../../report/compat.js";
import { REPORTER_NAMES } from "../../report/index.js";
import { READINGS } from "../../schema/dialect/ajv-reading.js";
import { compareFiles } from "../../workspace/compat/compare-files.js";
import { matchPaths, matchRevision, type MatchedFiles } from "../../workspace/compat/match-files.js";
import { findReferences } from "../../workspace/discovery/schemas.js";
import { Workspace } from "../../workspace/workspace.js";
import type { Arguments, Flags } from "../arguments.js";
import { defineCommand } from "../command.js";
import { checkCombinations } from "../data-flags.js";
import { Destination } from "../destination.js";
import { EXIT } from "../errors.js";
import { COMMON_FLAGS } from "../flags.js";
import { openWorkspace } from "../open.js";

const FLAGS = {
  against: { value: "REVISION", describe: "Compare the inputs with this Git revision of them" },
  mode: {
    value: "MODE",
    choices: COMPAT_MODES,
    describe: "What must hold (default: backward, that old data stays valid)",
  },
  strict: { describe: "Declaring a property that was free is a break too" },
  definitions: { describe: "Compare each definition as an entry point" },
  "format-assertion": { short: "F", describe: "Assert format, so that a changed one is a break" },
  reading: {
    value: "NAME",
    choices: READINGS,
    describe: "Whose reading counts where they differ (default: spec)",
  },
  embedded: { describe: "Accepted as for lint. API descriptions are compared without it too" },
  "fail-on": { value: "LEVEL", choices: ["warning", "error"], describe: "With error, an unknown verdict passes" },
  reporter: { value: "NAME", choices: REPORTER_NAMES, describe: "The form of the report" },
  output: { value: "FILE", describe: "Write the report to a file" },
  ...COMMON_FLAGS,
} as const satisfies Flags;

async function filesOf(
  { against, inputs }: Arguments<typeof FLAGS>,
  newer: Workspace,
  io: Io,
): Promise<[MatchedFiles, Workspace]> {
  if (against === undefined) {
    if (inputs.length === 2) return [await matchPaths(inputs[0]!, inputs[1]!, newer), newer];
    throw usageProblem(
      "`compat` needs the old and the new schema",
      "write `compat OLD NEW`, or `compat --against main`",
    );
  }
  if (inputs.includes(STDIN)) throw usageProblem("`--against` can't be used with `-`");
  const { host, renamed } = (await import("../../node/git-revision.js")).gitRevision(against, newer.host, io);
  const older = new Workspace(host, newer.options);
  return [await matchRevision(inputs, { older, newer }, renamed), older];
}

export const command = defineCommand({
  operands: "<old> <new>, or --against <revision> [inputs]",
  flags: FLAGS,
  examples: [
    ["v1.json v2.json", "Find the data that v1 accepts and v2 refuses"],
    ["--against main", "Check every schema of a branch"],
  ],
  async run(args, terminal) {
    checkCombinations(args);
    const workspace = openWorkspace(args, terminal);
    const [files, before] = await filesOf(args, workspace, terminal.io);
    if (files.pairs.length === 0) terminal.warn("found no schema to compare");
    const newer = { workspace, references: await findReferences(workspace) };
    const older =
      before === workspace ? newer : { workspace: before, references: await findReferences(before, { mayMiss: true }) };
    const { mode, strict, definitions, "fail-on": failOn = "warning" } = args;
    const settings = {
      mode,
      strict,
      definitions,
      assertFormats: args["format-assertion"],
      asAjv: args.reading === "ajv",
    };
    const reports = await compareFiles(files, { older, newer }, settings);
    const destination = new Destination(args, terminal);
    destination.write(await compatReport(reports, destination.reporter, failOn, destination.options));
    destination.flush();
    if (reports.some(({ wasCompared }) => !wasCompared)) return EXIT.schema;
    return hasFailed(reports, failOn) ? EXIT.findings : EXIT.clean;
  },
});

import { addTo } from "../../collections/maps.js";
import { inputProblem, STDIN, usageProblem, type Remark } from "../../diagnostic/index.js";
import { toPointer } from "../../json/index.js";
import { absolutePath } from "../../node/paths.js";
import { problemOutput } from "../../report/data/basic-output.js";
import { openapi31, type Dialect } from "../../schema/index.js";
import { counted, listed } from "../../text/index.js";
import { READINGS, TARGET_NAMES, targetNamed } from "../../upgrade/index.js";
import { patchOf, saveChanges, whyUnpatchable, type Change } from "../../workspace/changes.js";
import { selectSchemas } from "../../workspace/discovery/changed.js";
import { findReferences } from "../../workspace/discovery/schemas.js";
import { upgradeFiles, type PlacedRemark, type Upgraded } from "../../workspace/upgrade/upgrade-files.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Arguments, Flags } from "../arguments.js";
import { defineCommand } from "../command.js";
import { EXIT, exitCodeOf, type ExitCode } from "../errors.js";
import { COMMON_FLAGS } from "../flags.js";
import { openWorkspace } from "../open.js";
import type { Terminal } from "../terminal.js";

const FLAGS = {
  to: { short: "t", value: "DIALECT", choices: TARGET_NAMES, describe: "The dialect to reach (default: 2020-12)" },
  write: { describe: "Change the files in place, all or none" },
  diff: { describe: "Print the changes as a patch, and write nothing" },
  reading: { value: "NAME", choices: READINGS, describe: "Whose verdicts to keep where the two differ" },
  ...COMMON_FLAGS,
} as const satisfies Flags;

const CHOOSE = "say whose verdicts to keep, with `--reading spec` or `--reading ajv`";
const ONE_FILE = "give one file, or use `--write` or `--diff`";

function checkCombinations({ write, diff, json, inputs, ...args }: Arguments<typeof FLAGS>): void {
  if (diff && (write || json)) throw usageProblem(`\`--diff\` can't be used with \`${write ? "--write" : "--json"}\``);
  if (write && inputs.includes(STDIN)) throw usageProblem("`--write` can't be used with `-`");
  if (args["stdin-filename"] && !inputs.includes(STDIN)) throw usageProblem("`--stdin-filename` needs `-` as an input");
  if (!write && !diff && inputs.length !== 1) throw usageProblem("only one schema can go to standard output", ONE_FILE);
}

function outputOf({ kind, message, path, place }: PlacedRemark): object {
  const { error, ...where } = problemOutput({ message, place }, { absolutePath }) as { error: string };
  return { kind, message: error, ...where, pointer: toPointer(path) };
}

function reportProblems(problems: readonly Remark[], terminal: Terminal): void {
  const outputs = problems.map((problem) => problemOutput(problem, { absolutePath }));
  // The first has the shape of any fatal error.
  if (terminal.options.json) terminal.printJson({ ...outputs[0], errors: outputs });
  else for (const problem of problems) terminal.error(problem);
}

function reportStop(remarks: readonly PlacedRemark[], terminal: Terminal): ExitCode {
  if (terminal.options.json) terminal.printJson({ valid: false, remarks: remarks.map(outputOf) });
  else for (const remark of remarks) terminal.error(remark);
  const choices = remarks.filter(({ kind }) => kind === "choice").length;
  const advice = ` The specification and Ajv read ${counted(choices, "place")} differently: ${CHOOSE}.`;
  terminal.say(`Nothing was upgraded.${choices > 0 ? advice : ""}`);
  return EXIT.findings;
}

/** A note that a file has many times is said once. */
function printNotes(notes: readonly PlacedRemark[], workspace: Workspace, terminal: Terminal): void {
  const alike = new Map<unknown, PlacedRemark[]>();
  for (const note of notes) addTo(alike, terminal.isVerbose ? note : `${note.uri} ${note.message}`, note);
  for (const [first, ...others] of alike.values()) {
    const { place, message } = first!;
    const more = others.length > 0 ? ` (and at ${counted(others.length, "other place")}, which --verbose lists)` : "";
    terminal.say(`${workspace.nameOf(place.uri)}:${place.line}:${place.column}: note: ${message}${more}`);
  }
}

function summaryOf({ changes, followers }: Upgraded, verb: string, { name }: Dialect): string {
  if (changes.length === 0) return `No schema is behind ${name}.`;
  const others = followers.length > 0 ? `, with the pointers in ${counted(followers.length, "other file")}` : "";
  return `${verb} ${counted(changes.length, "file")} to ${name}${others}.`;
}

/** A patch without one of the files would break references, so it is all or none too. */
async function printPatch(all: readonly Change[], workspace: Workspace, terminal: Terminal): Promise<void> {
  for (const { file } of all) {
    const obstacle = whyUnpatchable(file, workspace);
    if (obstacle) throw inputProblem(`it would change, but ${obstacle}`, { uri: file.uri }, "`--write` can change it");
  }
  for (const change of all) terminal.print([await patchOf(change, workspace)]);
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: FLAGS,
  examples: [
    ["user.json", "Print the schema in 2020-12"],
    ["schemas --write --reading ajv", "Upgrade a folder, and keep Ajv's verdicts"],
    ["openapi.yaml --to openapi-3.1 --diff", "Show what OpenAPI 3.1 changes"],
  ],

  async run(args, terminal) {
    checkCombinations(args);
    const { inputs, write, diff, reading } = args;
    const target = targetNamed(args.to);
    const workspace = openWorkspace(args, terminal);
    const references = await findReferences(workspace);
    const embedded = target === openapi31 || undefined;
    const { files } = await selectSchemas({ inputs, changed: false, embedded }, workspace, references);
    const upgraded = await upgradeFiles(files, { workspace, references }, { target, reading });
    const { problems, remarks, changes, followers } = upgraded;
    const prints = !write && !diff;
    // The parts of a split description come after it.
    const isSeveral = embedded ? changes.some(({ file }) => file !== files[0]) : files.length > 1;
    if (prints && isSeveral)
      throw usageProblem(`the input stands for ${files.length} files, but only one can be printed`, ONE_FILE);
    if (problems.length > 0) {
      reportProblems(problems, terminal);
      return exitCodeOf(problems.map(({ kind }) => kind));
    }
    if (remarks.some(({ kind }) => kind !== "note")) return reportStop(remarks, terminal);

    const all = [...changes, ...followers];
    if (diff) await printPatch(all, workspace, terminal);
    const { problems: unwritten } = await saveChanges(write && all.length > 0 ? [all] : [], workspace.host);
    if (unwritten[0]) throw unwritten[0];
    if (write && args.json) {
      const pathsOf = (some: readonly Change[]): string[] => some.map(({ file }) => absolutePath(file.uri));
      const [upgraded, repointed] = [pathsOf(changes), pathsOf(followers)];
      terminal.printJson({ valid: true, upgraded, repointed, remarks: remarks.map(outputOf) });
      return EXIT.clean;
    }
    printNotes(remarks, workspace, terminal);
    if (!prints) terminal.say(summaryOf(upgraded, write ? "Upgraded" : "Would upgrade", target));
    else if (files[0]) terminal.printStdinResult(changes[0] ?? { file: files[0], text: files[0].text });
    if (prints && followers.length > 0) {
      const names = listed(followers.map(({ file }) => file.name));
      terminal.warn(`pointers in ${names} lead to places that have moved`, "`--write` changes them too");
    }
    return EXIT.clean;
  },
});

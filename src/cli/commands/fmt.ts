import { STDIN } from "../../diagnostic/index.js";
import { absolutePath } from "../../node/paths.js";
import { visible } from "../../report/visible.js";
import { counted } from "../../text/index.js";
import { patchOf, saveChanges, type Change } from "../../workspace/changes.js";
import { selectSchemas } from "../../workspace/discovery/changed.js";
import { findReferences } from "../../workspace/discovery/schemas.js";
import { formatFiles, type Formatted } from "../../workspace/format.js";
import { Workspace } from "../../workspace/workspace.js";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { CHANGED_FLAG, checkChanged, COMMON_FLAGS, STYLE_FLAGS, styleChoiceOf } from "../flags.js";
import { openWorkspace } from "../open.js";
import type { Terminal } from "../terminal.js";

async function printAsJson(
  changes: readonly Change[],
  failures: Formatted["failures"],
  terminal: Terminal,
): Promise<void> {
  const { lineChanges } = await import("../../report/patch.js");
  const errors: object[] = failures.map(({ file, problem: { message, place } }) => {
    return { path: absolutePath(file.uri), error: message, line: place?.line, column: place?.column, diff: [] };
  });
  for (const { file, text } of changes)
    errors.push({ path: absolutePath(file.uri), diff: await lineChanges(file.text, text) });
  terminal.printJson(errors.length === 0 ? { valid: true } : { valid: false, errors });
}

async function printAsText(changes: readonly Change[], workspace: Workspace, terminal: Terminal): Promise<void> {
  for (const change of changes) {
    terminal.say(`fail: ${change.file.name}`);
    const patch = await patchOf(change, workspace);
    // GitHub Actions would take a line of context that starts with `::` for a command.
    const shown = patch.replace(/[^\t\n]+/g, visible).replace(/^([^\S\n]*)::/gm, "$1\\u003a:");
    terminal.print([shown], terminal.io.stderr);
  }
  if (changes.length > 0) terminal.say(`${counted(changes.length, "file")} would change. Run \`jsonschema fmt\`.`);
}

export const command = defineCommand({
  operands: "[files, folders, globs or -]",
  flags: {
    check: { short: "c", describe: "Write nothing, and fail if a file would change" },
    ...STYLE_FLAGS,
    ...CHANGED_FLAG,
    ...COMMON_FLAGS,
  },
  examples: [["schemas --check", "Fail if a schema is not formatted"]],

  async run(args, terminal) {
    const style = styleChoiceOf(args);
    checkChanged(args);
    const workspace = openWorkspace(args, terminal);
    const { files, fragments } = await selectSchemas(args, workspace, await findReferences(workspace));
    const { texts, failures } = await formatFiles(files, style, workspace, fragments);
    if (!args.check) for (const change of texts) if (change.file.isStdin) terminal.printStdinResult(change);
    const changes = texts.filter(({ file, text }) => text !== file.text && (args.check || !file.isStdin));

    const isJson = args.json && (args.check || !args.inputs.includes(STDIN));
    if (!isJson) for (const { problem } of failures) terminal.error(problem);
    if (args.check) {
      await (isJson ? printAsJson(changes, failures, terminal) : printAsText(changes, workspace, terminal));
      return changes.length + failures.length > 0 ? EXIT.findings : EXIT.clean;
    }
    const groups = changes.map((change) => [change]);
    const { unsaved, problems } = await saveChanges(groups, workspace.host);
    for (const problem of problems) terminal.error(problem);
    const left = changes.filter(({ file }) => unsaved.has(file));
    if (isJson) await printAsJson(left, failures, terminal);
    else if (left.length < changes.length) terminal.say(`Formatted ${counted(changes.length - left.length, "file")}.`);
    return left.length > 0 ? EXIT.input : failures.length > 0 ? EXIT.findings : EXIT.clean;
  },
});

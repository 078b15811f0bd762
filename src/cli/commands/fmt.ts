import { formatSchema } from "../../engine/format.js";
import { SyntaxFault } from "../../syntax/index.js";
import { counted } from "../../text/index.js";
import { patchOf, printStdinResult, saveChanges, type Change } from "../changes.js";
import { defineCommand } from "../command.js";
import { styleFor } from "../config/style.js";
import { selectSchemas } from "../discovery/changed.js";
import { findReferences, type SchemaFile } from "../discovery/schemas.js";
import { EXIT, inputError, placeAt } from "../errors.js";
import { CHANGED_FLAG, COMMON_FLAGS, STYLE_FLAGS, styleOf } from "../flags.js";
import type { Terminal } from "../terminal.js";
import { Workspace } from "../workspace.js";

interface Failure {
  file: SchemaFile;
  fault: SyntaxFault;
}

const locationOf = (file: SchemaFile): string => file.path ?? file.uri;

function sayFailure({ file, fault }: Failure, terminal: Terminal): void {
  terminal.error(inputError(fault.message, placeAt(file.path ?? file.name, file.text, fault.span.start), fault.help));
}

async function printAsJson(changes: readonly Change[], failures: readonly Failure[], terminal: Terminal) {
  const { lineChanges } = await import("../../report/patch.js");
  const errors: object[] = failures.map(({ file, fault }) => {
    const { line, column } = placeAt("", file.text, fault.span.start);
    return { path: locationOf(file), error: fault.message, line, column, diff: [] };
  });
  for (const { file, text } of changes)
    errors.push({ path: locationOf(file), diff: await lineChanges(file.text, text) });
  terminal.printJson(errors.length === 0 ? { valid: true } : { valid: false, errors });
}

async function printAsText(changes: readonly Change[], terminal: Terminal): Promise<void> {
  const { visible } = await import("../../report/visible.js");
  for (const change of changes) {
    terminal.say(`fail: ${change.file.name}`);
    const patch = await patchOf(change, terminal);
    terminal.print([patch.replace(/[^\t\n]+/g, visible)], terminal.io.stderr);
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
    // A faulty flag is reported even if there is no file.
    styleOf(args);
    const workspace = new Workspace(args, terminal);
    const { files } = await selectSchemas(args, workspace, await findReferences(workspace));
    const changes: Change[] = [];
    const failures: Failure[] = [];
    for (const [done, file] of files.entries()) {
      terminal.progress("Formatting", done, files.length);
      const style = await styleFor(file.path, args, terminal);
      const formatted = await formatSchema({ ...file, defaultDialect: workspace.defaultDialectOf(file.path) }, style);
      const text = formatted instanceof SyntaxFault ? file.text : formatted;
      if (formatted instanceof SyntaxFault) failures.push({ file, fault: formatted });
      else terminal.verbose(`${file.name}: ${text === file.text ? "formatted already" : "not formatted yet"}`);
      if (file.isStdin && !args.check) printStdinResult({ file, text }, terminal);
      else if (text !== file.text) changes.push({ file, text });
    }

    const isJson = args.json && (args.check || !args.inputs.includes("-"));
    if (!isJson) for (const failure of failures) sayFailure(failure, terminal);
    if (args.check) {
      await (isJson ? printAsJson(changes, failures, terminal) : printAsText(changes, terminal));
      return changes.length + failures.length > 0 ? EXIT.findings : EXIT.clean;
    }
    const unsaved = await saveChanges(
      changes.map((change) => [change]),
      terminal,
    );
    const saved = changes.length - unsaved.size;
    if (isJson)
      await printAsJson(
        changes.filter(({ file }) => unsaved.has(file)),
        failures,
        terminal,
      );
    else if (saved > 0) terminal.say(`Formatted ${counted(saved, "file")}.`);
    return unsaved.size > 0 ? EXIT.input : failures.length > 0 ? EXIT.findings : EXIT.clean;
  },
});

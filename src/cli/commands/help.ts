import yargs, { type Argv } from "yargs";
import { defineCommand } from "../command.js";
import { EXIT } from "../errors.js";
import { OUTPUT_FLAGS } from "../flags.js";
import { COMMANDS, loadCommand } from "./index.js";

const WIDTH = 100;

/** As an ES module, yargs would break a long description within a word. */
const wrapped = (text: string): string => text.replace(/(?=.{69})(.{1,68}) /g, "$1\n");

function helpPage(): Argv {
  return yargs([]).scriptName("jsonschema").locale("en").version(false).help(false).wrap(WIDTH);
}

function overview(): Argv {
  const page = helpPage().usage("Lints, fixes and formats JSON Schemas.\n\nUsage: $0 <command> [flags]");
  for (const [name, { summary }] of Object.entries(COMMANDS)) page.command(name, summary);
  return page.epilogue("`$0 help <command>` lists a command's flags.");
}

async function commandPage(name: string): Promise<Argv> {
  const { operands, flags, examples = [] } = await loadCommand(name);
  const page = helpPage().usage(`${COMMANDS[name]!.summary}.\n\nUsage: $0 ${`${name} ${operands}`.trim()} [flags]`);
  for (const [long, { short, value, repeats, choices, describe }] of Object.entries(flags)) {
    const choiceList = choices && `: ${choices.join(", ")}`;
    const notes = `${repeats ? " (repeats)" : ""}${choiceList ?? ""}`;
    page.option(value ? `${long} ${value}` : long, {
      describe: wrapped(describe + notes),
      ...(short && { alias: short }),
    });
  }
  for (const [line, effect] of examples) page.example(`$0 ${name} ${line}`.trim(), effect);
  return page;
}

export const command = defineCommand({
  operands: "[command]",
  flags: OUTPUT_FLAGS,
  async run({ inputs: [name] }, terminal) {
    const page = name === undefined ? overview() : await commandPage(name);
    terminal.print([await page.getHelp(), "\n"]);
    return EXIT.clean;
  },
});

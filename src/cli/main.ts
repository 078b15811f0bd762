import { reasonOf } from "../node/read.js";
import type { Io } from "../node/stdio.js";
import { beforeSeparator, parseArguments, separated, type Flags } from "./arguments.js";
import { loadCommand } from "./commands/index.js";
import { CliError, EXIT, type ExitCode } from "./errors.js";
import { OUTPUT_FLAGS } from "./flags.js";
import { Terminal, type TerminalOptions } from "./terminal.js";

/** The command that the words ask for, and its arguments. */
function route([first = "help", ...rest]: readonly string[]): [string, readonly string[]] {
  if (first === "--version" || first === "-v") return ["version", rest];
  if (first === "--help" || first === "-h") return ["help", rest];
  return beforeSeparator(rest).includes("--help") ? ["help", [first]] : [first, rest];
}

/** How to report an error in the arguments themselves. */
function guessOptions(argv: readonly string[], flags: Flags): TerminalOptions {
  return { json: beforeSeparator(separated(argv, flags)).some((word) => word === "--json" || word === "-j") };
}

function asCliError(error: unknown): CliError {
  if (error instanceof CliError) return error;
  if (!(error instanceof Error)) return new CliError(EXIT.unexpected, String(error));
  if ("syscall" in error) return new CliError(EXIT.unexpected, `can't ${String(error.syscall)}: ${reasonOf(error)}`);
  const help = "this is a bug in jsonschema-tidy; `--debug` shows where it happened";
  return new CliError(EXIT.unexpected, `unexpected failure: ${error.message}`, help);
}

/** Runs a command line, and answers with its exit code. */
export async function main(argv: readonly string[], io: Io): Promise<ExitCode> {
  let terminal = new Terminal(io, guessOptions(argv, OUTPUT_FLAGS));
  try {
    const [name, rest] = route(argv);
    const command = await loadCommand(name);
    terminal = new Terminal(io, guessOptions(rest, command.flags));
    const args = parseArguments(rest, command.flags);
    terminal = new Terminal(io, args as TerminalOptions);
    return await command.run(args, terminal);
  } catch (thrown) {
    const error = asCliError(thrown);
    // If stdout is what failed, there is no point in telling it.
    if (thrown instanceof Error && "syscall" in thrown && thrown.syscall === "write") terminal.error(error);
    else terminal.fatal(error);
    if (terminal.options.debug && thrown instanceof Error) io.stderr.write(`${thrown.stack}\n`);
    return error.exitCode;
  }
}

import { Problem, type Remark } from "../diagnostic/index.js";
import { reasonOf } from "../node/read.js";
import type { Io } from "../node/stdio.js";
import { beforeSeparator, parseArguments, separated, type Flags } from "./arguments.js";
import { loadCommand } from "./commands/index.js";
import { EXIT, exitCodeOf, type ExitCode } from "./errors.js";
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

function remarkOf(error: unknown): Remark {
  if (error instanceof Problem) return error;
  if (!(error instanceof Error)) return { message: String(error) };
  if ("syscall" in error) return { message: `can't ${String(error.syscall)}: ${reasonOf(error)}` };
  const help = "this is a bug in jsonschema-tidy; `--debug` shows where it happened";
  return { message: `unexpected failure: ${error.message}`, help };
}

const isFailedWrite = (error: unknown): boolean =>
  error instanceof Error && "syscall" in error && error.syscall === "write";

function reportFailure(thrown: unknown, terminal: Terminal): ExitCode {
  // If stdout is what failed, there is no point in telling it.
  if (isFailedWrite(thrown)) terminal.error({ message: `the output can't be written: ${reasonOf(thrown)}` });
  else terminal.fatal(remarkOf(thrown));
  if (terminal.options.debug && thrown instanceof Error) terminal.io.stderr.write(`${thrown.stack}\n`);
  if (thrown instanceof Problem) return exitCodeOf([thrown.kind]);
  return isFailedWrite(thrown) ? EXIT.input : EXIT.unexpected;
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
    try {
      return reportFailure(thrown, terminal);
    } catch (error) {
      // The message could not be written either, so only the exit code can tell.
      if (isFailedWrite(error)) return EXIT.input;
      throw error;
    }
  }
}

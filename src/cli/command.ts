import type { Arguments, Flags } from "./arguments.js";
import type { ExitCode } from "./errors.js";
import type { Terminal } from "./terminal.js";

export interface Command<F extends Flags = Flags> {
  /** What follows the name, as in `[inputs...]`. */
  operands: string;
  flags: F;
  /** Arguments, and what they do. */
  examples?: readonly (readonly [string, string])[];
  run(args: Arguments<F>, terminal: Terminal): Promise<ExitCode>;
}

/** Types `run` by the table of flags. */
export function defineCommand<const F extends Flags>(command: Command<F>): Command {
  return command as unknown as Command;
}

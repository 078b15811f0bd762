import type { ProblemPlace, Remark } from "./problem.js";

/** Where remarks about a run go, as opposed to its results. */
export interface Log {
  /** Lets a caller spare the work of wording what nobody will read. */
  readonly isVerbose: boolean;
  readonly isDebugging: boolean;
  verbose(line: string): void;
  debug(line: string): void;
  /** A warning that was given before is not given again. */
  warn(message: string, help?: string, place?: ProblemPlace): void;
  /** A problem that the run goes on after. */
  error(problem: Remark): void;
  progress(doing: string, done: number, total?: number): void;
}

export const SILENT: Log = {
  isVerbose: false,
  isDebugging: false,
  verbose() {},
  debug() {},
  warn() {},
  error() {},
  progress() {},
};

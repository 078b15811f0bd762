import type { Path } from "../json/index.js";
import { LineIndex, type Parsed } from "../syntax/index.js";
import { closest, code } from "../text/index.js";

export const EXIT = { clean: 0, unexpected: 1, findings: 2, unsupported: 3, schema: 4, usage: 5, input: 6 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

export interface ErrorPlace {
  /** Absolute. */
  filePath: string;
  line?: number;
  column?: number;
}

/** What ends a command early, and is the user's to put right. */
export class CliError extends Error {
  constructor(
    readonly exitCode: ExitCode,
    message: string,
    readonly help?: string,
    readonly place?: ErrorPlace,
  ) {
    super(message);
  }
}

export function usageError(message: string, help?: string): CliError {
  return new CliError(EXIT.usage, message, help);
}

export function inputError(message: string, place: ErrorPlace, help?: string): CliError {
  return new CliError(EXIT.input, message, help, place);
}

export function placeAt(filePath: string, text: string, offset: number): ErrorPlace {
  return { filePath, ...new LineIndex(text).position(offset) };
}

/** Where the value at `path` is written. */
export function placeOf(filePath: string, parsed: Parsed, path: Path): ErrorPlace {
  return placeAt(filePath, parsed.text, parsed.locate(path).value.start);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const meant = closest(word, candidates);
  return meant === undefined ? undefined : `did you mean ${code(meant)}?`;
}

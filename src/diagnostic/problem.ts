import type { Path } from "../json/index.js";
import { LineIndex, type Parsed, type SyntaxFault } from "../syntax/index.js";

/**
 * - `usage`: the options are wrong
 * - `input`: a file is missing, or can't be read or written
 * - `schema`: a schema can give no verdict
 * - `unsupported`: the request is fine, but beyond this product
 * - `invalid`: it counts as a finding
 */
export type ProblemKind = "usage" | "input" | "schema" | "unsupported" | "invalid";

export interface ProblemPlace {
  uri: string;
  line?: number;
  column?: number;
}

/** Something to tell the user that is no diagnostic, since it is about the run and not in a file's report. */
export interface Remark {
  message: string;
  help?: string | undefined;
  place?: ProblemPlace | undefined;
}

/** What stops a command, or its work on one file, and is the user's to put right. */
export class Problem extends Error implements Remark {
  constructor(
    readonly kind: ProblemKind,
    message: string,
    readonly help?: string,
    readonly place?: ProblemPlace,
  ) {
    super(message);
  }
}

export function usageProblem(message: string, help?: string): Problem {
  return new Problem("usage", message, help);
}

export function inputProblem(message: string, place: ProblemPlace, help?: string): Problem {
  return new Problem("input", message, help, place);
}

export function placeAt(uri: string, text: string, offset: number): ProblemPlace {
  return { uri, ...new LineIndex(text).position(offset) };
}

/** Where the value at `path` is written. */
export function placeOfValue(uri: string, parsed: Parsed, path: Path): ProblemPlace {
  return placeAt(uri, parsed.text, parsed.locate(path).value.start);
}

/** Why a file doesn't parse. One that couldn't be opened has no line to point at. */
export function syntaxProblem(
  file: { uri: string; text: string; isUnreadable?: boolean },
  fault: SyntaxFault,
): Problem {
  const { uri, text, isUnreadable } = file;
  return inputProblem(fault.message, isUnreadable ? { uri } : placeAt(uri, text, fault.span.start), fault.help);
}

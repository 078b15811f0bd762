import type { Path } from "../json/index.js";
import type { Parsed, Span } from "../syntax/source.js";
import type { Locations } from "../validate/output.js";

export type Severity = "error" | "warning";
/** A note fails no run. Only `compat` makes notes. */
export type Level = Severity | "note";
export type Safety = "safe" | "unsafe";

/** What reports group diagnostics by: a rule, or for data the keyword that refuses. */
export interface DiagnosticKind {
  id: string;
  /** One sentence. */
  summary: string;
  why: string;
  /** The severity that it has unless the user chooses another. */
  severity: Severity;
  example?: { bad: string; fixed: string | undefined } | undefined;
}

export interface Location {
  /** Starts at the root. */
  path: Path;
  /** From the key's first character to the value's last. */
  range: Span;
}

/** One thing that is wrong in a file, be that a schema, data or a configuration. */
export interface Diagnostic extends Location {
  kind: DiagnosticKind;
  severity: Level;
  message: string;
  /** The message without the kind's summary, if it repeats that. */
  detail?: string | undefined;
  help: string | undefined;
  /** The test that fails because of it, in a run of `test`. */
  test?: string | undefined;
  /** For data, the keyword that refuses it, as the specification's output formats locate that. */
  locations?: Locations | undefined;
  /** The smallest thing that is wrong, for carets. */
  mark: Span;
  /** Other keywords that are as much at fault. */
  also: readonly Location[];
  /** `safe` if `--fix` would repair it, `unsafe` if only `--fix --unsafe` would. */
  fixable: Safety | undefined;
  /**
   * The file's whole text after this fix alone, unless it reaches into other files. It costs a pass over the file, and
   * is there only on request.
   */
  fixedText: (() => string | undefined) | undefined;
}

/** All that a report says about one file. */
export interface FileReport {
  uri: string;
  /** What reports call it: a path relative to the working directory, with `/`. */
  name: string;
  /** The text that all spans point into. */
  text: string;
  /** The text has only the lines with findings, and blank ones in place of the others. */
  isExcerpt?: boolean;
  /** By position. */
  diagnostics: Diagnostic[];
  /** The names of its tests that passed, if it was validated or tested and not linted. */
  passedTests?: string[];
  /** The share of its subschemas without a finding, from 0 to 100. Only a schema has one. */
  health?: number;
  /** What the user should know that is no finding: a check that ran out of time, fixes that were rolled back. */
  notes: string[];
}

export const FILE_START: Span = { start: 0, end: 0 };

export function locationOf(path: Path, parsed: Parsed): Location {
  const { key, value } = parsed.locate(path);
  return { path, range: key ? { start: key.start, end: value.end } : value };
}

type Details = Partial<Pick<Diagnostic, "path" | "range" | "help" | "severity" | "also" | "locations">>;

/** A diagnostic that has no fix. */
export function diagnosticAt(mark: Span, kind: DiagnosticKind, message: string, details: Details = {}): Diagnostic {
  const { path = [], range = mark, help, severity = kind.severity, also = [], locations } = details;
  return {
    kind,
    severity,
    message,
    help,
    path,
    range,
    mark,
    also,
    locations,
    fixable: undefined,
    fixedText: undefined,
  };
}

import type { Path } from "../json/index.js";
import type { Rule, Safety, Settings, Severity } from "../rule/index.js";
import type { SchemaFormat, Source, Span, SyntaxFault } from "../syntax/source.js";
import type { FormatOptions } from "./format.js";
import type { Selection } from "./selection.js";

/** One file of a run. */
export interface LintInput {
  /** Absolute, without a fragment: a `file:` URL, or a `tag:` URI for standard input. */
  uri: string;
  /** What reports call it: a path relative to the working directory, with `/`. */
  name: string;
  format: SchemaFormat;
  text: string;
  /** What `text` parses to if the caller knows already, or why the file couldn't be read. */
  parsed?: Source | SyntaxFault | undefined;
  defaultDialect?: string | undefined;
  selection: Selection;
  settings?: Settings | undefined;
  /** Stops a finding and its fix. `path` starts at the root. */
  suppresses?: ((ruleId: string, path: Path) => boolean) | undefined;
  /** How to reformat it, if that differs from the run's other files. */
  style?: FormatOptions | undefined;
  /** No fix may change it, as when the file can't be written. */
  isReadOnly?: boolean | undefined;
}

export interface Location {
  /** Starts at the root. */
  path: Path;
  /** From the key's first character to the value's last. */
  range: Span;
}

export interface Diagnostic extends Location {
  rule: Rule;
  severity: Severity;
  message: string;
  /** The message without the rule's summary, if it repeats that. */
  detail?: string | undefined;
  help: string | undefined;
  /** The test that fails because of it, in a run of `test`. */
  test?: string | undefined;
  /** The smallest thing that is wrong, for carets. */
  mark: Span;
  /** Other keywords that are as much at fault. */
  also: readonly Location[];
  /** `safe` if `--fix` would repair it, `unsafe` if only `--fix --unsafe` would. */
  fixable: Safety | undefined;
  /** The file's whole text after this fix alone, unless it reaches into other files. It costs a pass over the file,
   * and is there only under `previewsFixes`. */
  fixedText: (() => string | undefined) | undefined;
}

export interface FileResult {
  input: LintInput;
  /** The text after the fixes, which all spans point into. */
  text: string;
  /** It doesn't parse, so no rule has checked it. */
  isUnreadable?: boolean;
  /** What remains, by position. */
  diagnostics: Diagnostic[];
  /** The names of its tests that passed, if it was validated or tested and not linted. */
  passedTests?: string[];
  /** The share of subschemas without a finding, from 0 to 100. */
  health: number;
  /** How many findings were fixed, by rule. */
  fixed: ReadonlyMap<string, number>;
  /** Files with the same number were changed together: write all of them or none. */
  group: number;
  /** Selected rules that an `x-lint-exclude` names to no effect. */
  unusedExclusions: readonly (Location & { ruleId: string })[];
  /** What the user should know that is no finding: a check that ran out of time, fixes that were rolled back. */
  notes: string[];
}

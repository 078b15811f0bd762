import type { Diagnostic, FileReport, Location } from "../diagnostic/index.js";
import type { Path } from "../json/index.js";
import type { Settings } from "../rule/index.js";
import type { SchemaFormat, Source, SyntaxFault } from "../syntax/source.js";
import type { Moves } from "./edit/moves.js";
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
  /** Stops a finding and its fix. `path` starts at the root, and is the place after the `moves` of earlier fixes. */
  suppresses?: ((ruleId: string, path: Path, moves?: Moves) => boolean) | undefined;
  /** How to reformat it, if that differs from the run's other files. With `false`, it is only fixed. */
  style?: FormatOptions | false | undefined;
  /** No fix may change it, as when the file can't be written. */
  isReadOnly?: boolean | undefined;
}

/** A file's report after a lint run. Its text is that after the fixes, and its diagnostics are those that remain. */
export interface FileResult extends FileReport {
  input: LintInput;
  /** It doesn't parse, so no rule has checked it. */
  isUnreadable?: boolean;
  health: number;
  /** How many findings were fixed, by rule. */
  fixed: ReadonlyMap<string, number>;
  /** What the fixes moved. */
  moves?: Moves | undefined;
  /** Files with the same number were changed together: write all of them or none. */
  group: number;
  /** The findings of selected rules that the presets don't show. A baseline's entry for one is still in use. */
  passedOver?: readonly { ruleId: string; path: Path }[];
  /** The findings that a diagnostic has superseded. A baseline's entry for one of them stands for the diagnostic. */
  superseded?: ReadonlyMap<Diagnostic, readonly { ruleId: string; path: Path }[]>;
  /** Selected rules that an `x-lint-exclude` names to no effect. */
  unusedExclusions: readonly (Location & { ruleId: string })[];
}

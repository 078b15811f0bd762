import type { CompatVerdict, Direction } from "../compat/index.js";
import type { JsonValue, Path } from "../json/index.js";
import type { Diagnostic, FileReport } from "./diagnostic.js";

/** One change between two versions of a schema, placed in a file of the new one. */
export interface ChangeReport {
  file: Pick<FileReport, "uri" | "name" | "text">;
  /** A break is an error, and what could not be decided a warning. */
  diagnostic: Diagnostic;
  direction: Direction;
  witness: { value: JsonValue } | undefined;
  /** What the witness is an instance of, if not the file's root. */
  entryPoint: Path | undefined;
  /** Why the configuration accepts this break, which makes it a note. */
  accepted: string | undefined;
}

/** What came of comparing two versions of one file. */
export interface ComparisonReport {
  /** The new version, or where that would be. */
  uri: string;
  name: string;
  oldUri: string;
  verdict: CompatVerdict;
  /** False if one of the two doesn't load. */
  wasCompared: boolean;
  changes: ChangeReport[];
}

import { joinPaths, toPointer, type Path } from "../json/index.js";
import type { FileFacts, Finding, Rule, Safety } from "../rule/index.js";
import type { DocumentInput, Project, ProjectHost, SchemaDocument, Subschema } from "../schema/index.js";
import type { Source, Syntax } from "../syntax/source.js";
import type { FormatOptions } from "./format.js";
import type { LintInput } from "./result.js";
import type { Timings } from "./timings.js";

/** A file of the run that parses. */
export interface RunFile {
  input: LintInput;
  syntax: Syntax;
  original: Source;
  /** The text so far. `document` always has its value. */
  source: Source;
  document: SchemaDocument;
  fixed: Map<string, number>;
  /** The fixes that failed a guard, or `all` after a rollback. */
  withheld: Set<string> | "all";
  /** The files that a fix changed together with this one, itself included. They share the list. */
  group: RunFile[];
  notes: Set<string>;
}

export interface AnalysisOptions {
  host: ProjectHost;
  /** Schemas that references may reach. They are neither linted nor changed. */
  references?: readonly DocumentInput[] | undefined;
  /** Gives diagnostics their `fixedText`, which keeps each file's subschemas in memory. */
  previewsFixes?: boolean | undefined;
  timings?: Timings | undefined;
}

export interface ReportOptions {
  /** The riskiest fixes to apply. Without it, none. */
  fix?: Safety | undefined;
  /** Reformats after the fixes. */
  format?: FormatOptions | undefined;
  /** Lints no file alone. Tests hold the two ways against each other. */
  inOneProject?: boolean | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export type RunOptions = AnalysisOptions & ReportOptions;

export interface Run {
  project: Project;
  /** By URI. */
  files: ReadonlyMap<string, RunFile>;
  /** A file that doesn't parse may hold any reference. */
  hasUnreadableFile: () => boolean;
  isInRun: (uri: string) => boolean;
  previewsFixes: boolean;
  timings: Timings | undefined;
}

export function runOf(
  project: Project,
  files: Run["files"],
  { previewsFixes = false, timings }: AnalysisOptions,
  hasUnreadableFile: () => boolean,
): Run {
  return { project, files, hasUnreadableFile, isInRun: (uri) => files.has(uri), previewsFixes, timings };
}

/** A finding, with the rule that made it. */
export interface Hit {
  rule: Rule;
  finding: Finding;
  /** The subschema that it belongs to. */
  node: Subschema;
  /** The subschema that the rule was checking. Nothing if a validator's verdict made the finding. */
  checked: Subschema | undefined;
}

export function pathOf({ node, finding }: Hit): Path {
  return joinPaths(node.path, finding.at);
}

/** Notes a rule's first exception in a file. */
export function noteFailure({ notes }: RunFile, rule: Rule, node: Subschema, error: unknown): void {
  const opening = `${rule.id} could not check `;
  if ([...notes].some((note) => note.startsWith(opening))) return;
  notes.add(`${opening}"${toPointer(node.path)}": ${String(error)}`);
}

const NO_SETTINGS = { knownKeywords: [], knownFormats: [] };

export function factsOf({ input, source }: RunFile, { isInRun }: Run): FileFacts {
  return {
    name: input.uri.startsWith("tag:") ? undefined : input.name.slice(input.name.lastIndexOf("/") + 1),
    format: input.format,
    layout: source.layout,
    settings: input.settings ?? NO_SETTINGS,
    isInRun,
  };
}

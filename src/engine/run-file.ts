import { toPointer, type Path } from "../json/index.js";
import type { FileFacts, Finding, Rule, Safety } from "../rule/index.js";
import type { DocumentInput, Project, ProjectHost, SchemaDocument, Subschema } from "../schema/index.js";
import type { Source, Syntax } from "../syntax/source.js";
import { isRemoteUri } from "../text/index.js";
import type { Moves } from "./edit/moves.js";
import type { OutsidePointer, PointerSearch } from "./edit/outside.js";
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
  /** What the fixes so far have moved. */
  moves: Moves;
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
  /** No baseline will ask for `passedOver` or `superseded`, so they may be left incomplete. */
  hasNoBaseline?: boolean | undefined;
  /** Starts a search for pointers in other files. It is called anew for each question that may edit something. */
  searchPointers?: (() => PointerSearch) | undefined;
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

/** What holds for all files of an analysis, even those that have nothing to do with each other. */
export interface Overview {
  /** A file that doesn't parse may hold any reference. */
  hasUnreadableFile: () => boolean;
  /** Whether a file is among them and parses, so that its references are known. */
  parses: (uri: string) => boolean;
  /** The `http` and `https` ids that local files have. */
  ownIds: () => string[];
}

/** The pointers in files that the run doesn't hold. */
interface Outside {
  /** The riskiest fixes that will be made, if any. A note says why one of those is withheld. */
  level: Safety | undefined;
  /** The other fixes are held against the pointers too, so that a report counts what the flags would apply. */
  judgesAll?: boolean;
  pointersInto: (document: SchemaDocument) => OutsidePointer[];
}

export interface Run extends Overview {
  project: Project;
  /** By URI. */
  files: ReadonlyMap<string, RunFile>;
  isInRun: (uri: string) => boolean;
  outside: Outside | undefined;
  previewsFixes: boolean;
  hasNoBaseline: boolean;
  timings: Timings | undefined;
}

/** `level` is that of the riskiest edits that will be made. */
export function runOf(
  project: Project,
  files: Run["files"],
  { previewsFixes = false, hasNoBaseline = false, searchPointers, timings }: AnalysisOptions,
  overview: Overview,
  level?: Safety,
): Run {
  let search: PointerSearch | undefined;
  const pointersInto = (document: SchemaDocument): OutsidePointer[] =>
    (search ??= searchPointers!())(document).filter(({ holder }) => !overview.parses(holder.uri));
  const outside = searchPointers && { level, pointersInto };
  const { hasUnreadableFile, parses, ownIds } = overview;
  return {
    hasUnreadableFile,
    parses,
    ownIds,
    project,
    files,
    isInRun: (uri) => files.has(uri),
    outside,
    previewsFixes,
    hasNoBaseline,
    timings,
  };
}

export function ownIdsIn({ documents }: Project): string[] {
  const local = [...documents.values()].filter(({ uri }) => !isRemoteUri(uri));
  return local.flatMap(({ resources }) => resources.map(({ uri }) => uri).filter(isRemoteUri));
}

/** A finding, with the rule that made it. */
export interface Hit {
  rule: Rule;
  finding: Finding;
  /** The subschema that it belongs to. */
  node: Subschema;
  /** The subschema that the rule was checking. Nothing if a validator's verdict made the finding. */
  checked: Subschema | undefined;
  /** The findings of less specific rules that it hides. */
  superseded?: Hit[];
  /** The findings that would hide it, if the presets showed them. */
  hiders?: Hit[];
}

export function pathOf({ node, finding }: Hit): Path {
  return node.pathTo(finding.at);
}

/** Notes a rule's first exception in a file. */
export function noteFailure({ notes }: RunFile, rule: Rule, node: Subschema, error: unknown): void {
  const opening = `${rule.id} could not check `;
  if ([...notes].some((note) => note.startsWith(opening))) return;
  notes.add(`${opening}"${toPointer(node.path)}": ${String(error)}`);
}

const NO_SETTINGS = { knownKeywords: [], knownFormats: [] };

export function factsOf({ input, source }: RunFile, { isInRun, ownIds }: Run): FileFacts {
  return {
    name: input.uri.startsWith("tag:") ? undefined : input.name.slice(input.name.lastIndexOf("/") + 1),
    format: input.format,
    layout: source.layout,
    settings: input.settings ?? NO_SETTINGS,
    isInRun,
    ownIds,
  };
}

import type { Safety } from "../rule/index.js";
import { Project, type ProjectHost, type ProjectOptions, type SchemaDocument } from "../schema/index.js";
import { SyntaxFault, type Source, type Syntax } from "../syntax/source.js";
import { resultOf } from "./diagnostics.js";
import { Moves } from "./edit/moves.js";
import { fixRun } from "./fix/loop.js";
import { formatSource, type FormatOptions } from "./format.js";
import type { FileResult, LintInput } from "./result.js";
import { runOf, type AnalysisOptions, type Overview, type Run, type RunFile, type RunOptions } from "./run-file.js";
import { inPhase } from "./timings.js";

/** An input, with its place in the run. */
export interface Entry {
  at: number;
  input: LintInput;
  syntax: Syntax;
}

export interface ParsedEntry extends Entry {
  source: Source | SyntaxFault;
}

export function parse({ input: { parsed, text }, syntax }: Entry): Source | SyntaxFault {
  return parsed instanceof SyntaxFault || parsed?.text === text ? parsed : syntax.parse(text);
}

export function runFileOf({ input, syntax }: Entry, source: Source, document: SchemaDocument): RunFile {
  const file: RunFile = {
    input,
    syntax,
    original: source,
    source,
    document,
    group: [],
    fixed: new Map(),
    moves: new Moves(),
    withheld: new Set(),
    notes: new Set(),
  };
  file.group.push(file);
  return file;
}

/** Afterwards, the project has looked up every URI that its files depend on. */
export async function linkAll(project: Project): Promise<void> {
  await project.link();
  project.toolPointers.catchUp();
  await project.link();
}

async function reformat(run: Run, options: FormatOptions): Promise<void> {
  for (const file of run.files.values()) {
    if (file.input.isReadOnly || file.input.style === false) continue;
    const formatted = await formatSource(file.source, file.document, file.syntax, file.input.style ?? options);
    if (formatted instanceof SyntaxFault) file.notes.add(formatted.message);
    else file.source = formatted;
  }
}

/** Files that may refer to each other, and so are linted and fixed in one project. */
export class Batch {
  readonly project: Project;
  readonly #files: [at: number, file: RunFile][] = [];

  constructor(host: ProjectHost, options: ProjectOptions) {
    this.project = new Project(host, { ...options, splicesAlways: true });
  }

  add(entry: Entry, source: Source): RunFile {
    const { uri, defaultDialect } = entry.input;
    const file = runFileOf(entry, source, this.project.add({ uri, value: source.value, defaultDialect }));
    this.#files.push([entry.at, file]);
    return file;
  }

  link(): Promise<void> {
    return linkAll(this.project);
  }

  run(options: AnalysisOptions, overview: Overview, level: Safety | undefined): Run {
    this.#files.sort(([a], [b]) => a - b);
    const files = new Map(this.#files.map(([, file]) => [file.input.uri, file]));
    return runOf(this.project, files, options, overview, level);
  }

  /** Fixes, formats and lints. `onFile` is told how many files are done. */
  async lint(
    options: RunOptions,
    overview: Overview,
    onFile?: (done: number) => void,
  ): Promise<Map<number, FileResult>> {
    const { timings, fix, format } = options;
    const run = this.run(options, overview, fix);
    if (fix) await inPhase("fix", timings, () => fixRun(run, fix, onFile));
    if (format) await inPhase("format", timings, () => reformat(run, format));

    if (run.outside) run.outside.judgesAll = true;
    const results = new Map<number, FileResult>();
    const groups = new Map<readonly RunFile[], number>();
    for (const [at, file] of this.#files) {
      if (!groups.has(file.group)) groups.set(file.group, at);
      results.set(at, await inPhase("lint", timings, () => resultOf(file, groups.get(file.group)!, run)));
      if (!fix) onFile?.(results.size);
    }
    return results;
  }
}

import type { Safety } from "../rule/index.js";
import { Project, type DocumentInput, type ProjectHost } from "../schema/index.js";
import { loadSyntax } from "../syntax/index.js";
import { SyntaxFault } from "../syntax/source.js";
import { resultOf, unreadableResult } from "./diagnostics.js";
import { fixRun } from "./fix/loop.js";
import { formatSource, type FormatOptions } from "./format.js";
import type { FileResult, LintInput } from "./result.js";
import type { Run, RunFile } from "./run-file.js";
import type { Timings } from "./timings.js";

export interface RunOptions {
  host: ProjectHost;
  /** Schemas that references may reach. They are neither linted nor changed. */
  references?: readonly DocumentInput[] | undefined;
  /** The riskiest fixes to apply. Without it, none. */
  fix?: Safety | undefined;
  /** Reformats after the fixes. */
  format?: FormatOptions | undefined;
  timings?: Timings | undefined;
  onProgress?: ((done: number, total: number) => void) | undefined;
}

async function open(input: LintInput, project: Project): Promise<RunFile | SyntaxFault> {
  const syntax = await loadSyntax(input.format);
  const source = input.parsed ?? syntax.parse(input.text);
  if (source instanceof SyntaxFault) return source;
  const document = project.add({ uri: input.uri, value: source.value, defaultDialect: input.defaultDialect });
  const state = { fixed: new Map(), withheld: new Set<string>(), notes: new Set<string>() };
  const file: RunFile = { input, syntax, original: source, source, document, group: [], ...state };
  file.group.push(file);
  return file;
}

async function reformat(run: Run, options: FormatOptions): Promise<void> {
  for (const file of run.files.values()) {
    if (file.input.isReadOnly) continue;
    const formatted = await formatSource(file.source, file.document, file.syntax, file.input.style ?? options);
    if (formatted instanceof SyntaxFault) file.notes.add(formatted.message);
    else file.source = formatted;
  }
}

/** Lints the files of one run, which have distinct URIs, and fixes them in memory. The results are in their order. */
export async function lintFiles(inputs: readonly LintInput[], options: RunOptions): Promise<FileResult[]> {
  const { timings, fix, format, onProgress } = options;
  const phase = async <T>(name: string, work: () => Promise<T>): Promise<T> => timings?.phase(name, work) ?? work();
  const project = new Project(options.host);
  const opened: (RunFile | SyntaxFault)[] = [];
  await phase("index", async () => {
    for (const input of inputs) opened.push(await open(input, project));
    for (const reference of options.references ?? []) project.add(reference);
  });
  await phase("link", () => project.link());

  const files = new Map(
    opened.flatMap((file) => (file instanceof SyntaxFault ? [] : [[file.input.uri, file] as const])),
  );
  const hasUnreadableFile = opened.some((file) => file instanceof SyntaxFault);
  const run: Run = { project, files, hasUnreadableFile, isInRun: (uri) => files.has(uri), timings };
  if (fix) await phase("fix", () => fixRun(run, fix, (done) => onProgress?.(done, inputs.length)));
  if (format) await phase("format", () => reformat(run, format));

  return phase("lint", async () => {
    const results: FileResult[] = [];
    const groups = new Map<readonly RunFile[], number>();
    for (const [at, file] of opened.entries()) {
      if (file instanceof SyntaxFault) results.push(unreadableResult(inputs[at]!, file, at));
      else {
        if (!groups.has(file.group)) groups.set(file.group, at);
        results.push(await resultOf(file, groups.get(file.group)!, run));
      }
      if (!fix) onProgress?.(at + 1, inputs.length);
    }
    return results;
  });
}

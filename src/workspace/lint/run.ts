import { addTo } from "../../collections/maps.js";
import type { Problem } from "../../diagnostic/index.js";
import { inPhase, lintFiles, type FileResult, type LintInput, type RunOptions } from "../../engine/index.js";
import { saveChanges, type Change } from "../changes.js";
import { styleFinder, styleOf, type StyleChoice } from "../config/style.js";
import type { SelectedSchemas } from "../discovery/changed.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { Host } from "../host.js";
import type { Baselines } from "./baseline.js";
import { changesThatFollow } from "./follow-moves.js";
import { pointerSearch } from "./outside-pointers.js";
import type { Planner } from "./plan.js";
import { soleUserTest } from "./unused.js";

export interface LintRequest extends Pick<RunOptions, "fix" | "previewsFixes" | "timings"> {
  /** Reformats after the fixes. */
  format?: StyleChoice | undefined;
  /** Writes the changed files. Without it, the new texts are only in the results. */
  writes?: boolean | undefined;
  /** Those whose entries follow what the fixes move. */
  baselines?: Baselines | undefined;
  /** The files and folders that the user named. None stands for the whole project. */
  named?: readonly string[] | undefined;
}

export interface LintRun {
  /** In the order of the files, and true of them as they now are. */
  results: FileResult[];
  /** What kept files from being written. */
  problems: Problem[];
  /** The configurations and baselines whose pointers follow what the fixes moved. */
  followers: Change[];
}

/** The changed files, in the groups that must be written together. Results are in the order of their files. */
export function changesOf(files: readonly SchemaFile[], results: readonly FileResult[]): Change[][] {
  const groups = new Map<number, Change[]>();
  for (const [index, { text, group }] of results.entries()) {
    const file = files[index]!;
    if (text !== file.text && !file.fault) addTo(groups, group, { file, text });
  }
  return [...groups.values()];
}

async function saved(
  files: readonly SchemaFile[],
  fixed: FileResult[],
  options: RunOptions,
  host: Host,
): Promise<Omit<LintRun, "followers">> {
  const { unsaved, problems } = await saveChanges(changesOf(files, fixed), host);
  if (unsaved.size === 0) return { results: fixed, problems };
  const isSaved = (index: number): boolean => !unsaved.has(files[index]!);
  const inputs = fixed.map(({ input, text, moves }, index): LintInput => {
    if (!isSaved(index)) return input;
    const { suppresses: original } = input;
    return { ...input, text, suppresses: original && ((ruleId, path) => original(ruleId, path, moves)) };
  });
  const again = await lintFiles(inputs, { ...options, fix: undefined, format: undefined });
  const results = again.map((result, index) => {
    const { fixed: counts, moves } = fixed[index]!;
    return isSaved(index) ? { ...result, fixed: counts, moves } : result;
  });
  return { results, problems };
}

function hasFixableRule({ input, diagnostics }: FileResult): boolean {
  return diagnostics.some(({ kind }) => input.selection.rules.some(({ id, fixes }) => fixes && id === kind.id));
}

/** Lints, fixes and formats schemas. `inputs` are the planner's, one for each file. */
export async function lintSchemas(
  { files, others }: SelectedSchemas,
  inputs: readonly LintInput[],
  planner: Planner,
  { format, writes, baselines, named = [], ...request }: LintRequest,
): Promise<LintRun> {
  const { workspace, references } = planner;
  const { host, log, loader } = workspace;
  const obstacles = files.map(({ uri, isStdin, fault }) =>
    writes && !isStdin && !fault ? host.whyReadOnly(uri) : undefined,
  );
  const styleFor = format && styleFinder(format, workspace);
  for (const [index, input] of inputs.entries()) {
    input.isReadOnly = obstacles[index] !== undefined;
    if (styleFor) input.style = (await styleFor(input.uri)) ?? false;
  }
  const options: RunOptions = {
    ...request,
    host: loader,
    hasNoBaseline: baselines?.all.length === 0,
    references: [...references, ...others],
    searchPointers: () =>
      pointerSearch(workspace, new Map(files.map(({ uri, text }) => [uri, text])), {
        onlyCounts: !request.fix && !request.previewsFixes,
      }),
    format: format && styleOf(format),
    onProgress: (done, total) => log.progress("Linting", done, total),
  };
  const results = await lintFiles(inputs, options);
  const follow = (fixed: FileResult[]): Promise<Change[]> =>
    changesThatFollow(fixed, workspace, baselines, soleUserTest(fixed, named, planner));
  if (!writes) return { results, problems: [], followers: await follow(results) };
  const run = await inPhase("write", request.timings, () => saved(files, results, options, host));
  for (const [index, result] of run.results.entries()) {
    const obstacle = obstacles[index];
    if (obstacle && (format || hasFixableRule(result)))
      log.warn(`not fixed: ${obstacle}`, undefined, { uri: result.uri });
  }
  const followers = await follow(run.results);
  // Standard input's fixed text may never be saved, so no file follows it.
  const { problems } = await saveChanges(files[0]?.isStdin ? [] : followers.map((change) => [change]), host);
  return { ...run, problems: [...run.problems, ...problems], followers };
}

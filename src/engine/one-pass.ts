import { PatternMatcher } from "../regex/matcher.js";
import { loadSyntax } from "../syntax/index.js";
import { SyntaxFault, type Source } from "../syntax/source.js";
import { isRemoteUri } from "../text/index.js";
import { Batch, parse, type Entry, type ParsedEntry } from "./batch.js";
import { unreadableResult } from "./diagnostics.js";
import type { PointerSearch } from "./edit/outside.js";
import { likelyLoneAmong, linkAlone, lintAlone, type LoneProject, type LoneResult } from "./lone-files.js";
import type { FileResult, LintInput } from "./result.js";
import { ownIdsIn, type Overview, type RunOptions } from "./run-file.js";
import { inPhase } from "./timings.js";

/** So much text stays in the processor's cache beside the code of one step. */
const CHARACTERS_PER_GROUP = 100_000;

/** Small files go through each step together, which spares loading the step's code anew for each. */
async function* inGroups(inputs: readonly LintInput[]): AsyncGenerator<Entry[]> {
  let group: Entry[] = [];
  let characters = 0;
  for (const [at, input] of inputs.entries()) {
    if ((characters += input.text.length) > CHARACTERS_PER_GROUP && group.length > 0) {
      yield group;
      [group, characters] = [[], input.text.length];
    }
    group.push({ at, input, syntax: await loadSyntax(input.format) });
  }
  yield group;
}

/** Fixes, formats and lints files with distinct URIs, and lets each go as soon as it can. The results are in order. */
export async function lintInOnePass(inputs: readonly LintInput[], given: RunOptions): Promise<FileResult[]> {
  const { host, timings, onProgress, searchPointers } = given;
  let search: PointerSearch | undefined;
  const options = { ...given, searchPointers: searchPointers && (() => (search ??= searchPointers())) };
  const results = new Map<number, FileResult>();
  const patterns = new PatternMatcher(host.timebox);
  const lone = new Map<string, { entry: Entry; outcome: LoneResult }>();

  /** A file that was linted alone joins the others after all. */
  function recall(uri: string): void {
    const { entry, outcome } = lone.get(uri) ?? {};
    if (!entry || !outcome) return;
    for (const own of outcome.uris) lone.delete(own);
    results.delete(entry.at);
    others.add(entry, parse(entry) as Source);
  }
  const others = new Batch(host, { patterns, beforeLookup: recall });
  const isTaken = (uri: string): boolean => lone.has(uri) || others.project.knows(uri);

  // An unsafe fix may change an id, and so what the files have to do with each other.
  const mayPart = inputs.length > 1 && options.fix !== "unsafe" && !options.inOneProject;
  const likelyLone = mayPart ? await inPhase("index", timings, () => likelyLoneAmong(inputs)) : undefined;
  const parsing = new Set(inputs.filter(({ parsed }) => !(parsed instanceof SyntaxFault)).map(({ uri }) => uri));
  let ownIds: string[] | undefined;
  const overview: Overview = {
    hasUnreadableFile: () => parsing.size < inputs.length,
    parses: (uri) => parsing.has(uri),
    ownIds: () => (ownIds ??= [...loneUris.filter(isRemoteUri), ...ownIdsIn(others.project)].sort()),
  };
  const around = { options, patterns, overview, isTaken };

  async function take({ source, ...entry }: ParsedEntry, alone: LoneProject | undefined): Promise<void> {
    const { at, input } = entry;
    const outcome = alone && (await lintAlone(entry, alone, around));
    if (outcome) {
      for (const uri of outcome.uris) lone.set(uri, { entry, outcome });
      results.set(at, outcome.result);
      onProgress?.(results.size, inputs.length);
    } else if (source instanceof SyntaxFault) {
      parsing.delete(input.uri);
      results.set(at, unreadableResult(input, source, at));
    } else await inPhase("index", timings, () => others.add(entry, source));
  }

  for await (const entries of inGroups(inputs)) {
    const parsed = await inPhase("parse", timings, () => entries.map((entry) => ({ source: parse(entry), ...entry })));
    const projects: (LoneProject | undefined)[] = [];
    for (const entry of parsed) {
      const { source, input } = entry;
      projects.push(
        source instanceof SyntaxFault || !likelyLone?.has(input) ? undefined : await linkAlone(entry, source, around),
      );
    }
    for (const [index, entry] of parsed.entries()) await take(entry, projects[index]);
  }

  if (overview.hasUnreadableFile()) for (const [uri, { outcome }] of lone) if (outcome.countsOnAllParsing) recall(uri);
  await inPhase("link", timings, () => {
    const own = new Set([...lone.values()].map(({ entry }) => entry.input.uri));
    for (const reference of options.references ?? []) if (!own.has(reference.uri)) others.project.add(reference);
    return others.link();
  });
  const loneUris = [...lone.keys()];
  lone.clear();
  const onFile = (done: number): void => onProgress?.(results.size + done, inputs.length);
  const rest = await others.lint(options, overview, onFile);
  return inputs.map((_, at) => results.get(at) ?? rest.get(at)!);
}

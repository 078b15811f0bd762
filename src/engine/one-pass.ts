import { PatternMatcher } from "../regex/matcher.js";
import { loadSyntax } from "../syntax/index.js";
import { SyntaxFault, type Source } from "../syntax/source.js";
import { isRemoteUri } from "../text/index.js";
import { Batch, parse, type Entry } from "./batch.js";
import { unreadableResult } from "./diagnostics.js";
import type { PointerSearch } from "./edit/outside.js";
import { likelyLoneAmong, lintAlone, type LoneResult } from "./lone-files.js";
import type { FileResult, LintInput } from "./result.js";
import { ownIdsIn, type Overview, type RunOptions } from "./run-file.js";
import { inPhase } from "./timings.js";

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
  for (const [at, input] of inputs.entries()) {
    const entry = { at, input, syntax: await loadSyntax(input.format) };
    const source = await inPhase("parse", timings, () => parse(entry));
    if (source instanceof SyntaxFault) {
      parsing.delete(input.uri);
      results.set(at, unreadableResult(input, source, at));
      continue;
    }
    const around = { options, patterns, overview, isTaken };
    const outcome = likelyLone?.has(input) ? await lintAlone(entry, source, around) : undefined;
    if (outcome) {
      for (const uri of outcome.uris) lone.set(uri, { entry, outcome });
      results.set(at, outcome.result);
      onProgress?.(results.size, inputs.length);
    } else await inPhase("index", timings, () => others.add(entry, source));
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

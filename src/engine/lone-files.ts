// Most schemas stand alone. Linting each such file at once, while it is in the processor's cache, and then letting it
// go takes less time and memory than holding all files in one project. The results are the same.
import type { PatternMatcher } from "../regex/matcher.js";
import { nameOf } from "../schema/graph/relative-ids.js";
import type { SchemaDocument } from "../schema/index.js";
import type { Source } from "../syntax/source.js";
import { decodeFragment, lastSegment } from "../text/index.js";
import { Batch, type Entry } from "./batch.js";
import type { FileResult, LintInput } from "./result.js";
import { ownIdsIn, type Overview, type RunOptions } from "./run-file.js";
import { inPhase } from "./timings.js";

const OUTWARD_REF = /\$ref["']?\s*:\s*["']?([^"'#\s{][^"'#\r\n]*)/y;

/** The names, without folders, of the other files that a text seems to have a `$ref` to. */
export function referredNames(text: string): string[] {
  const names: string[] = [];
  for (let at = text.indexOf("$ref"); at >= 0; at = text.indexOf("$ref", at + 1)) {
    OUTWARD_REF.lastIndex = at;
    const address = OUTWARD_REF.exec(text)?.[1];
    if (address === undefined) continue;
    names.push(decodeFragment(lastSegment(address.trim())));
    at = OUTWARD_REF.lastIndex - 1;
  }
  return names;
}

/** A guess from the texts. A wrong one only costs time. */
export function likelyLoneAmong(inputs: readonly LintInput[]): Set<LintInput> {
  const referred = new Set<string>();
  const referringToNone = inputs.filter(({ text }) => {
    const names = referredNames(text);
    for (const name of names) referred.add(name);
    return names.length === 0;
  });
  const isReferred = (name: string): boolean => referred.has(name) || referred.has(name.replace(/\.\w+$/, ""));
  return new Set(referringToNone.filter(({ uri }) => !isReferred(decodeFragment(lastSegment(uri)))));
}

export interface LoneResult {
  result: FileResult;
  /** The result no longer holds once another file has or looks up one of these. */
  uris: string[];
  /** Nor, if this is set, once a file turns out not to parse. */
  countsOnAllParsing: boolean;
}

export interface Surroundings {
  options: RunOptions;
  patterns: PatternMatcher;
  /** As far as it is known so far. */
  overview: Overview;
  /** Whether another file of the run, so far, has this URI. */
  isTaken: (uri: string) => boolean;
}

function urisOf(document: SchemaDocument): string[] {
  const name = nameOf(document);
  return [document.uri, ...document.resources.map(({ uri }) => uri), ...(name === undefined ? [] : [name])];
}

/** A file in a project of its own, which has looked for no other. */
export interface LoneProject {
  batch: Batch;
  uris: string[];
}

/** Nothing if the file refers to another. It leaves no trace either way. */
export async function linkAlone(
  entry: Entry,
  source: Source,
  { options, patterns }: Surroundings,
): Promise<LoneProject | undefined> {
  const { host, timings } = options;
  const lookedUp = new Set<string>();
  const batch = new Batch(
    {
      timebox: host.timebox,
      redirect: (uri, from) => host.redirect?.(uri, from),
      inlinesRefs: (uri) => host.inlinesRefs?.(uri) ?? false,
    },
    { patterns, beforeLookup: (uri) => lookedUp.add(uri) },
  );
  const { document } = await inPhase("index", timings, () => batch.add(entry, source));
  await inPhase("link", timings, () => batch.link());
  const uris = urisOf(document);
  for (const uri of uris) lookedUp.delete(uri);
  return lookedUp.size > 0 ? undefined : { batch, uris };
}

/** Nothing if another file has one of its URIs. */
export async function lintAlone(
  entry: Entry,
  { batch, uris }: LoneProject,
  { options, overview, isTaken }: Surroundings,
): Promise<LoneResult | undefined> {
  if (uris.some(isTaken)) return undefined;
  let countsOnAllParsing = false;
  function noting<T>(answer: T): T {
    countsOnAllParsing = true;
    return answer;
  }
  const results = await batch.lint(options, {
    hasUnreadableFile: () => overview.hasUnreadableFile() || noting(false),
    parses: (uri) => overview.parses(uri) && noting(true),
    // Only a reference to another file makes a rule ask, and then this one isn't alone.
    ownIds: () => ownIdsIn(batch.project),
  });
  return { result: results.get(entry.at)!, uris, countsOnAllParsing };
}

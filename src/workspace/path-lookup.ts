// A configuration may have thousands of patterns, and a project thousands of files. Each pattern is filed under a word
// that all its matches have, and is compiled and tried only for a path with that word.
import { addTo, entryOf } from "../collections/maps.js";
import { decodeFragment } from "../text/index.js";
import { compilePattern, type UriTest } from "./globs.js";
import type { Host } from "./host.js";

/** Searching a path for so many is quicker than splitting it. */
const FEW_WORDS = 8;
const WORDS = /[a-z\d]+/gi;
/** Those that no wildcard can make longer. */
const WHOLE_WORDS = /(?<![a-z\d*?+@!])[a-z\d]+(?![a-z\d*?+@!])/gi;
/** From the first bracket, quote or escape to the last, and all that a `..` may undo. */
const UNCERTAIN_PARTS = [/[[\]{}()"\\](?:.*[[\]{}()"\\])?/s, /^.*\.\./s];

function wordsIn(pattern: string): readonly string[] {
  if (pattern.includes("|")) return [];
  const certain = UNCERTAIN_PARTS.reduce((text, part) => text.replace(part, "*"), pattern.replace(/^!/, ""));
  return certain.match(WHOLE_WORDS) ?? [];
}

/** Each under the word that the fewest others have, or else under "". */
function byRarestWord(patterns: Iterable<string>): Map<string, string[]> {
  const all = Array.from(patterns, (pattern) => ({ pattern, words: wordsIn(pattern) }));
  const counts = new Map<string, number>();
  for (const { words } of all) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  const filed = new Map<string, string[]>();
  for (const { pattern, words } of all) {
    let rarest = words[0] ?? "";
    for (const word of words) if (counts.get(word)! <= counts.get(rarest)!) rarest = word;
    addTo(filed, rarest, pattern);
  }
  return filed;
}

/** Answers with the indexes of the lists that name a URI. In each list, the last pattern that matches decides. */
function listLookup(host: Host, folder: string, lists: readonly (readonly string[])[]): (uri: string) => number[] {
  const uses = new Map<string, { list: number; position: number }[]>();
  lists.forEach((patterns, list) => patterns.forEach((one, position) => addTo(uses, one, { list, position })));
  if (uses.size === 0) return () => [];
  const filed = byRarestWord(uses.keys());
  const few = filed.size <= FEW_WORDS ? [...filed.keys()] : undefined;
  const compiled = new Map<string, ReturnType<typeof compilePattern>>();
  return (uri) => {
    const path = decodeFragment(uri);
    const words =
      few?.filter((word) => path.includes(word)) ??
      ["", ...(path.match(WORDS) ?? [])].filter((word) => filed.has(word));
    if (words.length === 0) return [];
    const deciding = new Map<number, { position: number; takesBack: boolean }>();
    for (const pattern of [...new Set(words)].flatMap((word) => filed.get(word)!)) {
      const { takesBack, test } = entryOf(compiled, pattern, () => compilePattern(host, folder, pattern));
      for (const { list, position } of test(uri) ? uses.get(pattern)! : []) {
        if (position > (deciding.get(list)?.position ?? -1)) deciding.set(list, { position, takesBack });
      }
    }
    return [...deciding.keys()].filter((list) => !deciding.get(list)!.takesBack);
  };
}

/** Tests URIs against paths and globs that start at `folder`. */
export function pathMatcher(host: Host, folder: string, patterns: readonly string[]): UriTest {
  if (patterns.length === 0) return () => false;
  let lookup: ReturnType<typeof listLookup> | undefined;
  return (uri) => (lookup ??= listLookup(host, folder, [patterns]))(uri).length > 0;
}

/** One without `files` is for every file. */
interface Entry {
  files?: string | readonly string[] | undefined;
}

/**
 * Finds the entries that are for a URI, in groups that have the same `files`. `prepare` gets the indexes of a group's
 * entries, in order, when it is first found. The groups come in no particular order.
 */
export function entryLookup<Group extends object>(
  host: Host,
  folder: string,
  entries: readonly Entry[],
  prepare: (indexes: number[]) => Group,
): (uri: string) => Group[] {
  const general: number[] = [];
  const byFiles = new Map<string, number[]>();
  entries.forEach(({ files }, index) => {
    if (files === undefined) general.push(index);
    else addTo(byFiles, JSON.stringify(files), index);
  });
  const groups = [...byFiles.values()];
  const lists = groups
    .map((indexes) => entries[indexes[0]!]!.files!)
    .map((files) => (typeof files === "string" ? [files] : files));
  const lookup = listLookup(host, folder, lists);
  const prepared = new Map<number[], Group>();
  return (uri) => {
    const found = lookup(uri).map((list) => groups[list]!);
    if (general.length > 0) found.push(general);
    return found.map((indexes) => entryOf(prepared, indexes, () => prepare(indexes)));
  };
}

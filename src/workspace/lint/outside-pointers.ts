import { addTo, entryOf } from "../../collections/maps.js";
import { Problem } from "../../diagnostic/index.js";
import type { OutsidePointer, PointerSearch } from "../../engine/index.js";
import { followTokens, parsePointer } from "../../json/index.js";
import type { Resource, SchemaDocument } from "../../schema/index.js";
import { frontMatterOf } from "../../syntax/data/front-matter.js";
import { SyntaxFault } from "../../syntax/index.js";
import {
  ancestorsOf,
  canonicalFileUri,
  childOf,
  decodeFragment,
  fileNameOf,
  isWithin,
  nearestAbove,
  parentOf,
  resolveUri,
  splitFragment,
} from "../../text/index.js";
import { CONFIGURATION_NAME } from "../config/configuration.js";
import { FOREIGN_FOLDERS } from "../discovery/walk.js";
import type { Workspace } from "../workspace.js";
import { pointersInText } from "./pointers-in-text.js";

/** The files that may hold a pointer that a tool follows. Registries keep schemas without an ending. */
const SEARCHED =
  /\.(json[c5l]?|ndjson|ya?ml|raml|toml|(json)?schema|mdx?|markdown)$|^[^.]*$|^\.([^.]*rc|jsonschema-lint)$/i;
/** Outside a repository the folder may be a home or `/`. The search ends after so many files and folders. */
const MOST_ENTRIES = 200_000;

/** A search that only corrects a count must not cost more than the run. It gets these, and as much as the run has read. */
const FOR_COUNTING = { entries: 200, entriesPerSchema: 10, characters: 100_000 };

interface Held {
  holder: string;
  text: string;
  /** Where it leads if the holder has no id, after the configuration's `resolve`. */
  uri: string;
}

/** Tools leave endings out, and go by ids whose base we can't know. So a pointer is first matched by this alone. */
export const stemOf = (uri: string): string => fileNameOf(uri).replace(/(\.schema)?\.(json[c5]?|ya?ml)$/i, "");

/** Nearer files come first, in case the search has to end early. */
export function* filesBelow(root: string, workspace: Workspace, quietLimit = Infinity): Generator<string> {
  const { host, log } = workspace;
  const folders = [root];
  let entries = 0;
  for (const folder of folders) {
    const children = host.list(folder);
    if (!Array.isArray(children) || (folder !== root && children.some(({ name }) => name === "pyvenv.cfg"))) continue;
    if ((entries += children.length) > quietLimit) return;
    if (entries > MOST_ENTRIES) {
      const message = `only ${MOST_ENTRIES} files and folders were searched for pointers that a fix could break`;
      return log.warn(message, "review the fixes that remove or move something", { uri: root });
    }
    for (const { name, kind } of children) {
      const uri = childOf(folder, name);
      if (kind === "folder" && !FOREIGN_FOLDERS.has(name)) folders.push(uri);
      else if (SEARCHED.test(name) && (kind === "link" ? host.kindAt(uri) : kind) === "file") yield uri;
    }
  }
}

export function redirected(uri: string, holder: string, { loader }: Workspace): string {
  try {
    return loader.redirect(uri, holder) ?? uri;
  } catch (error) {
    // A faulty configuration in another part of the repository is not this run's concern.
    if (error instanceof Problem) return uri;
    throw error;
  }
}

/** Of a page, only the front matter is data. */
function searchedText(uri: string, text: string): string {
  const matter = /\.(mdx?|markdown)$/i.test(uri) ? frontMatterOf(text) : { text };
  return matter instanceof SyntaxFault ? "" : matter.text;
}

/** Where an address leads, and the stems of its names as written and without links. */
function targetOf(address: string, holder: string, workspace: Workspace): { uri: string; stems: Set<string> } {
  const { host } = workspace;
  const written = redirected(resolveUri(address, holder), holder, workspace);
  const uri = host.isLocal(written) ? host.realUriOf(canonicalFileUri(written)) : written;
  return { uri, stems: new Set([written, uri].map(stemOf)) };
}

function pointersBelow(
  root: string,
  workspace: Workspace,
  texts: ReadonlyMap<string, string>,
  onlyCounts: boolean,
): Map<string, Held[]> {
  const { host } = workspace;
  const byStem = new Map<string, Held[]>();
  const entries = onlyCounts ? FOR_COUNTING.entries + FOR_COUNTING.entriesPerSchema * texts.size : Infinity;
  let characters = onlyCounts ? FOR_COUNTING.characters : Infinity;
  for (const { length } of texts.values()) characters += length;
  for (const holder of filesBelow(root, workspace, entries)) {
    if (characters < 0) break;
    const content = texts.get(holder) ?? host.readText(holder).text;
    if (!texts.has(holder)) characters -= content.length;
    const targets = new Map<string, ReturnType<typeof targetOf>>();
    for (const text of pointersInText(searchedText(holder, content))) {
      const [address] = splitFragment(text);
      const { uri, stems } = entryOf(targets, address, () => targetOf(address, holder, workspace));
      for (const stem of stems) addTo(byStem, stem, { holder, text, uri });
    }
  }
  workspace.log.verbose(`searched ${workspace.nameOf(root)} for pointers that a fix could break`);
  return byStem;
}

/** The repository that a folder is in, or else the most that looks like one project. */
export function projectFinder({ host, folder: working }: Workspace): (folder: string) => string {
  const holds = (folder: string, name: string): boolean => host.kindAt(childOf(folder, name)) !== undefined;
  const repositoryOf = nearestAbove((folder) => (holds(folder, ".git") ? folder : undefined));
  function find(folder: string): string {
    const isTop = (one: string): boolean =>
      (one === working && isWithin(one, folder)) || holds(one, CONFIGURATION_NAME);
    return repositoryOf(folder) ?? [...ancestorsOf(folder)].findLast(isTop) ?? folder;
  }
  const projects = new Map<string, string>();
  return (folder) => entryOf(projects, folder, () => find(folder));
}

/**
 * Searches a schema's project for pointers into it, when first asked: in ignored and unparsable files, API
 * descriptions, configurations, tests and data. `texts` are those of files that have been read already.
 */
export function pointerSearch(
  workspace: Workspace,
  texts: ReadonlyMap<string, string> = new Map(),
  { onlyCounts = false } = {},
): PointerSearch {
  const { host } = workspace;
  const projectOf = projectFinder(workspace);
  const searched = new Map<string, Map<string, Held[]>>();
  const realUris = new Map(Array.from(workspace.schemaUris, ([real, uri]) => [uri, real]));

  function pointersTo(
    { root: { document, value, path }, uri: id }: Resource,
    all: Map<string, Held[]>,
  ): OutsidePointer[] {
    const file = path.length === 0 ? (realUris.get(document.uri) ?? host.realUriOf(document.uri)) : undefined;
    const stems = new Set([id, ...(file ? [file, document.uri] : [])].map(stemOf));
    const meansAnother = ({ uri }: Held): boolean =>
      uri !== file && uri !== id && host.isLocal(uri) && host.kindAt(uri) === "file";
    return [...new Set([...stems].flatMap((stem) => all.get(stem) ?? []))].flatMap((held) => {
      const tokens = parsePointer(decodeFragment(splitFragment(held.text)[1])) ?? [];
      const steps = followTokens(file ? document.value : value, tokens).path;
      if (steps.length < tokens.length || meansAnother(held)) return [];
      const holder = { uri: held.holder, name: workspace.nameOf(held.holder) };
      const isCertain = held.uri === file || held.uri === id;
      return [{ holder, text: held.text, path: [...path, ...steps], resourcePath: path, isCertain }];
    });
  }

  return ({ uri, resources }: SchemaDocument) => {
    if (!host.isLocal(uri)) return [];
    const project = projectOf(parentOf(uri));
    const all = entryOf(searched, project, () => pointersBelow(project, workspace, texts, onlyCounts));
    return resources.flatMap((resource) => pointersTo(resource, all));
  };
}

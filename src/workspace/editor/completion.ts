// Completes the text of a reference. It is being typed, so the file may not parse.
import { followTokens, isObject, parsePointer, startsWith, toPointer, valueAt } from "../../json/index.js";
import type { JsonValue, Path } from "../../json/index.js";
import { Project, type Resource } from "../../schema/index.js";
import { loadSyntax, SyntaxFault, type Source, type Span } from "../../syntax/index.js";
import { decodeFragment, encodeFragment, parentOf, relativePath, resolveUri, splitFragment } from "../../text/index.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { pathAt } from "./cursor.js";
import type { FolderState } from "./live-folder.js";
import { definitionsIn } from "./names.js";

const OPEN_REFERENCE = /(?:^|[\s{,"'])\$(?:ref|dynamicRef)["']?\s*:[ \t]*(["']?)([^"'\s]*)$/;
/** No reference is longer, and a minified file's one line must not be searched whole. */
const LONGEST = 2000;
const MOST_FILES = 1000;

export interface Suggestion {
  reference: string;
  /** As it must be written at this place. */
  text: string;
  kind: "file" | "place";
  /** The target's title or description. */
  prose: string | undefined;
}

/** The reference that is being typed. */
interface Opening {
  /** Up to the cursor. */
  typed: string;
  /** All of it, without quotes. */
  span: Span;
  quote: string;
  isClosed: boolean;
}

function openingAt(text: string, offset: number): Opening | undefined {
  const [, quote, typed] = OPEN_REFERENCE.exec(text.slice(Math.max(0, offset - LONGEST), offset)) ?? [];
  if (quote === undefined || typed === undefined) return undefined;
  const [, rest = "", next] = /^([^"'\s,}]*)(.?)/.exec(text.slice(offset, offset + LONGEST))!;
  const isClosed = quote !== "" && next === quote;
  return { typed, quote, isClosed, span: { start: offset - typed.length, end: offset + rest.length } };
}

/** The file with `address` for the reference, and with the comma or the brackets that aren't typed yet. */
async function mended(
  file: SchemaFile,
  { span, quote, isClosed }: Opening,
  address: string,
): Promise<Source | undefined> {
  const syntax = await loadSyntax(file.format);
  const before = file.text.slice(0, span.start - quote.length) + JSON.stringify(`${address}#`);
  const after = file.text.slice(span.end + Number(isClosed));
  for (const missing of ["", ",", "}", "},"]) {
    const source = syntax.parse(before + missing + after);
    if (!(source instanceof SyntaxFault)) return source;
  }
  return undefined;
}

/** What an address means at the reference, by the other schemas' ids or else as the file alone resolves it. */
async function resourceMeant(file: SchemaFile, opening: Opening, state: FolderState): Promise<Resource | undefined> {
  const { workspace, schemas } = state;
  const [address] = splitFragment(opening.typed);
  const source = await mended(file, opening, address);
  if (!source) return undefined;
  const project = new Project(workspace.loader);
  const document = project.add({
    uri: file.uri,
    value: source.value,
    defaultDialect: workspace.defaultDialectOf(file.uri),
  });
  await project.link();
  const holder = pathAt(source, opening.span.start).slice(0, -1);
  const reference = document.references.find(({ from }) => toPointer(from.path) === toPointer(holder));
  if (!reference && address === "") return document.root.resource;
  // By itself, a fragment of a description or a file of definitions doesn't show that this is a reference.
  const wanted = reference?.uri ?? resolveUri(address, document.root.resource.uri);
  const resolution = reference?.resolution ?? (await project.locate(resolveUri(address, file.uri), file.uri));
  if (resolution.kind !== "no-document") return resolution.resource;
  for (const uri of schemas.members.keys()) {
    const live = await schemas.analysis.documentAt(uri);
    if (live) return live.document.project.resourcesAt(wanted)[0];
  }
  return undefined;
}

function proseOf(value: JsonValue | undefined): string | undefined {
  return isObject(value) ? [value.description, value.title].find((text) => typeof text === "string") : undefined;
}

/** The definitions and anchors, and the members of what the pointer has reached so far. */
function fragmentsIn({ root, anchors }: Resource, typed: string): Map<string, JsonValue | undefined> {
  const { document } = root;
  const top = root === document.root ? document.value : root.value;
  const paths: Path[] = definitionsIn(document)
    .filter((path) => startsWith(path, root.path))
    .map((path) => path.slice(root.path.length));
  const tokens = parsePointer(decodeFragment(typed))?.slice(0, -1) ?? [];
  const { path, value } = followTokens(top, tokens);
  if (path.length === tokens.length && (path.length > 0 || paths.length === 0)) {
    const members = Array.isArray(value) ? [...value.entries()] : isObject(value) ? Object.entries(value) : [];
    for (const [step, member] of members) if (isObject(member) || Array.isArray(member)) paths.push([...path, step]);
  }
  const fragments = new Map(paths.map((one) => [encodeFragment(toPointer(one)), valueAt(top, one)]));
  for (const [name, node] of anchors) fragments.set(name, node.value);
  return fragments;
}

/** The other schemas, the nearest first. */
function neighboursOf(uri: string, typed: string, { workspace, schemas }: FolderState): string[] {
  if (!workspace.host.isLocal(uri)) return [];
  const others = [...schemas.members.keys()].filter((other) => other !== uri && workspace.host.isLocal(other));
  return others
    .map((other) => encodeFragment(relativePath(parentOf(uri), other)))
    .map((path) => (typed.startsWith("./") && !path.startsWith("../") ? `./${path}` : path))
    .sort((a, b) => a.split("/").length - b.split("/").length)
    .slice(0, MOST_FILES);
}

/** Nothing unless the offset is in the value of a reference. Each suggestion replaces `span`. */
export async function completionsAt(
  uri: string,
  offset: number,
  state: FolderState,
): Promise<{ span: Span; suggestions: Suggestion[] } | undefined> {
  const file = state.schemas.members.get(uri);
  const opening = file && openingAt(file.text, offset);
  if (!opening) return undefined;
  const { typed, quote, isClosed, span } = opening;
  const suggestion = (reference: string, kind: Suggestion["kind"], prose?: string): Suggestion => {
    const mark = quote || '"';
    const escaped = reference.replaceAll("'", quote === "'" ? "''" : "'");
    return { reference, kind, prose, text: `${quote ? "" : mark}${escaped}${isClosed ? "" : mark}` };
  };
  const [address, fragment] = splitFragment(typed);
  const hasFragment = typed.includes("#");
  const resource = hasFragment || typed === "" ? await resourceMeant(file, opening, state) : undefined;
  const places = [...(resource ? fragmentsIn(resource, fragment) : [])].map(([one, value]) =>
    suggestion(`${address}#${one}`, "place", proseOf(value)),
  );
  const files = hasFragment ? [] : neighboursOf(uri, typed, state).map((path) => suggestion(path, "file"));
  return { span, suggestions: [...places, ...files] };
}

// Pointers that no validator follows, but that bundlers, generators and editors do.
import { addTo, entryOf } from "../../collections/maps.js";
import {
  followTokens,
  isObject,
  parsePointer,
  type JsonObject,
  type JsonValue,
  type Path,
  type Step,
} from "../../json/index.js";
import { decodeFragment, resolveUri, splitFragment } from "../../text/index.js";
import type { SchemaDocument } from "./document.js";
import { keywordsAsWritten } from "./splices.js";
import type { Resource, Subschema } from "./subschema.js";

export interface ToolPointer {
  from: Subschema;
  /** The way from that subschema to the text. */
  at: Path;
  text: string;
}

const NONE: readonly ToolPointer[] = [];

function search(from: Subschema, key: string, start: JsonValue, found: ToolPointer[]): void {
  const pending: [JsonValue, Path][] = [[start, [key]]];
  for (const [value, path] of pending) {
    if (!isObject(value) && !Array.isArray(value)) continue;
    const isMapping = key === "discriminator" && path[1] === "mapping";
    for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      if (typeof member === "string") {
        if (step === "$ref" || isMapping) found.push({ from, at: [...path, step], text: member });
        // Subschemas are searched in their own turn.
      } else if (!from.document.subschemaIn(value, step)) pending.push([member, [...path, step]]);
    }
  }
}

/**
 * Each `$ref` under an unknown keyword or in the place of a keyword's value, as in `"enum": { "$ref": … }`, and each
 * entry of a discriminator's `mapping`.
 */
export function toolPointersIn(node: Subschema): readonly ToolPointer[] {
  if (!node.mayHoldToolPointers) return NONE;
  const { dialect, document } = node;
  const schema = keywordsAsWritten(node);
  let found: ToolPointer[] | undefined;
  for (const key in schema) {
    const value = schema[key];
    if (typeof value !== "object" || value === null) continue;
    if (dialect.keywords.has(key)) {
      const isMisplaced = !Array.isArray(value) && Object.hasOwn(value, "$ref") && key !== "const" && key !== "default";
      if (!isMisplaced || typeof (value as JsonObject).$ref !== "string") continue;
    }
    if (!document.subschemaIn(schema, key)) search(node, key, value, (found ??= []));
  }
  return found ?? NONE;
}

/** Each `$ref` of an API description that neither a schema nor its table accounts for, as in an extension. */
function toolPointersOutsideSchemas(document: SchemaDocument): ToolPointer[] {
  const followed = new Set(document.references.map(({ from }) => from.value));
  const found: ToolPointer[] = [];
  const path: Step[] = [];
  function visit(value: JsonValue | undefined, from: Subschema): void {
    if (typeof value !== "object" || (!isObject(value) && !Array.isArray(value)) || document.subschemaOf(value)) return;
    if (isObject(value) && typeof value.$ref === "string" && !followed.has(value))
      found.push({ from, at: [...path, "$ref"], text: value.$ref });
    for (const step of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      path.push(step);
      visit((value as Record<Step, JsonValue>)[step], from);
      path.pop();
    }
  }
  const { descriptions } = document.embedding!;
  if (descriptions.length === 0) visit(document.value, document.root);
  for (const { node } of descriptions) visit(node.value, node);
  return found;
}

function resourceAt(address: string, { resource, document }: Subschema): Resource | undefined {
  const { project } = document;
  const uri = resolveUri(address, resource.uri);
  if (uri === resource.uri) return resource;
  // Such tools mostly go by the file's place, whatever its id.
  return project.documentAt(resolveUri(address, document.uri))?.root.resource ?? project.resourcesAt(uri)[0];
}

/** How far it gets in the documents that the project has. The path starts at the root of the resource's document. */
export function followToolPointer({
  from,
  text,
}: ToolPointer): { resource: Resource; path: Path; arrives: boolean } | undefined {
  const [address, fragment] = splitFragment(text);
  const tokens = parsePointer(decodeFragment(fragment));
  const resource = tokens?.length ? resourceAt(address, from) : undefined;
  if (!tokens || !resource) return undefined;
  const { path } = followTokens(resource.root.value, tokens);
  return { resource, path: [...resource.root.path, ...path], arrives: path.length === tokens.length };
}

/** The URIs that `resourceAt` tries. None if the pointer names a whole document or an anchor, which no edit moves. */
function urisTriedBy({ from: { resource, document }, text }: ToolPointer): string[] {
  const [address, fragment] = splitFragment(text);
  if (!decodeFragment(fragment).startsWith("/")) return [];
  const uri = resolveUri(address, resource.uri);
  return uri === resource.uri ? [document.uri] : [...new Set([resolveUri(address, document.uri), uri])];
}

/** A project's tool pointers, by the URIs that they may mean. A document is searched when the index is next used. */
export class ToolPointerIndex {
  readonly #unsearched = new Set<SchemaDocument>();
  readonly #byUri = new Map<string, Map<SchemaDocument, ToolPointer[]>>();
  readonly #uris = new Map<SchemaDocument, Set<string>>();

  constructor(private readonly onUri: (document: SchemaDocument, uri: string) => void) {}

  /** The document is new, or has new subschemas. */
  set(document: SchemaDocument): void {
    this.delete(document);
    this.#unsearched.add(document);
  }

  delete(document: SchemaDocument): void {
    for (const uri of this.#uris.get(document) ?? []) {
      const holders = this.#byUri.get(uri)!;
      holders.delete(document);
      if (holders.size === 0) this.#byUri.delete(uri);
    }
    this.#uris.delete(document);
    this.#unsearched.delete(document);
  }

  catchUp(): void {
    for (const document of this.#unsearched) {
      this.#unsearched.delete(document);
      for (const node of document.subschemas) for (const pointer of toolPointersIn(node)) this.#add(pointer);
      if (document.embedding) for (const pointer of toolPointersOutsideSchemas(document)) this.#add(pointer);
    }
  }

  /** The URIs that a document's pointers may mean. */
  urisFrom(document: SchemaDocument): string[] {
    this.catchUp();
    return [...(this.#uris.get(document) ?? [])];
  }

  /** Those that may lead into a document. */
  towards({ uri, resources }: SchemaDocument): ToolPointer[] {
    this.catchUp();
    if (this.#byUri.size === 0) return [];
    const uris = new Set([uri, ...resources.map((resource) => resource.uri)]);
    return [...new Set([...uris].flatMap((own) => [...(this.#byUri.get(own)?.values() ?? [])].flat()))];
  }

  #add(pointer: ToolPointer): void {
    const { document } = pointer.from;
    for (const uri of urisTriedBy(pointer)) {
      const holders = entryOf(this.#byUri, uri, () => new Map());
      addTo(holders, document, pointer);
      entryOf(this.#uris, document, () => new Set()).add(uri);
      this.onUri(document, uri);
    }
  }
}

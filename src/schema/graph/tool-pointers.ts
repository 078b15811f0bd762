// Pointers that no validator follows, but that bundlers, generators and editors do.
import { followTokens, isObject, parsePointer, type JsonObject, type JsonValue, type Path } from "../../json/index.js";
import { decodeFragment, resolveUri, splitFragment } from "../../text/index.js";
import type { Resource, Subschema } from "./subschema.js";

export interface StrayPointer {
  from: Subschema;
  /** The way from that subschema to the text. */
  at: Path;
  text: string;
}

const NONE: readonly StrayPointer[] = [];

function search(from: Subschema, key: string, found: StrayPointer[]): void {
  const pending: [JsonValue, Path][] = [[from.schema[key]!, [key]]];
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
export function strayPointersIn(node: Subschema): readonly StrayPointer[] {
  const { schema, dialect, document } = node;
  let found: StrayPointer[] | undefined;
  for (const key in schema) {
    const value = schema[key];
    if (typeof value !== "object" || value === null) continue;
    if (dialect.keywords.has(key)) {
      const isMisplaced = !Array.isArray(value) && Object.hasOwn(value, "$ref") && key !== "const" && key !== "default";
      if (!isMisplaced || typeof (value as JsonObject).$ref !== "string") continue;
    }
    if (!document.subschemaIn(schema, key)) search(node, key, (found ??= []));
  }
  return found ?? NONE;
}

function resourceAt(address: string, { resource, document }: Subschema): Resource | undefined {
  const { project } = document;
  const uri = resolveUri(address, resource.uri);
  if (uri === resource.uri) return resource;
  // Such tools mostly go by the file's place, whatever its id.
  return project.documentAt(resolveUri(address, document.uri))?.root.resource ?? project.resourcesAt(uri)[0];
}

/** How far it gets in the documents that the project has. The path starts at the root of the resource's document. */
export function followStray({
  from,
  text,
}: StrayPointer): { resource: Resource; path: Path; arrives: boolean } | undefined {
  const [address, fragment] = splitFragment(text);
  const tokens = parsePointer(decodeFragment(fragment));
  const resource = tokens?.length ? resourceAt(address, from) : undefined;
  if (!tokens || !resource) return undefined;
  const { path } = followTokens(resource.root.value, tokens);
  return { resource, path: [...resource.root.path, ...path], arrives: path.length === tokens.length };
}

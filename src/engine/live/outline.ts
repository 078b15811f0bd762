import { isObject } from "../../json/index.js";
import { extendedDialect } from "../../schema/graph/custom-dialect.js";
import { isInDetached, type Reference, type SchemaDocument } from "../../schema/index.js";
import { splitFragment } from "../../text/index.js";

const textIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);

function outlineOfReference({ from, text, uri, fragment, resolution, target }: Reference): string | undefined {
  const [address] = splitFragment(text);
  if (!address) return undefined;
  const end = resolution.kind === "no-document" ? undefined : resolution.resource.root.document.uri;
  // A subschema under an unknown keyword is one only as long as something points at it.
  return JSON.stringify([from.resource.uri, address, uri, end, isInDetached(target) && fragment]);
}

function isMetaschema({ uri, project }: SchemaDocument): boolean {
  return [...project.withMetaschemas].some(({ resources }) => resources.some((one) => one.metaschemaUri === uri));
}

/**
 * All that decides which documents a linked one finds, is found by, and gives a dialect or subschemas to. An edit that
 * keeps it needs no other document to be linked again. Nothing means that every edit does.
 */
export function outlineOf(document: SchemaDocument): string | undefined {
  const { value, resources, references, incoming, metaschemas, project } = document;
  // What a fragment is, and which of its parts are schemas, depends on every way that leads to it.
  const { documents } = document.cluster;
  if (documents.length > 1 && documents.some(({ embedding }) => embedding)) return undefined;
  // A splice holds a copy of what it points at, and only linking searches for that.
  if (documents.some(({ splices }) => splices.size > 0)) return undefined;
  const fromOutside = [...incoming].filter(({ from }) => from.document !== document);
  // Two such subschemas may keep each other alive after the last other way to them has gone.
  if (fromOutside.some(({ from, target }) => isInDetached(from) && isInDetached(target))) return undefined;
  // The dialect that it got from a metaschema may in turn have come from itself.
  if (metaschemas.size > 0 && isMetaschema(document)) return undefined;
  return JSON.stringify([
    isObject(value) ? [value.$id, value.id].map(textIn) : undefined,
    resources.map((resource) => {
      const { uri, dialect, dialectFrom, root } = resource;
      const asMetaschema = [Object.keys(root.schema.$vocabulary ?? {}), extendedDialect(resource)?.name];
      return [uri, dialect.name, dialectFrom, textIn(root.schema.$schema), asMetaschema];
    }),
    [...metaschemas.keys()],
    [...new Set(references.flatMap((reference) => outlineOfReference(reference) ?? []))],
    project.toolPointers.urisFrom(document).filter((uri) => uri !== document.uri),
    fromOutside.length,
  ]);
}

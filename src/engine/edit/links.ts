import type { Path } from "../../json/index.js";
import { followToolPointer } from "../../schema/graph/tool-pointers.js";
import type { Reference, Resource, SchemaDocument, Subschema } from "../../schema/index.js";

/** A text that names a location: a reference, or a pointer that only other tools follow. */
export interface Link {
  from: Subschema;
  /** The way from that subschema to the text. */
  at: Path;
  text: string;
  /** Where a pointer starts and ends. */
  resource: Resource;
  path: Path;
}

export function linkOf({ from, keyword, text, resolution }: Reference): Link[] {
  if (resolution.kind !== "found") return [];
  return [{ from, at: [keyword], text, resource: resolution.resource, path: resolution.path }];
}

export function toolLinksInto(document: SchemaDocument): Link[] {
  return document.project.toolPointers.towards(document).flatMap((pointer) => {
    const end = followToolPointer(pointer);
    return end?.arrives && end.resource.root.document === document ? [{ ...pointer, ...end }] : [];
  });
}

/** All that lead to a place in a document, from it or from another. */
export function linksInto(document: SchemaDocument): Link[] {
  return [...[...document.incoming].flatMap(linkOf), ...toolLinksInto(document)];
}

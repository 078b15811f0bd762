// Ids that validators read in different ways give a reference two meanings, of which the rules see only one.
import { duplicateIndexes } from "../../json/index.js";
import { followToolPointer } from "../../schema/graph/tool-pointers.js";
import { baseOf } from "../../schema/graph/walk.js";
import { memoized, type Reference, type Resource, type SchemaDocument, type Subschema } from "../../schema/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";

/** An inner `id` or `$id` that only some validators or possible dialects read. */
function hasOverlookedId({ resource, document }: Subschema): boolean {
  // Hyperjump goes by the embedded resource's dialect, and Ajv reads all of a draft-04 file as that.
  const isOverlooked = ({ root, dialect }: Resource): boolean =>
    !root.has(dialect.idKeyword) || (resource.dialect.idKeyword === "id" && !root.has("id"));
  if (document.resources.some((inner) => inner !== resource && isOverlooked(inner))) return true;
  if (resource.otherDialects.every(({ idKeyword }) => idKeyword === resource.dialect.idKeyword)) return false;
  return document.subschemas.some(({ parent, schema }) => parent && typeof (schema.$id ?? schema.id) === "string");
}

/** Up to draft-07, `$ref` hides the id beside it. Ajv starts from that id, and may arrive somewhere else. */
function leadsAjvElsewhere(reference: Reference): boolean {
  const { from, text, uri, fragment, resolution } = reference;
  const { resource, document } = from;
  if (baseOf(from) === resource || resolution.kind !== "found" || resolution.resource === resource) return false;
  const asAjv = resolveUri(splitFragment(text)[0], resource.uri);
  if (asAjv !== resource.uri) return asAjv !== uri && document.project.knows(asAjv);
  return resource.anchors.has(fragment) || followToolPointer({ from, at: [], text })?.arrives === true;
}

/** Validators take the first of two resources with one id, or the last, or the nearest. */
function usesSharedId({ resources, references, incoming }: SchemaDocument): boolean {
  const uris = resources.map(({ uri }) => uri);
  const shared = new Set(duplicateIndexes(uris).map((at) => uris[at]));
  return shared.size > 0 && [...references, ...incoming].some(({ uri }) => shared.has(uri));
}

/** Takes a document's root. */
export const hasDoubtfulIds = memoized((root) => {
  const { document } = root;
  const inner = document.resources.slice(1).flatMap((resource) => resource.root.references);
  return hasOverlookedId(root) || inner.some(leadsAjvElsewhere) || usesSharedId(document);
});

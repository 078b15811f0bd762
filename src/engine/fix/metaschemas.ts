import { pathsOfAll, type Edit } from "../../json/index.js";
import type { SchemaDocument, Subschema } from "../../schema/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";

/** What other files find a metaschema by, and take their dialect from. */
const DEFINING = new Set<unknown>(["$schema", "$vocabulary", "$id", "id"]);

function metaschemasNamedBy({ metaschemas, uri }: SchemaDocument): string[] {
  return [...metaschemas].map(([text, choice]) => choice?.metaschemaUri ?? resolveUri(splitFragment(text)[0], uri));
}

/** Whether the edits could change the dialect of the files whose `$schema` names this one, or cut them off from it. */
export function redefinesMetaschema({ parent, document, resource }: Subschema, edits: readonly Edit[]): boolean {
  if (parent || !pathsOfAll(edits).some(([key]) => DEFINING.has(key))) return false;
  const isOwn = (uri: string): boolean => uri === document.uri || uri === resource.uri;
  return [...document.project.withMetaschemas].some(
    (user) => user.cluster === document.cluster && metaschemasNamedBy(user).some(isOwn),
  );
}

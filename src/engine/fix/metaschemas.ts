import { pathsOf, type Edit } from "../../json/index.js";
import type { Project, Subschema } from "../../schema/index.js";
import { resolveUri, splitFragment } from "../../text/index.js";

/** What other files find a metaschema by, and take their dialect from. */
const DEFINING = new Set<unknown>(["$schema", "$vocabulary", "$id", "id"]);
const IN_USE = new WeakMap<Project, Set<string>>();

function metaschemasInUse(project: Project): Set<string> {
  let uris = IN_USE.get(project);
  if (uris) return uris;
  IN_USE.set(project, (uris = new Set<string>()));
  for (const { metaschemas, uri } of project.documents.values()) {
    for (const [text, choice] of metaschemas)
      uris.add(choice?.metaschemaUri ?? resolveUri(splitFragment(text)[0], uri));
  }
  return uris;
}

/** Whether the edits could change the dialect of the files whose `$schema` names this one, or cut them off from it. */
export function redefinesMetaschema({ parent, document, resource }: Subschema, edits: readonly Edit[]): boolean {
  if (parent || !edits.flatMap(pathsOf).some(([key]) => DEFINING.has(key))) return false;
  const inUse = metaschemasInUse(document.project);
  return inUse.has(document.uri) || inUse.has(resource.uri);
}

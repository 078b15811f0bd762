import type { Path } from "../../json/index.js";
import { followStray, strayPointersIn, type StrayPointer } from "../../schema/graph/tool-pointers.js";
import {
  memoized,
  type Project,
  type Reference,
  type Resource,
  type SchemaDocument,
  type Subschema,
} from "../../schema/index.js";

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

/** A document's stray pointers, by the document that each leads into. */
const straysBelow = memoized((root) => {
  const byTarget = new Map<SchemaDocument, StrayPointer[]>();
  for (const node of root.document.subschemas) {
    for (const stray of strayPointersIn(node)) {
      const target = followStray(stray)?.resource.root.document;
      if (target && byTarget.get(target)?.push(stray) === undefined) byTarget.set(target, [stray]);
    }
  }
  return byTarget;
});

export function followStraysOf({ root }: SchemaDocument): void {
  straysBelow(root);
}

const POINTING_DOCUMENTS = new WeakMap<Project, Map<SchemaDocument, SchemaDocument[]>>();

/** For each document, those whose stray pointers may lead into it. One search serves a run. */
function pointingDocumentsOf(project: Project): Map<SchemaDocument, SchemaDocument[]> {
  let byTarget = POINTING_DOCUMENTS.get(project);
  if (byTarget) return byTarget;
  POINTING_DOCUMENTS.set(project, (byTarget = new Map<SchemaDocument, SchemaDocument[]>()));
  for (const document of project.documents.values()) {
    // A reference under an unknown keyword becomes a stray when a fix removes the last way to it.
    const reached = document.hasDetached ? document.references.flatMap(({ target }) => target?.document ?? []) : [];
    for (const target of new Set([document, ...straysBelow(document.root).keys(), ...reached])) {
      if (byTarget.get(target)?.push(document) === undefined) byTarget.set(target, [document]);
    }
  }
  return byTarget;
}

export function strayLinksInto(document: SchemaDocument): Link[] {
  const { project } = document;
  const pointing = project.documents.size === 1 ? [document] : (pointingDocumentsOf(project).get(document) ?? []);
  const strays = pointing.flatMap(({ root }) => straysBelow(root).get(document) ?? []);
  return strays.flatMap((stray) => {
    const end = followStray(stray);
    return end?.arrives ? [{ ...stray, ...end }] : [];
  });
}

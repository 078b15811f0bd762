// What stops an upgrade before it is planned, and what it leaves in two dialects.
import type { Path } from "../../json/index.js";
import { isOfficialMetaschema } from "../../schema/dialect/official-metaschemas.js";
import { openapi30, openapi31, type Dialect, type SchemaDocument } from "../../schema/index.js";
import { described } from "../../text/index.js";
import { isBehind, type UpgradeRemark } from "../../upgrade/index.js";
import { deadEnd, dialectObstacle } from "../../validate/obstacle.js";
import type { Workspace } from "../workspace.js";

export interface Unusable {
  path: Path;
  message: string;
  help?: string;
}

/** Whether an upgrade to `target` has anything to do in a document. */
export function needsUpgrade({ resources, roots, root, embedding }: SchemaDocument, target: Dialect): boolean {
  const dialects = embedding ? [root, ...roots] : resources;
  return dialects.some(({ dialect }) => isBehind(dialect, target));
}

/** Why it can't be told what a document means: it is no schema, its dialect is unknown, or a reference is dead. */
export function faultsOf(document: SchemaDocument, target: Dialect, { words }: Workspace): Unusable[] {
  const { root, value, isSchema, embedding, resources, references } = document;
  if (!isSchema && !embedding) return [{ path: [], message: `it holds ${described(value)}, and no schema` }];
  if (target !== openapi31) {
    const unknown = resources.flatMap((resource) => dialectObstacle(resource.root) ?? []);
    if (unknown.length > 0) return unknown.map(({ message, at }) => ({ path: at?.path ?? [], message }));
    const { dialectFrom, dialect, otherDialects } = root.resource;
    if (dialectFrom === "guess" && [dialect, ...otherDialects].some((one) => isBehind(one, target)))
      return [{ path: [], message: "no `$schema` says which dialect this is in", help: words.giveDialect }];
  }
  if (!needsUpgrade(document, target)) return [];
  return references.flatMap(({ from, keyword, text, uri, resolution }) => {
    if (resolution.kind === "found" || !from.isLinted) return [];
    const { message, unfetched } = deadEnd(text, uri, resolution);
    return unfetched ? [] : [{ path: [...from.path, keyword], message }];
  });
}

/** For an API description among the inputs that this target doesn't suit. */
export function whyLeft({ uri, embedding, root }: SchemaDocument, target: Dialect): UpgradeRemark[] {
  if (!embedding?.descriptions.length || root.dialect === openapi31 || isBehind(root.dialect, target)) return [];
  const why = root.dialect === openapi30 ? "its target is `openapi-3.1`" : `${root.dialect.name} has no upgrade`;
  return [{ kind: "note", uri, path: [], message: `this API description stays as it is: ${why}` }];
}

/** One remark for each two files that a reference joins, and of which only one leaves their dialect. */
export function splitsAround(upgraded: readonly SchemaDocument[], target: Dialect, workspace: Workspace) {
  const moving = new Set(upgraded);
  const remarks = new Map<string, UpgradeRemark>();
  for (const document of upgraded) {
    for (const { from, keyword, resolution } of [...document.references, ...document.incoming]) {
      if (resolution.kind !== "found") continue;
      const { root } = resolution.resource;
      const [own, other] = from.document === document ? [from, root] : [root, from];
      const key = `${document.uri} ${other.document.uri}`;
      if (remarks.has(key) || moving.has(other.document) || isOfficialMetaschema(other.document.uri)) continue;
      if (!needsUpgrade(other.document, target) && other.dialect !== openapi30) continue;
      const name = workspace.nameOf(other.document.uri);
      const subject = own === from ? `this refers to ${name}, which` : `${name} refers to this file, but`;
      // A part of a description says nothing of its dialect, so each user reads it in its own.
      const isShared = document.embedding !== undefined || other.document.embedding !== undefined;
      const harm = isShared ? "and the two can't be read in different dialects" : "and Ajv can't mix dialects";
      const message = `${subject} stays in ${other.dialect.name}, ${harm}`;
      const path = own === from ? [...from.path, keyword] : [];
      remarks.set(key, { kind: document.embedding ? "refusal" : "note", uri: document.uri, path, message });
    }
  }
  return [...remarks.values()];
}

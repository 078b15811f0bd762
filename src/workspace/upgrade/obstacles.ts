// What stops an upgrade before it is planned.
import { pathsOfAll, startsWith, type Edit, type Path } from "../../json/index.js";
import { openapi30, openapi31, type Dialect, type SchemaDocument } from "../../schema/index.js";
import type { Source } from "../../syntax/index.js";
import { code, described } from "../../text/index.js";
import { isBehind, type UpgradeRemark } from "../../upgrade/index.js";
import { deadEnd, dialectObstacle } from "../../validate/obstacle.js";
import type { SchemaFile } from "../discovery/schemas.js";
import type { Workspace } from "../workspace.js";

export interface Unusable {
  path: Path;
  message: string;
}

/** Whether an upgrade to `target` has anything to do in a document. */
export function needsUpgrade({ resources, roots, root, embedding }: SchemaDocument, target: Dialect): boolean {
  const dialects = embedding ? [root, ...roots] : resources;
  return dialects.some(({ dialect }) => isBehind(dialect, target));
}

/** Why it can't be told what a document means: it is no schema, its dialect is unknown, or a reference is dead. */
export function faultsOf(document: SchemaDocument, target: Dialect): Unusable[] {
  const { value, isSchema, embedding, resources, references } = document;
  if (!isSchema && !embedding) return [{ path: [], message: `it holds ${described(value)}, and no schema` }];
  if (target !== openapi31) {
    const unknown = resources.flatMap((resource) => dialectObstacle(resource.root) ?? []);
    if (unknown.length > 0) return unknown.map(({ message, at }) => ({ path: at?.path ?? [], message }));
  }
  if (!needsUpgrade(document, target)) return [];
  return references.flatMap(({ from, keyword, text, uri, resolution }) => {
    if (resolution.kind === "found" || !from.isLinted) return [];
    const { message, unfetched } = deadEnd(text, uri, resolution);
    return unfetched ? [] : [{ path: [...from.path, keyword], message }];
  });
}

/** Says so if the dialect is a guess, or if this target doesn't suit an API description. */
export function notesOnDialect(document: SchemaDocument, target: Dialect, { words }: Workspace): UpgradeRemark[] {
  const { uri, embedding, root } = document;
  const { dialect, dialectFrom } = root.resource;
  const note = (message: string): UpgradeRemark[] => [{ kind: "note", uri, path: [], message }];
  if (dialectFrom === "guess" && isBehind(dialect, target))
    return note(`it has no \`$schema\`, so it is read as ${dialect.name}; if that is wrong, ${words.giveDialect}`);
  if (!embedding?.descriptions.length || dialect === openapi31 || isBehind(dialect, target)) return [];
  const why = dialect === openapi30 ? "its target is `openapi-3.1`" : `${dialect.name} has no upgrade`;
  return note(`this API description stays as it is: ${why}`);
}

/** Parsers differ on which value a repeated key has, so no edit may touch one. */
export function repeatsInTheWay({ uri, parsed }: SchemaFile, edits: readonly Edit[]): UpgradeRemark[] {
  const source = parsed as Source;
  const repeats = source.layout.duplicateKeys;
  if (repeats.length === 0 || source.canEdit(edits)) return [];
  const touched = pathsOfAll(edits);
  return repeats
    .filter(({ path }) => touched.some((one) => startsWith(one, path)))
    .map(({ path }) => {
      const message = `${code(String(path.at(-1)))} is written twice here, and would have to change; remove one`;
      return { kind: "refusal", uri, path, message };
    });
}

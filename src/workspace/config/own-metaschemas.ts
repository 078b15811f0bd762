import { isObject, type JsonObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { isAbsoluteUri, splitFragment } from "../../text/index.js";
import { isMetaschema } from "../discovery/recognise.js";
import type { SchemaFile } from "../discovery/schemas.js";

export function rootOf({ parsed }: SchemaFile): JsonObject | undefined {
  return parsed instanceof SyntaxFault || !isObject(parsed.value) ? undefined : parsed.value;
}

const addressOf = (uri: unknown): string | undefined => (typeof uri === "string" ? splitFragment(uri)[0] : undefined);

/** How many segments two URIs share at their ends, whatever their files' endings. */
function sharedEnd(a: string, b: string): number {
  const segmentsOf = (uri: string): string[] =>
    uri
      .replace(/\.(jsonc?|ya?ml)$/, "")
      .split("/")
      .toReversed();
  const [first, second] = [segmentsOf(a), segmentsOf(b)];
  const difference = first.findIndex((segment, at) => segment !== second[at]);
  return difference === -1 ? first.length : difference;
}

/** A registry mostly lays its files out as their URIs are, and its metaschema often has no id. */
function likeness(uri: string, file: SchemaFile): number {
  const { $id, id, $schema } = rootOf(file)!;
  const ownUri = addressOf($id ?? id);
  if (ownUri !== undefined && isAbsoluteUri(ownUri)) return ownUri === uri ? Infinity : 0;
  return sharedEnd(uri, file.uri) + (addressOf($schema) === uri ? 1 : 0);
}

/** For each unofficial URI that a `$schema` names, the file that is that metaschema, if one clearly is. */
export function ownMetaschemas(files: readonly SchemaFile[]): Map<string, SchemaFile | undefined> {
  const metaschemas = files.filter((file) => isMetaschema(rootOf(file) ?? null));
  const found = new Map<string, SchemaFile | undefined>();
  for (const file of files) {
    const uri = addressOf(rootOf(file)?.$schema);
    if (uri === undefined || !isAbsoluteUri(uri) || dialectOfUri(uri) || found.has(uri)) continue;
    const ranked = metaschemas.map((each) => ({ file: each, rank: likeness(uri, each) }));
    const [best, next] = ranked.sort((a, b) => b.rank - a.rank);
    found.set(uri, best && best.rank > (next?.rank ?? 0) ? best.file : undefined);
  }
  return found;
}

// The files of a project that may refer to those that are upgraded, though the user didn't name them.
import { referredNames } from "../../engine/index.js";
import type { SchemaDocument } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { parentOf, resolveUri, splitFragment } from "../../text/index.js";
import { addressesIn } from "../discovery/mentions.js";
import { hasSchemaStructure, isMetaschema, recognise } from "../discovery/recognise.js";
import { schemaFileOf, type SchemaFile } from "../discovery/schemas.js";
import { filesBelow, projectFinder, redirected, stemOf } from "../lint/outside-pointers.js";
import { pointersInText } from "../lint/pointers-in-text.js";
import type { Workspace } from "../workspace.js";

/** Wherever it stands, as in a folded or a flow scalar of YAML, or in a discriminator's `mapping`. */
const FILE_NAME = /(?<=[\s"'/])[^\s"'/#]{1,200}\.(?:jsonc?|ya?ml)\b/g;

/** More than a text refers to: a file too many only costs its parsing. */
function mentionsIn(text: string): string[] {
  const ofPointers = pointersInText(text).map((pointer) => splitFragment(pointer)[0]);
  const ofKeys = [...addressesIn(text)].flatMap((address) => [address, address.replace(/\s*[,}\]].*/, "")]);
  return [...new Set([...ofKeys, ...ofPointers, ...(text.match(FILE_NAME) ?? [])])];
}

/** Other files are searched as text, which finds the pointers of configurations, tests and data too. */
function holdsSchemas({ uri, parsed, text }: SchemaFile, mayExtend: boolean): boolean {
  if (parsed instanceof SyntaxFault) return false;
  const { kind } = recognise(uri, parsed.value);
  // Its `$schema` is unofficial, so it is data unless that is a metaschema.
  if (kind === "declared") return mayExtend && hasSchemaStructure(parsed.value);
  return kind === "schema" || kind === "description" || (kind !== "data" && referredNames(text).length > 0);
}

/** The schemas and API descriptions that mention one of the documents by its name or an id, and aren't `known`. */
export async function referrersOf(
  documents: readonly SchemaDocument[],
  known: readonly SchemaFile[],
  workspace: Workspace,
): Promise<SchemaFile[]> {
  const { host, schemaUris } = workspace;
  const local = documents.filter(({ uri }) => host.isLocal(uri));
  const stems = new Set(local.flatMap(({ uri, resources }) => [uri, ...resources.map((one) => one.uri)].map(stemOf)));
  const hasMetaschema = local.some(({ value }) => isMetaschema(value));
  const seen = new Set(known.map(({ uri }) => host.realUriOf(uri)));
  const referrers: SchemaFile[] = [];
  for (const root of new Set(local.map(({ uri }) => parentOf(uri)).map(projectFinder(workspace)))) {
    for (const uri of filesBelow(root, workspace)) {
      const realUri = host.realUriOf(uri);
      if (seen.size === seen.add(realUri).size) continue;
      const read = host.readText(uri);
      const leadsHere = (address: string): boolean =>
        stems.has(stemOf(address)) || stems.has(stemOf(redirected(resolveUri(address, uri), uri, workspace)));
      if (!mentionsIn(read.text).some(leadsHere)) continue;
      const file = await schemaFileOf(uri, read, workspace);
      if (!holdsSchemas(file, hasMetaschema)) continue;
      schemaUris.set(realUri, uri);
      referrers.push(file);
    }
  }
  return referrers;
}

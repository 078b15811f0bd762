import type { JsonValue } from "../../json/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { childOf } from "../../text/index.js";
import { SCHEMA_EXTENSIONS } from "../discovery/schemas.js";
import { readParsed } from "../file-text.js";
import type { Host } from "../host.js";

export type FolderValues = Map<string, JsonValue | undefined>;

/** What `Settings.folder` holds for a file in this folder. */
export async function valuesIn(folder: string, host: Host): Promise<FolderValues> {
  const entries = host.list(folder);
  const values: FolderValues = new Map();
  for (const name of Array.isArray(entries) ? entries.map((entry) => entry.name).sort() : []) {
    const uri = childOf(folder, name);
    if (!SCHEMA_EXTENSIONS.some((ending) => name.endsWith(ending)) || host.kindAt(uri) !== "file") continue;
    const { parsed } = await readParsed(host, uri);
    values.set(name, parsed instanceof SyntaxFault ? undefined : parsed.value);
  }
  return values;
}

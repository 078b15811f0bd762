import { isObject } from "../../json/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { SyntaxFault } from "../../syntax/index.js";
import { ancestorsOf, isWithin, parentOf, relativePath, uriOfPath } from "../../text/index.js";
import type { SchemaFile } from "../discovery/schemas.js";
import { storeFinder } from "../store.js";
import type { Workspace } from "../workspace.js";
import type { Options } from "./configuration.js";

const INSTALLED_SCHEMA = "node_modules/jsonschema-tidy/jsonschema.schema.json";

function dotted(folder: string, file: string): string {
  const relative = relativePath(folder, file);
  return relative.startsWith("../") ? relative : `./${relative}`;
}

/** The deepest folder that holds all the schemas. */
function commonFolder(files: readonly SchemaFile[]): string | undefined {
  const holdsAll = (folder: string): boolean => files.every(({ uri }) => isWithin(folder, uri));
  return files[0] && [...ancestorsOf(parentOf(files[0].uri))].find(holdsAll);
}

/** The dialect that most schemas declare, if others declare none. */
function usualDialect(files: readonly SchemaFile[]): string | undefined {
  const roots = files.flatMap(({ parsed }) =>
    parsed instanceof SyntaxFault || !isObject(parsed.value) ? [] : [parsed.value],
  );
  if (roots.every((root) => root.$schema !== undefined)) return undefined;
  const counts = new Map<string, number>();
  for (const { $schema } of roots) {
    const uri = typeof $schema === "string" ? dialectOfUri($schema)?.uri : undefined;
    if (uri) counts.set(uri, (counts.get(uri) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** A first configuration for the workspace's folder, which suits these schemas. */
export function starterOptions(
  files: readonly SchemaFile[],
  { host, folder: root, options }: Workspace,
): Options & { $schema?: string } {
  const { defaultDialect, extensions = [], ignore = [] } = options;
  const installed = [...ancestorsOf(root)]
    .map((folder) => uriOfPath(INSTALLED_SCHEMA, folder))
    .find((uri) => host.kindAt(uri));
  const folder = commonFolder(files) ?? root;
  const isStore = storeFinder(host, () => {})(folder) !== undefined;
  return {
    $schema: installed && dotted(root, installed),
    path: folder === root ? undefined : dotted(root, folder),
    defaultDialect: defaultDialect ?? usualDialect(files),
    extension: extensions.length > 0 ? [...extensions] : undefined,
    ignore: ignore.length > 0 ? [...ignore] : undefined,
    lint: { preset: isStore ? "schemastore" : "recommended" },
  };
}

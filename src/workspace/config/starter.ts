import type { Preset } from "../../rule/index.js";
import { dialectOfUri } from "../../schema/index.js";
import { ancestorsOf, code, isWithin, parentOf, quote, relativePath, uriOfPath } from "../../text/index.js";
import { endingOf, findOddlyNamed, findSchemas, SCHEMA_EXTENSIONS, type SchemaFile } from "../discovery/schemas.js";
import { storeFinder } from "../store.js";
import { Workspace } from "../workspace.js";
import type { Options } from "./configuration.js";
import { whyGenerated } from "./generators.js";
import { ownMetaschemas, rootOf } from "./own-metaschemas.js";

export interface Starter {
  options: Options & { $schema?: string };
  schemaCount: number;
  /** A sentence for each choice that isn't obvious. */
  notes: string[];
}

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
  const roots = files.map(rootOf).filter((root) => root !== undefined);
  if (roots.every((root) => root.$schema !== undefined)) return undefined;
  const counts = new Map<string, number>();
  for (const { $schema } of roots) {
    const uri = typeof $schema === "string" ? dialectOfUri($schema)?.uri : undefined;
    if (uri) counts.set(uri, (counts.get(uri) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The workspace, set to find the schemas with unusual endings too, unless the user chose the endings. */
async function withAllEndings(inputs: readonly string[], given: Workspace, notes: string[]): Promise<Workspace> {
  const odd = given.options.extensions?.length ? [] : await findOddlyNamed(inputs, given);
  const examples = new Map(odd.toReversed().map(({ uri, name }) => [endingOf(uri), name]));
  if (examples.size === 0) return given;
  for (const [ending, name] of examples) notes.push(`\`extension\` has ${quote(ending)}, to find files like ${name}.`);
  return new Workspace(given.host, { ...given.options, extensions: [...examples.keys(), ...SCHEMA_EXTENSIONS] });
}

function presetFor(files: readonly SchemaFile[], folder: string, workspace: Workspace, notes: string[]): Preset {
  if (storeFinder(workspace.host, () => {})(folder)) {
    notes.push("The preset is `schemastore`, because this is a checkout of SchemaStore.");
    return "schemastore";
  }
  const why = whyGenerated(files, workspace);
  if (why) notes.push(`${why}. So the preset is \`codegen\`, whose fixes leave generated code alone.`);
  return why ? "codegen" : "recommended";
}

/** A first configuration for the workspace's folder, which suits the schemas in these inputs. */
export async function starterFor(inputs: readonly string[], given: Workspace): Promise<Starter> {
  const notes: string[] = [];
  const workspace = await withAllEndings(inputs, given, notes);
  const { host, folder: root } = workspace;
  const descriptions = new Set<string>();
  const takesDescription = (uri: string): boolean => descriptions.add(uri).size > 0;
  let files = await findSchemas(inputs, workspace, [], takesDescription);

  const metaschemas = [];
  for (const [uri, file] of ownMetaschemas(files.filter(({ uri }) => !descriptions.has(uri)))) {
    if (file) metaschemas.push({ uri, value: rootOf(file)!, path: dotted(root, file.uri) });
    notes.push(
      file
        ? `\`resolve\` maps the metaschema ${code(uri)} to ${file.name}.`
        : `The metaschema ${code(uri)} is not here: map it under \`resolve\` to a copy, or to the dialect that it extends.`,
    );
  }
  // A metaschema tells more of its schemas from data.
  if (metaschemas.length > 0) files = await findSchemas(inputs, workspace, metaschemas, takesDescription);
  const [description] = descriptions;
  if (description)
    notes.push(`\`lint.embedded\` is on, to lint the schemas inside ${workspace.nameOf(description)} and its like.`);

  const { defaultDialect, extensions = [], ignore = [] } = workspace.options;
  const installed = [...ancestorsOf(root)]
    .map((folder) => uriOfPath(INSTALLED_SCHEMA, folder))
    .find((uri) => host.kindAt(uri));
  const folder = commonFolder(files) ?? root;
  const options = {
    $schema: installed && dotted(root, installed),
    path: folder === root ? undefined : dotted(root, folder),
    defaultDialect: defaultDialect ?? usualDialect(files.filter(({ uri }) => !descriptions.has(uri))),
    extension: extensions.length > 0 ? [...extensions] : undefined,
    ignore: ignore.length > 0 ? [...ignore] : undefined,
    resolve: metaschemas.length > 0 ? Object.fromEntries(metaschemas.map(({ uri, path }) => [uri, path])) : undefined,
    lint: { preset: presetFor(files, folder, workspace, notes), ...(description && { embedded: true }) },
  };
  return { options, schemaCount: files.length, notes };
}

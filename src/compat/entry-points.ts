import { isObject, toPointer, valueAt } from "../json/index.js";
import { FORMAT_TABLES } from "../schema/description/formats.js";
import type { SchemaDocument, Subschema } from "../schema/index.js";
import { code, described } from "../text/index.js";

/** Where validation may start, by what users call each place. */
export type NamedSchemas = Map<string, Subschema>;

/** It makes no difference whether `definitions` or `$defs` holds one. */
export function definitionsOf(root: Subschema): NamedSchemas {
  const definitions = root.children.filter(({ isDefinition }) => isDefinition);
  return new Map(definitions.map((node) => [`the definition ${code(String(node.key))}`, node]));
}

function versionsIn(document: SchemaDocument): NamedSchemas {
  const versions: NamedSchemas = new Map();
  for (const root of document.roots) {
    // The schema stands at `spec/versions/N/schema/openAPIV3Schema`.
    const version = valueAt(document.value, root.path.slice(0, -2));
    const name = valueAt(document.value, [...root.path.slice(0, -5), "metadata", "name"]);
    if (root.path.at(-1) !== "openAPIV3Schema" || !isObject(version) || version.served === false) continue;
    versions.set(
      `the version ${described(version.name ?? null)}${typeof name === "string" ? ` of ${code(name)}` : ""}`,
      root,
    );
  }
  return versions;
}

/** The named schemas of an API description, the versions that a CRD serves, or the schemas of a fragment. */
export function namedSchemasOf(document: SchemaDocument): NamedSchemas {
  if (document.embedding?.descriptions.length === 0) {
    return new Map(document.roots.map((root) => [`the schema at ${code(`#${toPointer(root.path)}`)}`, root]));
  }
  const named = versionsIn(document);
  for (const { format, node } of document.embedding?.descriptions ?? []) {
    const { namedSchemasAt } = FORMAT_TABLES[format];
    const map = namedSchemasAt && valueAt(node.value, namedSchemasAt);
    for (const name of isObject(map) ? Object.keys(map) : []) {
      const schema = document.subschemaIn(map, name);
      if (schema) named.set(`the schema ${code(name)}`, schema);
    }
  }
  return named;
}

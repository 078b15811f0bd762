import { isObject, stepInto, valueAt, type JsonObject } from "../../json/index.js";
import { decodeFragment, splitFragment } from "../../text/index.js";
import type { Description } from "../graph/description.js";
import { memoized, type Subschema } from "../graph/subschema.js";
import { isComponentName } from "../graph/walk.js";
import { outerReferences } from "./examples.js";
import { FORMAT_TABLES } from "./formats.js";

export interface MappingEntry {
  /** The value of the discriminating property. */
  tag: string;
  text: string;
  /** `unknown` if it is remote, or a name in a file that no description reaches. */
  target: Subschema | "nothing" | "unknown";
}

/** Takes a document's top. The descriptions that the file is, or that reach it. */
const descriptionsOver = memoized(({ document }): Description[] => {
  const reaching = new Set([document]);
  for (const { fragmentDialect, incoming } of reaching) {
    if (fragmentDialect) for (const { from } of incoming) reaching.add(from.document);
  }
  return [...reaching].flatMap(({ embedding }) => embedding?.descriptions ?? []);
});

function componentMaps(node: Subschema): { map: JsonObject; top: Subschema }[] {
  return descriptionsOver(node.document.root).flatMap(({ format, node: top }) => {
    const map = valueAt(top.value, FORMAT_TABLES[format].namedSchemasAt ?? []);
    return isObject(map) ? { map, top } : [];
  });
}

/** The names of the schemas that a `mapping` in this subschema can name. */
export const componentNamesFor = (node: Subschema): string[] =>
  componentMaps(node).flatMap(({ map }) => Object.keys(map));

function componentNamed(name: string, node: Subschema): MappingEntry["target"] {
  const maps = componentMaps(node);
  for (const { map, top } of maps) {
    if (stepInto(map, name) !== undefined) return top.document.subschemaIn(map, name) ?? "unknown";
  }
  // Bundlers make components of the files that a description refers to, and name them after those.
  const isWhole = node.document.embedding?.descriptions.length && maps.every(({ map }) => map.$ref === undefined);
  return isWhole && node.document.references.every(({ uri }) => uri === node.document.uri) ? "nothing" : "unknown";
}

/** The name of the property that a `discriminator` goes by. Swagger and AsyncAPI write only that. */
export function discriminatingProperty({ schema: { discriminator } }: Subschema): string | undefined {
  const name = isObject(discriminator) ? discriminator.propertyName : discriminator;
  return typeof name === "string" ? name : undefined;
}

export function mappingOf(node: Subschema): MappingEntry[] {
  const mapping = valueAt(node.schema, ["discriminator", "mapping"]);
  if (!isObject(mapping)) return [];
  const references = new Map(
    outerReferences(node.document.root)
      .get(mapping)
      ?.map((one) => [one.keyword, one]),
  );
  function targetOf(tag: string, text: string): MappingEntry["target"] {
    if (isComponentName(text)) return componentNamed(text, node);
    const { target, resolution } = references.get(tag) ?? {};
    if (target) return target;
    if (!resolution || (resolution.kind === "no-document" && resolution.reason === undefined)) return "unknown";
    // No bundler rewrites a mapping for certain, so a fragment may write it for the bundle.
    const [address, fragment] = splitFragment(text);
    const [, name] = /^\/components\/schemas\/([^/]+)$/.exec(decodeFragment(fragment)) ?? [];
    const isForBundle = name !== undefined && address === "" && node.document.fragmentDialect;
    return isForBundle ? componentNamed(name, node) : "nothing";
  }
  return Object.entries(mapping).flatMap(([tag, text]) =>
    typeof text === "string" ? { tag, text, target: targetOf(tag, text) } : [],
  );
}

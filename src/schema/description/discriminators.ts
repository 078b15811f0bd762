import { isObject, startsWith, stepInto, valueAt, type JsonObject } from "../../json/index.js";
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

/** Takes the top of a cluster's first document. */
const descriptionsInCluster = memoized(({ document }) =>
  document.cluster.documents.flatMap(({ embedding }) => embedding?.descriptions ?? []),
);

/** The description that a subschema belongs to. For a fragment, that is known only if a single one is about. */
function descriptionOf({ document, path }: Subschema): Description | undefined {
  if (!document.fragmentDialect)
    return document.embedding?.descriptions.find(({ node }) => startsWith(path, node.path));
  const all = descriptionsInCluster(document.cluster.documents[0]!.root);
  return all.length === 1 ? all[0] : undefined;
}

function componentsFor(node: Subschema): { map: JsonObject; top: Subschema } | undefined {
  const description = descriptionOf(node);
  if (!description) return undefined;
  const map = valueAt(description.node.value, FORMAT_TABLES[description.format].namedSchemasAt ?? []);
  return { map: isObject(map) ? map : {}, top: description.node };
}

/** The names of the schemas that a `mapping` in this subschema can name. */
export const componentNamesFor = (node: Subschema): string[] => Object.keys(componentsFor(node)?.map ?? {});

const isSplit = memoized(({ document }) =>
  document.references.some(({ uri, keyword }) => keyword === "$ref" && uri !== document.uri),
);

function componentNamed(name: string, node: Subschema): MappingEntry["target"] {
  const { map, top } = componentsFor(node) ?? {};
  if (!top) return "unknown";
  if (stepInto(map, name) !== undefined) return top.document.subschemaIn(map, name) ?? "unknown";
  // Bundlers make components of the files that a description refers to, and name them after those.
  return isSplit(top.document.root) ? "unknown" : "nothing";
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

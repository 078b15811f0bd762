// A Gen3 data dictionary is a folder of schemas. Each describes one kind of record, which Gen3 calls a node.
import {
  decodeFragment,
  isObject,
  own,
  splitFragment,
  type JsonObject,
  type JsonValue,
  type Path,
} from "jsonschema-tidy/kit";

export type Node = JsonObject & { id: string };

/** The files of a dictionary's folder, by name. */
export type Folder = ReadonlyMap<string, JsonValue | undefined>;

export interface Link {
  /** Where it is written in its node. */
  at: Path;
  /** The property of a record that holds the link. */
  name: JsonValue | undefined;
  target: JsonValue | undefined;
}

const NODE_LISTS = ["links", "uniqueKeys", "systemProperties"];

/** `_definitions.yaml` and `_terms.yaml` have an `id` too, but nothing else of a node. */
export function isNode(value: JsonValue | undefined): value is Node {
  if (!isObject(value) || typeof value.id !== "string") return false;
  return typeof value.category === "string" || NODE_LISTS.some((key) => Array.isArray(value[key]));
}

export const itemsOf = (value: JsonValue | undefined): JsonValue[] => (Array.isArray(value) ? value : []);

function linksIn(entries: JsonValue | undefined, path: Path): Link[] {
  return itemsOf(entries).flatMap((entry, index): Link[] => {
    if (!isObject(entry)) return [];
    const at = [...path, index];
    if (entry.subgroup !== undefined) return linksIn(entry.subgroup, [...at, "subgroup"]);
    return [{ at, name: entry.name, target: entry.target_type }];
  });
}

/** With those in subgroups, at any depth. */
export const linksOf = (node: Node): Link[] => linksIn(node.links, ["links"]);

/** By id. */
export function nodesIn(values: Iterable<JsonValue | undefined>): Map<string, Node> {
  return new Map([...values].filter(isNode).map((node) => [node.id, node]));
}

/**
 * The names that a node declares, or nothing if they can't all be seen. Gen3 reads a `$ref` among the properties, or a
 * list of them, as "and the properties that stand there". Any key that starts with `$ref` does the same.
 */
export function propertiesOf(node: Node, folder: Folder): Set<string> | undefined {
  const names = new Set<string>();
  const pending = new Map<JsonValue | undefined, JsonValue | undefined>([[node.properties ?? {}, node]]);
  for (const [properties, file] of pending) {
    if (!isObject(properties)) return undefined;
    const references: JsonValue[] = [];
    for (const [name, value] of Object.entries(properties)) {
      if (name.startsWith("$ref")) references.push(...[value].flat());
      else names.add(name);
    }
    for (const reference of references) {
      if (typeof reference !== "string") return undefined;
      const [name, fragment] = splitFragment(reference);
      const other = name === "" ? file : folder.get(name.replace(/^\.\//, ""));
      const steps = (decodeFragment(fragment) ?? fragment).split("/").filter(Boolean);
      pending.set(
        steps.reduce((value, step) => (isObject(value) ? own(value, step) : undefined), other),
        other,
      );
    }
  }
  return names;
}

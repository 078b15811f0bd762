// A tag is a property whose listed values tell the branches of a union apart.
import { addTo } from "../../collections/maps.js";
import { equalityKey, isObject, type JsonValue } from "../../json/index.js";
import { bodyOf, type Formula } from "./formula.js";

const MOST_TRIED_TAGS = 8;
/** Fewer branches are as quickly tried in turn. */
const FEWEST_INDEXED = 16;

/** The formula and all that surely holds with it. */
export function conjunctsOf(formula: Formula): Formula[] {
  const reached = new Set([formula]);
  for (const part of reached) {
    if (part.is === "lazy") reached.add(bodyOf(part));
    else if (part.is === "all") for (const inner of part.parts) reached.add(inner);
  }
  return [...reached];
}

export const listOf = (conjuncts: readonly Formula[]): readonly JsonValue[] | undefined =>
  conjuncts.find((part) => part.is === "values")?.values;

/** The values that a property can have, if it is there and they are listed. */
export function tagOf(conjuncts: readonly Formula[], name: string): string[] | undefined {
  const schemas = conjuncts.flatMap((part) => (part.is === "properties" && part.schemaOf(name)) || []);
  return listOf(schemas.flatMap(conjunctsOf))?.map(equalityKey);
}

/** The properties that may be tags, judged by the first and the last branch. Each branch is given by its conjuncts. */
export function tagNamesOf(branches: readonly Formula[][]): string[] {
  const samples = [...branches[0]!, ...branches.at(-1)!];
  const names = new Set(samples.flatMap((part) => (part.is === "properties" ? part.names : [])));
  return [...names].filter((name) => tagOf(samples, name)).slice(0, MOST_TRIED_TAGS);
}

interface TagIndex {
  name: string;
  byKey: Map<string, Formula[]>;
  untagged: Formula[];
}

const indexes = new WeakMap<readonly Formula[], TagIndex | undefined>();

function bestIndexOf(parts: readonly Formula[]): TagIndex | undefined {
  const branches = parts.map(conjunctsOf);
  const all = tagNamesOf(branches).map((name) => {
    const index: TagIndex = { name, byKey: new Map(), untagged: [] };
    parts.forEach((part, at) => {
      const keys = tagOf(branches[at]!, name);
      if (!keys) index.untagged.push(part);
      for (const key of new Set(keys)) addTo(index.byKey, key, part);
    });
    return index;
  });
  return all.sort((a, b) => b.byKey.size - a.byKey.size)[0];
}

/** The parts, without some whose tag rules the value out. */
export function partsOpenTo(value: JsonValue, parts: readonly Formula[]): readonly Formula[] {
  if (parts.length < FEWEST_INDEXED || !isObject(value)) return parts;
  if (!indexes.has(parts)) indexes.set(parts, bestIndexOf(parts));
  const index = indexes.get(parts);
  if (!index || !Object.hasOwn(value, index.name)) return parts;
  return (index.byKey.get(equalityKey(value[index.name]!)) ?? []).concat(index.untagged);
}

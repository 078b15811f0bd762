import { typeOf, type JsonType } from "../../json/index.js";
import { branchesOf } from "./branches.js";
import { memoOf, type Subschema } from "../graph/subschema.js";
import { declaredTypes, listedValues, sharedTypes } from "./types.js";

const DEEPEST = 200;

/** Caches a fact that is worked out through references. In a cycle or a very long chain, it is `unknown`. */
export function throughReferences<T>(unknown: T, compute: (node: Subschema) => T): (node: Subschema) => T {
  let depth = 0;
  return (node) => {
    const known = memoOf<T>(node, compute);
    if (known.has(node)) return known.get(node) as T;
    if (depth >= DEEPEST) return unknown;
    known.set(node, unknown);
    depth++;
    try {
      const fact = compute(node);
      known.set(node, fact);
      return fact;
    } finally {
      depth--;
    }
  };
}

/** Nothing stands for every type. */
export type Types = readonly JsonType[] | undefined;

export function bothTypes(a: Types, b: Types): Types {
  return a && b ? sharedTypes(a, b) : (a ?? b);
}

/** The names in `type`, and null if Ajv's `nullable` adds it. */
export function statedTypes({ schema }: Subschema): Types {
  const types = declaredTypes(schema);
  return types && schema.nullable === true && !types.includes("null") ? [...types, "null"] : types;
}

function unionTypes(node: Subschema, keyword: string): Types {
  if (node.schema[keyword] === undefined) return undefined;
  const types = new Set<JsonType>();
  for (const branch of branchesOf(node, keyword)) {
    const possible = possibleTypes(branch);
    if (!possible) return undefined;
    for (const type of possible) types.add(type);
  }
  return types.size > 0 ? [...types] : undefined;
}

const composedTypes = throughReferences<Types>(undefined, (node) => {
  let types = node.target && possibleTypes(node.target);
  if (node.refHidesSiblings) return types;
  const values = listedValues(node.schema);
  types = bothTypes(types, statedTypes(node) ?? (values && [...new Set(values.map(typeOf))]));
  for (const branch of branchesOf(node, "allOf")) types = bothTypes(types, possibleTypes(branch));
  return bothTypes(types, bothTypes(unionTypes(node, "anyOf"), unionTypes(node, "oneOf")));
});

/** The types that an instance can have at most, by `type`, `enum`, `const`, references and branches. */
export function possibleTypes(node: Subschema): Types {
  if (node.value === false) return [];
  const { type, allOf, anyOf, oneOf } = node.schema;
  const isPlain = type !== undefined && node.references.length === 0 && !allOf && !anyOf && !oneOf;
  return isPlain ? statedTypes(node) : composedTypes(node);
}

export function mayBe(node: Subschema, type: JsonType): boolean {
  return bothTypes(possibleTypes(node), [type])!.length > 0;
}

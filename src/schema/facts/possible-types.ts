// The type reasoner: which types and values a subschema can accept.
import type { JsonType, JsonValue } from "../../json/index.js";
import { memoOf, type Subschema } from "../graph/subschema.js";
import {
  allowedByAny,
  allowedByBoth,
  allowingType,
  allowingTypes,
  allowingValues,
  NOTHING,
  type Allowance,
} from "./allowance.js";
import { branchesOf, localTarget } from "./branches.js";
import { declaredTypes, sharedTypes } from "./types.js";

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

/** What `type`, `enum` and `const` of the subschema itself allow. */
export function ownAllowance(
  node: Subschema,
  { isCertain = false, types = statedTypes(node) } = {},
): Allowance | undefined {
  const { schema, dialect } = node;
  const listing = (values: readonly JsonValue[]): Allowance =>
    allowingValues(values, !isCertain || dialect.zeroFractionIsInteger);
  let allowance = types && (types.length === 1 ? allowingType(types[0]!) : allowingTypes(types));
  if (Array.isArray(schema.enum)) allowance = allowedByBoth(allowance, listing(schema.enum));
  // Ajv applies `const` in draft-04 too.
  const hasConst = schema.const !== undefined && (!isCertain || dialect.keywords.has("const"));
  return hasConst ? allowedByBoth(allowance, listing([schema.const!])) : allowance;
}

function reasoner(isCertain: boolean): (node: Subschema) => Allowance | undefined {
  const composed = throughReferences<Allowance | undefined>(undefined, (node) => {
    const target = isCertain ? localTarget(node) : node.target;
    let allowance = target && reason(target);
    if (node.refHidesSiblings) return allowance;
    allowance = allowedByBoth(allowance, ownAllowance(node, { isCertain }));
    for (const branch of branchesOf(node, "allOf")) allowance = allowedByBoth(allowance, reason(branch));
    for (const keyword of ["anyOf", "oneOf"]) {
      if (node.has(keyword)) allowance = allowedByBoth(allowance, allowedByAny(branchesOf(node, keyword), reason));
    }
    return allowance;
  });

  function reason(node: Subschema): Allowance | undefined {
    if (isCertain && !node.resource.hasStandardKeywords) return undefined;
    if (node.value === false) return NOTHING;
    const { schema } = node;
    // Most subschemas only name a type, which is quicker to read than to remember.
    const isComposed = node.references.length > 0 || schema.allOf || schema.anyOf || schema.oneOf || schema.enum;
    return isComposed ? composed(node) : ownAllowance(node, { isCertain });
  }

  return reason;
}

/** What a subschema allows at most, by `type`, `enum`, `const`, references and branches. `undefined` if it doesn't say. */
export const allowanceOf = reasoner(false);

/** As `allowanceOf`, but sure enough for a safe fix: it holds in every validator, whatever other files come to say. */
export const certainAllowanceOf = reasoner(true);

export const possibleTypes = (node: Subschema): Types => allowanceOf(node)?.types;

export function mayBe(node: Subschema, type: JsonType): boolean {
  return bothTypes(possibleTypes(node), [type])!.length > 0;
}

// A set of instances that is described by types and listed values, with its intersection and union.
import { equal, equalityKey, typeOf, type JsonType, type JsonValue } from "../../json/index.js";
import { coversType, fitsTypes, sharedTypes, TYPE_NAMES } from "./types.js";

type Values = readonly JsonValue[];

/** What a subschema allows at most: any instance of `unlistedTypes`, and the values in `lists`. */
export interface Allowance {
  /** The types of all that it allows, listed or not. */
  types: readonly JsonType[];
  unlistedTypes: readonly JsonType[];
  /** Lists are shared and never joined, so that many references to one long `enum` stay cheap. */
  lists: readonly Values[];
}

const NONE: readonly never[] = [];

export function allowingTypes(types: readonly JsonType[]): Allowance {
  return { types, unlistedTypes: types, lists: NONE };
}

export const NOTHING = allowingTypes(NONE);
const ONE_TYPE = new Map(TYPE_NAMES.map((type) => [type, allowingTypes([type])]));
export const allowingType = (type: JsonType): Allowance => ONE_TYPE.get(type)!;

function distinctTypes(types: readonly JsonType[]): JsonType[] {
  const distinct = new Set(types);
  if (distinct.has("number")) distinct.delete("integer");
  return [...distinct];
}

/** In draft-04, `1.0` equals a listed `1` but is no integer. Pass `false` to count it in. */
export function allowingValues(values: Values, zeroFractionIsInteger = true): Allowance {
  const types = values.map(typeOf).map((type) => (type === "integer" && !zeroFractionIsInteger ? "number" : type));
  return { types: distinctTypes(types), unlistedTypes: NONE, lists: values.length > 0 ? [values] : NONE };
}

export const allowedValues = ({ lists }: Allowance): Values => (lists.length === 1 ? lists[0]! : lists.flat());

export function allows({ unlistedTypes, lists }: Allowance, instance: JsonValue): boolean {
  return fitsTypes(instance, unlistedTypes) || lists.some((list) => list.some((value) => equal(value, instance)));
}

/** The listed values of `from` that `other` allows too. */
function listsWithin(from: Allowance, other: Allowance): readonly Values[] {
  if (from.lists.length === 0 || from.types.every((type) => coversType(other.unlistedTypes, type))) return from.lists;
  const keys = new Set(allowedValues(other).map(equalityKey));
  const isAllowed = (value: JsonValue): boolean =>
    fitsTypes(value, other.unlistedTypes) || (keys.size > 0 && keys.has(equalityKey(value)));
  const values = allowedValues(from).filter(isAllowed);
  return values.length > 0 ? [values] : NONE;
}

/** What both allow. `undefined` stands for every instance. */
export function allowedByBoth(a: Allowance | undefined, b: Allowance | undefined): Allowance | undefined {
  if (!a || !b || a === b) return a ?? b;
  const types = sharedTypes(a.types, b.types);
  if (a.lists.length + b.lists.length === 0) return allowingTypes(types);
  const unlistedTypes = sharedTypes(a.unlistedTypes, b.unlistedTypes);
  const lists = [...listsWithin(a, b), ...listsWithin(b, allowingTypes(a.unlistedTypes))];
  const isLeft = (type: JsonType): boolean =>
    sharedTypes(unlistedTypes, [type]).length > 0 ||
    lists.some((list) => list.some((value) => fitsTypes(value, [type])));
  return { types: types.filter(isLeft), unlistedTypes, lists };
}

/** Nested unions could gather lists without end. With this many more lists than branches, only the types are kept. */
const MOST_EXTRA_LISTS = 500;

/** What any of them allows. `undefined` stands for every instance, and is the answer for no branches too. */
export function allowedByAny<T>(
  branches: readonly T[],
  allowanceOfBranch: (branch: T) => Allowance | undefined,
): Allowance | undefined {
  const parts = new Set<Allowance>();
  for (const branch of branches) {
    const allowance = allowanceOfBranch(branch);
    if (!allowance) return undefined;
    parts.add(allowance);
  }
  const all = [...parts];
  if (all.length < 2) return all[0];
  const types = distinctTypes(all.flatMap((part) => part.types));
  const lists = [...new Set(all.flatMap((part) => part.lists))];
  if (lists.length > all.length + MOST_EXTRA_LISTS) return allowingTypes(types);
  return { types, unlistedTypes: distinctTypes(all.flatMap((part) => part.unlistedTypes)), lists };
}

import { canonicalNumber, compareNumbers, isNumber } from "./number.js";
import { isObject, type JsonValue } from "./value.js";

/** JSON Schema's equality: `1` equals `1.0` but not `true`, and the order of keys doesn't matter. */
export function equal(a: JsonValue | undefined, b: JsonValue | undefined): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") return false;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((item, at) => equal(item, b[at]));
  if (isNumber(a)) return isNumber(b) && compareNumbers(a, b) === 0;
  if (!isObject(a) || !isObject(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => Object.hasOwn(b, key) && equal(a[key], b[key]));
}

/** A string that two values share exactly when they are equal, for use in sets and maps. */
export function equalityKey(value: JsonValue): string {
  if (isNumber(value)) return canonicalNumber(value);
  if (Array.isArray(value)) return `[${value.map(equalityKey).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${equalityKey(value[key]!)}`);
  return `{${members.join()}}`;
}

const FEW_ITEMS = 8;

/** The ascending indexes of the items that equal an earlier one, in linear time. */
export function duplicateIndexes(items: readonly JsonValue[]): number[] {
  const duplicates: number[] = [];
  if (items.length <= FEW_ITEMS) {
    for (let at = 1; at < items.length; at++) {
      let earlier = 0;
      while (earlier < at && !equal(items[at], items[earlier])) earlier++;
      if (earlier < at) duplicates.push(at);
    }
    return duplicates;
  }
  const scalars = new Set<JsonValue>();
  const composites = new Set<JsonValue>();
  items.forEach((item, at) => {
    const isComposite = typeof item === "object" && item !== null;
    const seen = isComposite ? composites : scalars;
    const key = isComposite ? equalityKey(item) : item;
    if (seen.has(key)) duplicates.push(at);
    else seen.add(key);
  });
  return duplicates;
}

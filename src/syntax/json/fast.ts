import type { JsonValue } from "../../json/index.js";
import type { Outline } from "./outline.js";
import { BOM } from "./scan.js";

function countKeys(value: object): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item === "object" && item !== null) count += countKeys(item);
    return count;
  }
  for (const key in value) {
    const member = (value as Record<string, unknown>)[key];
    count += typeof member === "object" && member !== null ? 1 + countKeys(member) : 1;
  }
  return count;
}

/** The value by `JSON.parse`, or nothing if that fails or would hide something. */
export function parseFast({ text, isPlain, keyCount }: Outline): JsonValue | undefined {
  if (!isPlain) return undefined;
  let value: JsonValue;
  try {
    value = JSON.parse(text.startsWith(BOM) ? text.slice(1) : text) as JsonValue;
  } catch {
    return undefined;
  }
  // A repeated key is written twice and kept once.
  return typeof value !== "object" || value === null || countKeys(value) === keyCount ? value : undefined;
}

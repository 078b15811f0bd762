import { ExactNumber, setOwn, stepInto, type JsonObject, type JsonValue } from "../../json/index.js";
import type { Outline, Row } from "./outline.js";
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

/** Puts back the numbers that `JSON.parse` rounded. Bounds of 64-bit integers are common in generated schemas. */
function restoreNumbers(outline: Outline, root: JsonValue): JsonValue {
  const pending = outline.exactNumbers.toReversed();
  const holdsNext = (row: Row): boolean => pending.length > 0 && outline.start(pending.at(-1)!) < outline.end(row);

  function restore(row: Row, value: JsonValue): JsonValue {
    if (row === pending.at(-1))
      return new ExactNumber(outline.text.slice(outline.start(row), outline.end(pending.pop()!)));
    outline.members(row).forEach((member, at) => {
      if (!holdsNext(member)) return;
      if (Array.isArray(value)) value[at] = restore(member, value[at]!);
      else setOwn(value as JsonObject, outline.name(member), restore(member, stepInto(value, outline.name(member))!));
    });
    return value;
  }
  return holdsNext(0) ? restore(0, root) : root;
}

/** The value by `JSON.parse`, or nothing if that fails or would hide something. */
export function parseFast(outline: Outline): JsonValue | undefined {
  const { text, isPlain, keyCount } = outline;
  if (!isPlain) return undefined;
  let value: JsonValue;
  try {
    value = JSON.parse(text.startsWith(BOM) ? text.slice(1) : text) as JsonValue;
  } catch {
    return undefined;
  }
  // A repeated key is written twice and kept once.
  if (typeof value === "object" && value !== null && countKeys(value) !== keyCount) return undefined;
  return restoreNumbers(outline, value);
}

import type { JsonObject, JsonValue } from "./value.js";

/**
 * Stands for a value that only the file's own program can work out, as `!Ref Bucket` does in YAML. To all but
 * validation it is the object `{ "!Ref": "Bucket" }`.
 */
export class UnknownValue implements JsonObject {
  [tag: string]: JsonValue;

  constructor(tag: string, written: JsonValue) {
    this[tag] = written;
  }
}

export function holdsUnknown(value: JsonValue): boolean {
  if (value instanceof UnknownValue) return true;
  return typeof value === "object" && value !== null && Object.values(value).some(holdsUnknown);
}

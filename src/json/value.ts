import { ExactNumber, isInteger, toDouble, type JsonNumber } from "./number.js";

export type JsonValue = null | boolean | string | JsonNumber | JsonValue[] | JsonObject;

/** Has an ordinary prototype: read a name that a user chose with `own`, and write it with `setOwn`. */
export interface JsonObject {
  [key: string]: JsonValue;
}

export type JsonType = "null" | "boolean" | "string" | "integer" | "number" | "array" | "object";

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
}

/** The narrowest type: `1.0` is an integer. */
export function typeOf(value: JsonValue): JsonType {
  if (value === null) return "null";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value === "number" || value instanceof ExactNumber) return isInteger(value) ? "integer" : "number";
  return Array.isArray(value) ? "array" : "object";
}

export function own(object: JsonObject, key: string): JsonValue | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

export function setOwn(object: JsonObject, key: string, value: JsonValue): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A copy as `JSON.parse` would have read it, for code that knows no `ExactNumber`. */
export function withDoubles(value: JsonValue): JsonValue {
  if (value instanceof ExactNumber) return toDouble(value);
  if (Array.isArray(value)) return value.map(withDoubles);
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withDoubles(member)]));
}

/** JSON on one line, with exact numbers and a space after each comma and colon. */
export function stringify(value: JsonValue): string {
  if (value instanceof ExactNumber) return value.text;
  if (Array.isArray(value)) return `[${value.map(stringify).join(", ")}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${stringify(member)}`);
  return `{${members.join(", ")}}`;
}

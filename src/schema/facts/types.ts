import { typeOf, type JsonObject, type JsonType, type JsonValue } from "../../json/index.js";

export const TYPE_NAMES: readonly JsonType[] = ["null", "boolean", "string", "integer", "number", "array", "object"];

export function isTypeName(value: unknown): value is JsonType {
  return TYPE_NAMES.includes(value as JsonType);
}

/** The names in `type`. Nothing if it is absent or holds anything else, such as draft-03's `any` or a schema. */
export function declaredTypes({ type }: JsonObject): readonly JsonType[] | undefined {
  if (isTypeName(type)) return [type];
  return Array.isArray(type) && type.length > 0 && type.every(isTypeName) ? type : undefined;
}

/** The values of `const`, else of `enum`. Whether the dialect has `const` is the caller's concern. */
export function listedValues(schema: JsonObject): readonly JsonValue[] | undefined {
  if (schema.const !== undefined) return [schema.const];
  return Array.isArray(schema.enum) ? schema.enum : undefined;
}

/** Whether every instance of `type` is of one of `types`. */
export function coversType(types: readonly JsonType[], type: JsonType): boolean {
  return types.includes(type) || (type === "integer" && types.includes("number"));
}

export function fitsTypes(value: JsonValue, types: readonly JsonType[]): boolean {
  return coversType(types, typeOf(value));
}

/** The types of the instances that fit both lists. */
export function sharedTypes(a: readonly JsonType[], b: readonly JsonType[]): JsonType[] {
  if (a.length === 1 && b.length === 1) {
    if (a[0] === b[0]) return [a[0]!];
    return coversType(a, "integer") && coversType(b, "integer") ? ["integer"] : [];
  }
  return [...new Set([...a.filter((type) => coversType(b, type)), ...b.filter((type) => coversType(a, type))])];
}

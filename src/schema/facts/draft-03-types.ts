import { isObject, type JsonType, type JsonValue } from "../../json/index.js";
import { declaredTypes, isTypeName } from "./types.js";

/** The types that an entry of draft-03's `type` or `disallow` can match at most, if it says. */
export function typesOfEntry(entry: JsonValue): readonly JsonType[] | undefined {
  if (isTypeName(entry)) return [entry];
  return isObject(entry) && entry.$ref === undefined ? declaredTypes(entry) : undefined;
}

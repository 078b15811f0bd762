import { equal, type JsonValue } from "../../src/rule/kit.js";
import { isEmptyObject, isEmptySchema } from "./drop-keyword.js";

/** `.*` and its spellings, such as the `^(.*)$` that generators write. With both anchors it refuses only a line break. */
const ANY_TEXT = /^\^?(?:\.\*\??|\((?:\?:)?\.\*\??\))\$?$|^\^?$/;

const FALSE_BY_DEFAULT = ["uniqueItems", "required", "exclusiveMinimum", "exclusiveMaximum"];
const ZERO_BY_DEFAULT = ["minItems", "minLength", "minProperties", "minContains"];
const MAPS = ["properties", "patternProperties", "dependencies", "dependentRequired", "dependentSchemas"];
const FOR_MEMBERS = /^(?:items|propertyNames|(?:additional|unevaluated)(?:Items|Properties))$/;

/** Whether a keyword with this value shows no wish to refuse anything, as `required: []` and `minLength: 0` don't. */
export function asksNothing(keyword: string, value: JsonValue | undefined): boolean {
  if (value === false) return FALSE_BY_DEFAULT.includes(keyword);
  if (equal(value, [])) return keyword === "required" || keyword === "items";
  if (ZERO_BY_DEFAULT.includes(keyword)) return value === 0;
  if (keyword === "pattern") return typeof value === "string" && ANY_TEXT.test(value);
  return MAPS.includes(keyword) ? isEmptyObject(value) : FOR_MEMBERS.test(keyword) && isEmptySchema(value);
}

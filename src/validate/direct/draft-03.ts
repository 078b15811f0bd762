import type { JsonObject, JsonValue } from "../../json/index.js";
import { fitsTypes, isTypeName } from "../../schema/index.js";
import type { Compiler } from "./check.js";
import { allOf } from "./logic.js";
import { properties } from "./objects.js";
import { eitherDoubt, isFailure, refusal, type Doubt } from "./outcome.js";

/** `type` and `disallow` list names and schemas. */
const union: Compiler<JsonValue> = (schema, keyword) => {
  const value = schema.node.schema[keyword]!;
  const members = (Array.isArray(value) ? value : [value]).map((member, at) =>
    typeof member === "string" ? member : schema.child(keyword, at),
  );
  const [onMatch, otherwise] = keyword === "type" ? [true, false] : [false, true];
  return (instance, run) => {
    let open: Doubt | undefined;
    let passes = otherwise;
    for (const member of members) {
      if (typeof member !== "string") {
        const outcome = member.apply(instance, run, undefined);
        if (!outcome) passes = onMatch;
        else if (!isFailure(outcome)) open = eitherDoubt(open, outcome);
      } else if (isTypeName(member) ? fitsTypes(instance, [member]) : member === "any" || keyword === "type") {
        // The draft lets a type that it doesn't list accept anything.
        passes = onMatch;
      }
    }
    if (passes === otherwise && open) return open;
    return passes ? undefined : refusal(schema.node, keyword, instance);
  };
};

const extension: Compiler<JsonValue> = (schema, keyword, kind) => {
  if (Array.isArray(schema.node.schema.extends)) return allOf(schema, keyword, kind);
  const base = schema.child(keyword);
  return (instance, run, evaluated) => base.apply(instance, run, evaluated);
};

/** Each property says for itself whether it is required. */
const requiringProperties: Compiler<JsonObject> = (schema, keyword, kind) => {
  const children = schema.node.childrenOf(keyword);
  const checkValues = properties(schema, keyword, kind)!;
  return (instance, run, evaluated) => {
    for (const child of children) {
      const isRequired = (child.target ?? child).schema.required === true;
      if (isRequired && !Object.hasOwn(instance, child.key!)) return refusal(child, "required", instance);
    }
    return checkValues(instance, run, evaluated);
  };
};

export const DRAFT_03_KEYWORDS: Readonly<Record<string, Compiler | undefined>> = {
  type: union,
  disallow: union,
  extends: extension,
  properties: requiringProperties,
  required: undefined,
};

import { isObject, type JsonObject, type JsonValue } from "../../json/index.js";
import { fitsTypes, isTypeName } from "../../schema/index.js";
import { allOf } from "./logic.js";
import { OBJECT_CHECKS } from "./objects.js";
import { applyChild, doubt, eitherDoubt, isFailure, refusal, type Check, type Doubt } from "./outcome.js";

/** `type` and `disallow` list names and schemas. */
const union: Check<JsonValue> = (node, instance, keyword, evaluator) => {
  const value = node.schema[keyword]!;
  const [onMatch, otherwise] = keyword === "type" ? [true, false] : [false, true];
  let open: Doubt | undefined;
  let passes = otherwise;
  for (const [at, member] of (Array.isArray(value) ? value : [value]).entries()) {
    if (typeof member !== "string") {
      const outcome = applyChild(evaluator, instance, node, keyword, at);
      if (!outcome) passes = onMatch;
      else if (!isFailure(outcome)) open = eitherDoubt(open, outcome);
    } else if (isTypeName(member) ? fitsTypes(instance, [member]) : member === "any" || keyword === "type") {
      // The draft lets a type that it doesn't list accept anything.
      passes = onMatch;
    }
  }
  if (passes === otherwise && open) return open;
  return passes ? undefined : refusal(node, keyword, instance);
};

const extension: Check<JsonValue> = (node, instance, keyword, evaluator) =>
  Array.isArray(node.schema.extends)
    ? allOf(node, instance, keyword, evaluator)
    : applyChild(evaluator, instance, node, keyword);

/** Each property says for itself whether it is required. */
const properties: Check<JsonObject> = (node, instance, keyword, evaluator) => {
  if (!isObject(node.schema.properties)) return doubt(node, keyword);
  for (const child of node.childrenOf(keyword)) {
    const isRequired = (child.target ?? child).schema.required === true;
    if (isRequired && !Object.hasOwn(instance, child.key!)) return refusal(child, "required", instance);
  }
  return (OBJECT_CHECKS.properties as Check<JsonObject>)(node, instance, keyword, evaluator);
};

export const DRAFT_03_CHECKS: Readonly<Record<string, Check | undefined>> = {
  type: union,
  disallow: union,
  extends: extension,
  properties,
  required: undefined,
};

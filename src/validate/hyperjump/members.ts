import { Validation } from "@hyperjump/json-schema/experimental";
import type { JsonValue, Step } from "../../json/index.js";
import type { Subschema } from "../../schema/index.js";
import { asInstanceNode, asJsonNode } from "./instance.js";
import { callback, type CompiledKeyword } from "./keywords.js";

/** A subschema, and the properties or items of an instance that it applies to. */
export interface Group {
  /** Nothing if the keyword is malformed. */
  node: Subschema | undefined;
  address: string;
  stepsIn(instance: JsonValue): Iterable<Step>;
}

/**
 * A keyword that applies to any number of properties or items. Hyperjump is many times slower than the direct check,
 * so it only gets those that there is something to say about.
 */
export function eachMember(keyword: string, groups: readonly Group[]): CompiledKeyword {
  return callback(keyword, (instance, context) => {
    const holder = asInstanceNode(instance);
    if (holder.type === "unknown") return true;
    const { shortcuts } = context.ast;
    let valid = true;
    for (const group of groups) {
      for (const step of group.stepsIn(holder.value)) {
        if (typeof step === "number") context.evaluatedItems?.add(step);
        else context.evaluatedProperties?.add(step);
        if (!valid && shortcuts.hasEnough()) continue;
        if (group.node && shortcuts.maySkip(group.node, holder.valueAt(step))) continue;
        if (!Validation.interpret(group.address, asJsonNode(holder.member(step)), context)) valid = false;
      }
    }
    return valid;
  });
}

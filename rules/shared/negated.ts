import type { Fault, Subschema } from "../../src/rule/kit.js";
import { isWithin } from "./clash-words.js";

/** Whether it stands below a `not`, where ruling out too much does no harm. */
export function isNegated(node: Subschema): boolean {
  for (let inner: Subschema | undefined = node; inner && !inner.isDefinition; inner = inner.parent) {
    if (inner.keyword === "not") return true;
  }
  return false;
}

/** Whether a branch or a test only provides for "any other value" where there is none, which does no harm. */
export function isGuard({ keywords }: Fault, node: Subschema): boolean {
  return keywords.some((place) => place.keyword === "not" && isWithin(place.node, node) && !place.node.child("not")?.has("required"));
}

import { inPlaceAncestors, type Fault, type Subschema } from "../../src/rule/kit.js";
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
  const denials = keywords.flatMap(({ node: holder, keyword }) => [
    ...(keyword === "not" ? holder.childrenOf("not") : []),
    ...[holder, ...inPlaceAncestors(holder)].filter((outer) => outer.keyword === "not"),
  ]);
  return denials.some((denied) => isWithin(denied, node) && !denied.has("required"));
}

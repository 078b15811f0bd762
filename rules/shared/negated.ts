import type { Subschema } from "../../src/rule/kit.js";

/** Whether it stands below a `not`, where ruling out too much does no harm. */
export function isNegated(node: Subschema): boolean {
  for (let inner: Subschema | undefined = node; inner && !inner.isDefinition; inner = inner.parent) {
    if (inner.keyword === "not") return true;
  }
  return false;
}

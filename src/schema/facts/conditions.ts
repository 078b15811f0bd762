import type { Subschema } from "../graph/subschema.js";

/** Whether the subschema is part of a test, where failing is an answer and no fault. */
export function isInTest(node: Subschema): boolean {
  for (let inner: Subschema | undefined = node; inner && !inner.isDefinition; inner = inner.parent) {
    if (inner.keyword === "if" || inner.keyword === "not") return true;
  }
  return false;
}

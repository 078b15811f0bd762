import { ANY_KEYWORD } from "./dialects.js";
import type { Subschema } from "./subschema.js";

/** The enclosing subschemas that apply to the same instance, the nearest first. */
export function inPlaceAncestors(node: Subschema): Subschema[] {
  const ancestors: Subschema[] = [];
  for (let inner = node; inner.inPlace && inner.parent; inner = inner.parent) ancestors.push(inner.parent);
  return ancestors;
}

/** The subschema and all below it that apply to the same instance. References are not followed. */
export function inPlaceFamily(node: Subschema): Subschema[] {
  const family = [node];
  for (const member of family) for (const child of member.children) if (child.inPlace) family.push(child);
  return family;
}

/** Past this many places that lead to a subschema, assume the worst. */
const SEARCH_LIMIT = 2000;

/**
 * Whether an `unevaluated*` keyword may see which properties or items the subschema evaluates: its own, one above it in
 * place or behind a reference, or one in a file that we can't see.
 */
export function annotationsAreObserved(
  node: Subschema,
  observers: readonly string[] = ["unevaluatedProperties", "unevaluatedItems"],
): boolean {
  const reached = new Set([node]);
  for (const place of reached) {
    if (place.dialect.rank >= 19 && (place.isPublic || observers.some((name) => place.has(name)))) return true;
    if (reached.size > SEARCH_LIMIT) return true;
    if (place.inPlace && place.parent && place.keyword !== "not") reached.add(place.parent);
    for (const { from } of place.referrers) reached.add(from);
  }
  return false;
}

/** Whether Ajv needs the subschema's `type`: for `nullable`, or in strict mode for a keyword beside or below it. */
export function ajvNeedsType(node: Subschema): boolean {
  if (node.has("nullable")) return true;
  const pending = [node];
  for (const member of pending) {
    if (member !== node && member.has("type")) continue;
    for (const name in member.schema) {
      const keyword = ANY_KEYWORD.get(name);
      if ((keyword?.appliesTo && keyword.role !== "annotation") || name.startsWith("format")) return true;
    }
    for (const child of member.children) if (child.inPlace) pending.push(child);
  }
  return false;
}

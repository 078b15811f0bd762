import { ANY_KEYWORD } from "../dialect/dialects.js";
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

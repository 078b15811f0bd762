// What the rules for `nullable` share.
import { checkDirectly, type Subschema, type Violation } from "../../src/rule/kit.js";

/** Why null fails a subschema. Nothing if it passes, or if that can't be told. */
export function refusalOfNull(node: Subschema): Violation | undefined {
  const verdict = checkDirectly(node, null);
  return verdict.kind === "invalid" ? verdict.violation : undefined;
}

export const enumLacksNull = ({ schema }: Subschema): boolean =>
  Array.isArray(schema.enum) && !schema.enum.includes(null);

const MOST_PLACES = 64;

/** The subschema, and the nearest of those that apply it to their own instance, in place or by a reference. */
export function appliersOf(node: Subschema): Subschema[] {
  const reached = new Set([node]);
  for (const place of reached) {
    if (place.inPlace && place.parent) reached.add(place.parent);
    if (reached.size < MOST_PLACES) for (const { from } of place.referrers.slice(0, MOST_PLACES)) reached.add(from);
  }
  return [...reached];
}

/** Whether its author, or that of a subschema which applies it, wrote that null may stand here. */
export function isMeantToBeNullable(node: Subschema): boolean {
  return appliersOf(node).some(({ schema }) => schema.nullable === true || schema["x-nullable"] === true);
}

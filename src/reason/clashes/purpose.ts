// Ways to say "never" on purpose.
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import type { Subschema } from "../../schema/index.js";
import { decidingKeywords, partsOf, type Parts } from "./parts.js";

/** As in `$^`, `a^`, `(?!)` and `[^\s\S]`. */
const NEVER_MATCHES = /^(?:.?\^|\$.|\^?(?:\(\?!(?:\.\*)?\)|\[\]|\[\^\\[sdwSDW]\\[sdwSDW]\])\$?)$/;

export const isMeantNeverToMatch = (pattern: unknown): boolean =>
  typeof pattern === "string" && pattern !== "^" && NEVER_MATCHES.test(pattern);

const asksNothing = (node: Subschema): boolean =>
  partsOf(node).every(
    (part) =>
      part.value !== false && decidingKeywords(part).length === 0 && (part.target || part.references.length === 0),
  );

function forbids(part: Subschema): boolean {
  if (!(traitsOf(part) & (HAS.false | HAS.not | HAS.pattern))) return false;
  const { value, schema } = part;
  if (value === false || isMeantNeverToMatch(schema.pattern)) return true;
  const denied = schema.not === undefined ? undefined : part.child("not");
  return denied !== undefined && asksNothing(denied);
}

/** Whether one of the parts is `false`, `not: {}` or the like. */
export const isForbidden = (parts: Parts): boolean => parts.some(forbids);

/** Whether a part leaves only null or something empty, which is how some schemas switch a property off. */
export function isSwitchedOff(parts: Parts): boolean {
  return parts.some(({ schema: { type, const: constant, enum: values, maxItems, maxProperties, maxLength } }) => {
    const isNull =
      type === "null" || constant === null || (Array.isArray(values) && values.every((one) => one === null));
    return isNull || maxItems === 0 || maxProperties === 0 || maxLength === 0;
  });
}

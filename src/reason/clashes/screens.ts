// Tests on the kinds of keyword alone, which pass over most subschemas before any list of parts is made.
import { mayMatchNothing } from "../../regex/lengths.js";
import { HAS, traitsOf, traitsOfAll } from "../../schema/facts/traits.js";
import type { Subschema } from "../../schema/index.js";
import { inForceAt, partsAtUses, traitsAroundBranches } from "./context.js";
import { BRINGS_PARTS, CHOICE, DESCRIBES_MEMBERS, hasOwnSay, OWN_SAY, partsOf, shareType } from "./parts.js";

const LIMITS_NAMES = HAS.additionalProperties | HAS.patternProperties | HAS.propertyNames | HAS.maxProperties;
const RANGE = HAS.lowerBound | HAS.upperBound;

/** Whether `minItems` may ask for more than there can be. One item that is not forbidden can always be had. */
function mayLackItems(node: Subschema, traits: number): boolean {
  if (traits & HAS.maxItems) return true;
  const items = traits & HAS.items ? node.child("items") : undefined;
  if (traits & HAS.uniqueItems && node.schema.minItems !== 1) return true;
  return items ? (traitsOf(items) & (HAS.false | HAS.not)) !== 0 : (traits & HAS.items) !== 0;
}

/** Whether the keywords beside a choice may rule out every branch. Most often they only name types, which the first has. */
function mayLackBranch(node: Subschema, traits: number): boolean {
  const choice = traits & CHOICE;
  if (traits === HAS.anyOf || traits === HAS.oneOf) return false;
  const first = choice === CHOICE ? undefined : node.child(choice === HAS.anyOf ? "anyOf" : "oneOf", 0);
  if (!first || traits & ~(choice | HAS.type)) return true;
  const parts = partsOf(first);
  return (traitsOfAll(parts) & (CHOICE | HAS.not | HAS.values | HAS.false)) !== 0 || !shareType([node, ...parts]);
}

/** Most subschemas have too few keywords for a clash that no more specific rule reports. */
export function mayClashAlone(node: Subschema): boolean {
  const traits = traitsOf(node);
  if (traits & (HAS.not | HAS.contains | HAS.propertyNames) || node.keyword === "propertyNames") return true;
  if (traits === HAS.$ref) return false;
  if (traits & BRINGS_PARTS && (traits & (HAS.allOf | OWN_SAY)) !== 0 && partsOf(node).filter(hasOwnSay).length > 1) {
    return true;
  }
  if (traits & CHOICE && mayLackBranch(node, traits & OWN_SAY)) return true;
  if (traits & HAS.multipleOf && (traits & RANGE) === RANGE) return true;
  if (traits & HAS.minProperties && traits & (LIMITS_NAMES | HAS.dependencies)) return true;
  if (traits & HAS.patternProperties && traits & (HAS.properties | HAS.required)) return true;
  if (traits & HAS.required && traits & HAS.dependencies) return true;
  if (traits & HAS.minItems && mayLackItems(node, traits)) return true;
  const pattern = traits & HAS.pattern ? node.schema.pattern : undefined;
  return typeof pattern === "string" && ((traits & HAS.length) !== 0 || mayMatchNothing(pattern));
}

/** Whether a subschema declares properties, and `propertyNames` may apply to the same instance. */
export function mayJudgeNames(node: Subschema): boolean {
  const traits = traitsOf(node);
  if (!(traits & HAS.properties)) return false;
  return ((node.inPlace || traits & BRINGS_PARTS ? traitsOfAll(inForceAt(node)) : traits) & HAS.propertyNames) !== 0;
}

/** Whether anything around a choice, here or where it is used, could rule a branch out. */
export const mayKillBranches = (holder: Subschema): boolean =>
  traitsAroundBranches(holder) !== 0 || partsAtUses(holder).length > 0;

/** Whether a branch and what holds around it both describe properties or items. */
export function mayClashInMembers(branch: Subschema): boolean {
  if (!(traitsOf(branch) & (BRINGS_PARTS | DESCRIBES_MEMBERS))) return false;
  return (traitsOfAll(inForceAt(branch.parent!)) & DESCRIBES_MEMBERS) !== 0;
}

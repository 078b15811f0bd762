// The smallest places that nothing passes, and the keywords that clash there.
import { equal, type Path } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import type { Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOfAll } from "../../schema/facts/traits.js";
import { coversType, listedValues } from "../../schema/facts/types.js";
import { inPlaceAncestors, subjectOfKey, type Subschema } from "../../schema/index.js";
import type { KeywordPlace } from "../answer.js";
import { that } from "../constraint.js";
import { contextOf, partsAtUses } from "./context.js";
import { addsOnlyItsTypes } from "./glance.js";
import type { Inquiry } from "./inquiry.js";
import { clashBetween, memberClashes } from "./members.js";
import {
  appliedAt,
  CHOICE,
  decidingKeywords,
  decidingTraits,
  DESCRIBES_MEMBERS,
  intendedTypes,
  hasOwnSay,
  joined,
  NO_PARTS,
  partsOf,
  patternEntriesFor,
  OWN_SAY,
  requiredNames,
  shareType,
  type Parts,
} from "./parts.js";
import { isForbidden } from "./purpose.js";

/** Nothing passes a subschema, or one of the properties or items that it describes. */
export interface Fault {
  /** The way into the instance, which is empty for the subschema itself. `Infinity` stands for any item. */
  path: Path;
  /** The subschemas that apply there. */
  applied: Parts;
  /** The types of which nothing passes, if others do. */
  types: Types;
  keywords: readonly KeywordPlace[];
}

const MOST_SIDES = 48;
const MOST_SUSPECTS = 64;

const isClosing = ({ keyword }: Subschema): boolean => keyword !== "properties" && keyword !== "patternProperties";

/** Whether the proof passes through something that is forbidden on purpose, or that nothing passes even by itself. */
function hasSmallerCause(keywords: readonly KeywordPlace[], parts: Parts, inquiry: Inquiry): boolean {
  const demanded = [...requiredNames(parts), 0].slice(0, MOST_SUSPECTS);
  const members = demanded.flatMap((step) => parts.flatMap((part) => appliedAt(part, step)));
  const suspects = new Set(keywords.flatMap(({ node }) => [node, ...inPlaceAncestors(node)]));
  const isUsed = (member: Subschema): boolean => partsOf(member).some((part) => suspects.has(part));
  const outers = new Set(parts.flatMap((part) => [part, ...inPlaceAncestors(part)]));
  return [...members.filter(isUsed), ...suspects].slice(0, MOST_SUSPECTS).some((node) => {
    if (outers.has(node) || node.keyword === "not") return false;
    // A closed object or tuple is no fault, but a demand for what it shuts out is.
    if (isForbidden(partsOf(node))) return !isClosing(node) || node.inPlace;
    return inquiry.provenClashOf(partsOf(node)) !== undefined;
  });
}

/** Whether one side lets nothing pass by itself, or nothing of the types in question though it was written for them. */
function isEmptyAlone(side: Parts, types: Types, inquiry: Inquiry): boolean {
  const own = intendedTypes(side);
  const isMeant = own && types?.length && types.every((type) => coversType(own, type));
  return inquiry.provenClashOf(side, isMeant ? types : own) !== undefined;
}

/** The clash of some parts with the others, unless one of the others has it alone. */
function wholeFault(own: Parts, others: readonly Parts[], types: Types, inquiry: Inquiry): Fault | undefined {
  const parts = joined(own, ...others);
  const keywords = inquiry.clashOf(parts, types);
  if (!keywords || isForbidden(parts) || hasSmallerCause(keywords, parts, inquiry)) return undefined;
  if (others.some((side) => isEmptyAlone(side, types, inquiry))) return undefined;
  return { path: [], applied: own.slice(0, 1), types: inquiry.provenClashOf(parts) ? undefined : types, keywords };
}

/** Each type that the subschema has keywords for gets a question of its own, so that null doesn't hide a clash. */
function typesToAsk(node: Subschema): Types[] {
  const parts = partsOf(node);
  const types = node.keyword === "propertyNames" ? (["string"] as const) : intendedTypes(parts);
  if (!types || types.length < 2 || parts.some((part) => part.has("enum") || part.has("const"))) return [types];
  const subjects = parts.flatMap((part) =>
    decidingKeywords(part).flatMap((key) => subjectOfKey(key, part.dialect) ?? []),
  );
  // A subschema that narrows a union leaves some of its types behind on purpose.
  const isNarrowing = parts.some((part) => part.has("not") || part.has("anyOf") || part.has("oneOf"));
  const judged = isNarrowing ? [] : types.filter((type) => coversType(subjects, type));
  return judged.length > 0 ? judged.map((type) => [type]) : [types];
}

/** The clashes between a declared property and the `patternProperties` beside it. */
function patternFaults(node: Subschema, inquiry: Inquiry): Fault[] {
  if (!node.has("patternProperties")) return [];
  return node.childrenOf("properties").flatMap((declared) => {
    const entries = inquiry.affords() ? patternEntriesFor(node, String(declared.key)) : undefined;
    return entries?.length ? clashBetween([entries, [declared]], [String(declared.key)], inquiry) : [];
  });
}

/** Whether the parts only describe properties and items and ask for none, so that an empty object or array passes. */
function takeEmptyInstance(parts: Parts): boolean {
  return !(traitsOfAll(parts) & OWN_SAY & ~(HAS.type | DESCRIBES_MEMBERS)) && shareType(parts);
}

/** The faults that a subschema has wherever it is used: among its keywords, its target and its `allOf`. */
export function ownFaults(node: Subschema, inquiry: Inquiry): Fault[] {
  if (node.refHidesSiblings) return [];
  const heads = [...(node.target ? [node.target] : []), ...branchesOf(node, "allOf", 10 * MOST_SIDES)];
  const brought = heads
    .map(partsOf)
    .filter((side) => side.some(hasOwnSay))
    .slice(0, MOST_SIDES);
  const inMembers = [...memberClashes([...brought, [node]], inquiry), ...patternFaults(node, inquiry)];
  if (inMembers.length > 0) return inMembers;
  if (node.keyword !== "propertyNames" && takeEmptyInstance(partsOf(node))) return [];
  const isWrapper = brought.length === 1 && addsOnlyItsTypes([node], brought[0]![0]!);
  for (const types of isWrapper && node.keyword !== "propertyNames" ? [] : typesToAsk(node)) {
    const fault = wholeFault([node], brought, types, inquiry);
    if (fault) return [fault];
  }
  return [];
}

function wholeFaultIn(context: Parts, node: Subschema, inquiry: Inquiry): Fault | undefined {
  const own = partsOf(node);
  if (context.length === 0) return undefined;
  const others = context.filter((part) => part !== node.parent || !isBareHolder(part, node));
  if (addsOnlyItsTypes(others, node)) return undefined;
  const all = joined(own, context);
  if (takeEmptyInstance(all)) return undefined;
  const types = intendedTypes(all);
  // Types alone clash with a branch only if they leave it none.
  const isPlain = !(traitsOfAll(own) & (CHOICE | HAS.not | HAS.values));
  if (isPlain && types?.length && others.every((part) => namesOnlyTypes(part, node))) return undefined;
  const fault = wholeFault(own, [context], types, inquiry);
  return fault && !isEmptyAlone(own, types, inquiry) ? fault : undefined;
}

/** Whether the parent of a branch or a condition says nothing else. */
function isBareHolder(parent: Subschema, { keyword }: Subschema): boolean {
  return decidingTraits(parent) === (keyword === "anyOf" || keyword === "oneOf" ? HAS[keyword] : HAS.condition);
}

function namesOnlyTypes(part: Subschema, branch: Subschema): boolean {
  const others = decidingTraits(part) & ~(HAS.type | HAS.condition);
  return others === 0 || (part === branch.parent && others === HAS[branch.keyword as "anyOf"]);
}

/** Nothing that reaches the subschema passes it, though something would pass it elsewhere. */
export function faultInContext(node: Subschema, inquiry: Inquiry): Fault | undefined {
  return wholeFaultIn(contextOf(node), node, inquiry);
}

/** The same for a subschema of a definition, if it is so at each use of that. */
export function faultAtEveryUse(node: Subschema, inquiry: Inquiry): Fault | undefined {
  const uses = node.isEntryPoint ? [] : partsAtUses(node.parent!);
  let first: Fault | undefined;
  for (const use of uses) {
    const fault = wholeFaultIn(joined(contextOf(node), use), node, inquiry);
    if (!fault) return undefined;
    first ??= fault;
  }
  return first;
}

/** The properties and items that the subschema describes in a way that its context rules out. */
export function memberFaultsInContext(node: Subschema, inquiry: Inquiry, context = contextOf(node)): Fault[] {
  return context === NO_PARTS ? [] : memberClashes([context, partsOf(node)], inquiry);
}

/** The earlier `if` of an else-if chain that takes every instance that this one would. */
export function shadowingCondition(condition: Subschema, inquiry: Inquiry): Subschema | undefined {
  const names = (node: Subschema): string[] => [...requiredNames(partsOf(node))];
  const tested = (node: Subschema): Parts => partsOf(node).flatMap((part) => part.childrenOf("properties"));
  for (
    let inner = condition.parent!;
    inner.inPlace && !inner.isEntryPoint && inquiry.affords();
    inner = inner.parent!
  ) {
    const earlier = inner.keyword === "else" ? inner.parent!.child("if") : undefined;
    if (!earlier || !names(earlier).every((name) => names(condition).includes(name))) continue;
    // Nearly all chains test one property for different constants.
    const differs = tested(earlier).some(({ key, schema }) => {
      const rival = tested(condition).find((test) => test.key === key)?.schema;
      const [taken, [value] = []] = [listedValues(schema), rival && listedValues(rival)];
      return !rival || (value !== undefined && taken?.some((one) => equal(one, value)) === false);
    });
    if (!differs && inquiry.proofAgainst([condition, that.fails(earlier)]) && !inquiry.proofAgainst([condition]))
      return earlier;
  }
  return undefined;
}

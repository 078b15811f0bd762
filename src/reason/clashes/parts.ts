// A part is a subschema taken for its own keywords. What holds for an instance is a list of parts.
import { isObject } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { bothTypes, possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { declaredTypes } from "../../schema/facts/types.js";
import { decidesVerdicts, memoized, subjectOfKey, type Subschema } from "../../schema/index.js";
import { that, type Constraint } from "../constraint.js";

export type Parts = readonly Subschema[];

/** More are left out. That only loosens a question, so a clash that is found still holds. */
const MOST_PARTS = 48;
const MOST_PATTERNS = 32;

export const NO_PARTS: Parts = [];
export const CHOICES = ["anyOf", "oneOf"] as const;

/** The first two bring parts of their own. `then` and `else` are examined where they stand. The rest depend on the way here. */
const LEFT_OUT = new Set([
  "$ref",
  "allOf",
  "if",
  "then",
  "else",
  "unevaluatedItems",
  "unevaluatedProperties",
  "$dynamicRef",
  "$recursiveRef",
]);

export const BRINGS_PARTS = HAS.$ref | HAS.allOf;
export const CHOICE = HAS.anyOf | HAS.oneOf;
export const OWN_SAY = ~(BRINGS_PARTS | HAS.condition | HAS.dynamic);
export const DESCRIBES_MEMBERS = HAS.properties | HAS.patternProperties | HAS.additionalProperties | HAS.items;

export const isOwnKeyword = (keyword: string): boolean => !LEFT_OUT.has(keyword);

/** Those of its keywords that decide verdicts by the specification, apart from `$ref` and `allOf`. */
export function decidingKeywords({ keys, dialect, refHidesSiblings }: Subschema): string[] {
  return refHidesSiblings
    ? []
    : keys.filter((key) => key !== "allOf" && key !== "$ref" && decidesVerdicts(dialect.keywords.get(key)));
}

/** The kinds of its keywords that may decide verdicts, apart from `$ref` and `allOf`. */
export function decidingTraits(node: Subschema): number {
  const traits = traitsOf(node);
  return traits & HAS.$ref && node.refHidesSiblings ? 0 : traits & ~BRINGS_PARTS;
}

export const hasOwnSay = (node: Subschema): boolean => (decidingTraits(node) & OWN_SAY) !== 0;

const composedParts = memoized((node): Parts => {
  const reached = new Set([node]);
  const parts: Subschema[] = [];
  for (const member of reached) {
    if (member === node || hasOwnSay(member)) parts.push(member);
    if (parts.length === MOST_PARTS || reached.size > 20 * MOST_PARTS) break;
    if (member.target) reached.add(member.target);
    if (!member.refHidesSiblings)
      for (const branch of branchesOf(member, "allOf", 10 * MOST_PARTS)) reached.add(branch);
  }
  return parts;
});

/** The subschema, and those behind its `$ref` and `allOf`. */
export function partsOf(node: Subschema): Parts {
  const traits = traitsOf(node);
  if (!(traits & BRINGS_PARTS)) return [node];
  const { target } = node;
  const isPlainReference = target && !(traits & HAS.allOf) && !(traitsOf(target) & BRINGS_PARTS);
  return !isPlainReference ? composedParts(node) : hasOwnSay(target) ? [node, target] : [node];
}

export function joined(...lists: Parts[]): Parts {
  let all = NO_PARTS;
  for (const list of lists) {
    if (all.length === 0) all = list;
    else if (list.length > 0) {
      const longer = all.slice();
      for (const part of list) if (longer.length < 2 * MOST_PARTS && !all.includes(part)) longer.push(part);
      all = longer;
    }
  }
  return all;
}

/** Whether one of the parts is a branch of this choice, which then says nothing more. */
export function isSettled(parts: Parts, part: Subschema, choice: string): boolean {
  return parts.some(({ parent, keyword }) => parent === part && keyword === choice);
}

/** By the choices that are settled. The solver remembers constraints by identity. */
const constraintsOfPart = memoized(() => new Map<string, Constraint>());

export function constraintOf(part: Subschema, parts: Parts): Constraint {
  if (part.keys.every(isOwnKeyword) && !CHOICES.some((choice) => part.has(choice))) return part;
  const settled = CHOICES.filter((choice) => isSettled(parts, part, choice));
  const known = constraintsOfPart(part);
  if (!known.has(settled.join())) known.set(settled.join(), that.passesWithout(part, ...LEFT_OUT, ...settled));
  return known.get(settled.join())!;
}

export function constraintWithoutNot(part: Subschema, parts: Parts): Constraint {
  return that.passesWithout(part, ...LEFT_OUT, "not", ...CHOICES.filter((choice) => isSettled(parts, part, choice)));
}

/** Whether some type is in the `type` of every part. */
export function shareType(parts: Parts): boolean {
  let types: Types;
  for (const part of parts) if (decidingTraits(part) & HAS.type) types = bothTypes(types, declaredTypes(part.schema));
  return types?.length !== 0;
}

/** The types that the parts were written for: those that they allow or, if they don't say, those that their keywords judge. */
export function intendedTypes(parts: Parts): Types {
  const stated = parts.map(possibleTypes).reduce(bothTypes, undefined);
  if (stated) return stated;
  const judged = parts.flatMap((part) =>
    decidingKeywords(part).flatMap((key) => subjectOfKey(key, part.dialect) ?? []),
  );
  return judged.length > 0 ? [...new Set(judged)] : undefined;
}

/** The entries of `patternProperties` that take a name. Nothing if that is not known. */
export function patternEntriesFor(part: Subschema, name: string): Subschema[] | undefined {
  const { patternProperties } = part.schema;
  const sources = isObject(patternProperties) ? patternsOf(part) : [];
  if (sources.length > MOST_PATTERNS) return undefined;
  const verdicts = sources.map((source) => part.document.project.patterns.test(source, name));
  if (verdicts.includes(undefined)) return undefined;
  return sources.flatMap((source, at) => (verdicts[at] && part.child("patternProperties", source)) || []);
}

const patternsOf = memoized(({ schema }) => Object.keys(schema.patternProperties!));

/** The subschemas that a part applies to one property. */
export function appliedToProperty(part: Subschema, name: string): Parts {
  const traits = decidingTraits(part);
  if (!(traits & DESCRIBES_MEMBERS)) return NO_PARTS;
  const declared = part.child("properties", name);
  if (!(traits & (HAS.patternProperties | HAS.additionalProperties))) return declared ? [declared] : NO_PARTS;
  const matching = traits & HAS.patternProperties ? patternEntriesFor(part, name) : NO_PARTS;
  if (declared) return [declared, ...(matching ?? NO_PARTS)];
  if (matching?.length !== 0) return matching ?? NO_PARTS;
  const { properties } = part.schema;
  const rest = isObject(properties) && Object.hasOwn(properties, name) ? undefined : part.child("additionalProperties");
  return rest ? [rest] : NO_PARTS;
}

/** The subschemas that a part applies to the item at an index. `Infinity` stands for those after every tuple. */
export function appliedToItem(part: Subschema, index: number): Parts {
  if (!(decidingTraits(part) & HAS.items)) return NO_PARTS;
  const { tupleKeyword, restKeyword } = part.dialect;
  const tuple = part.schema[tupleKeyword];
  const applied = !Array.isArray(tuple)
    ? part.child("items")
    : index < tuple.length
      ? part.child(tupleKeyword, index)
      : part.child(restKeyword);
  return applied ? [applied] : NO_PARTS;
}

export const appliedAt = (part: Subschema, step: string | number): Parts =>
  typeof step === "string" ? appliedToProperty(part, step) : appliedToItem(part, step);

/** The subschemas that any of the parts applies to a property or an item. */
export function allAppliedAt(parts: Parts, step: string | number): Parts {
  let all = NO_PARTS;
  for (const part of parts) {
    const applied = appliedAt(part, step);
    if (applied.length > 0) all = all.length === 0 ? applied : all.concat(applied);
  }
  return all;
}

export function requiredNames(parts: Parts): Set<string> {
  const names = new Set<string>();
  for (const part of parts) {
    const required = decidingTraits(part) & HAS.required ? part.schema.required : undefined;
    if (Array.isArray(required)) for (const name of required) if (typeof name === "string") names.add(name);
  }
  return names;
}

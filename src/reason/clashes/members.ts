// Properties and items of which two sides say things that can't both hold.
import { isObject, type Path, type Step } from "../../json/index.js";
import { possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { memoized, type Subschema } from "../../schema/index.js";
import type { KeywordPlace } from "../answer.js";
import { addsOnlyItsTypes } from "./glance.js";
import type { Inquiry } from "./inquiry.js";
import { appliedAt, intendedTypes, joined, partsOf, type Parts } from "./parts.js";
import { isForbidden, isSwitchedOff } from "./purpose.js";

const DEEPEST = 6;
const LONGEST_TUPLE = 16;

export interface MemberClash {
  /** The way into the instance. `Infinity` stands for any item. */
  path: Path;
  /** The subschemas that apply there, in the order of their sides. */
  applied: Parts;
  /** The types of which nothing passes, if others do. */
  types: Types;
  keywords: readonly KeywordPlace[];
}

/** The names and indexes for which a part has a subschema. */
const stepsOf = memoized((part): Step[] => {
  const { properties, items, [part.dialect.tupleKeyword]: tuple } = part.schema;
  const indexes = Array.isArray(tuple) ? [...tuple.slice(0, LONGEST_TUPLE).keys()] : [];
  return [...(isObject(properties) ? Object.keys(properties) : []), ...indexes, ...(isObject(items) ? [Infinity] : [])];
});

const hasMembers = ({ children, refHidesSiblings }: Subschema): boolean => children.length > 0 && !refHidesSiblings;
const judgesOtherNames = ({ schema }: Subschema): boolean =>
  isObject(schema.additionalProperties) || schema.patternProperties !== undefined || isObject(schema.items);

/** The steps on which two sides may meet. The largest side is only looked into, so that a large base stays cheap. */
function sharedSteps(sides: readonly Parts[], inquiry: Inquiry): Set<Step> {
  const sizes = sides.map((side) => side.reduce((sum, part) => sum + stepsOf(part).length, 0));
  const largest = sizes.indexOf(Math.max(...sizes));
  const others = sides.filter((_, at) => at !== largest).flat();
  const steps = new Set<Step>();
  for (const part of others.some(judgesOtherNames) ? sides.flat() : others) {
    if (inquiry.affords(stepsOf(part).length)) for (const step of stepsOf(part)) steps.add(step);
  }
  return steps;
}

/** Null is beside the point where it is all that two nullable sides share. */
function typesAsked(applied: Parts, parts: Parts): Types {
  const types = intendedTypes(parts);
  const hasMore = (node: Subschema): boolean => possibleTypes(node)?.some((type) => type !== "null") ?? true;
  if (!types?.includes("null") || !applied.every(hasMore)) return types;
  return types.length > 1
    ? types.filter((type) => type !== "null")
    : ["boolean", "string", "number", "array", "object"];
}

/** The clash of subschemas for one instance, unless one side has it alone. */
export function clashBetween(groups: readonly Parts[], path: Path, inquiry: Inquiry): MemberClash[] {
  const applied = groups.flat();
  const sides = groups.map((group) => joined(...group.map(partsOf)));
  const parts = joined(...sides);
  if (applied.some((node) => addsOnlyItsTypes(parts, node)) || isForbidden(parts) || isSwitchedOff(parts)) return [];
  const types = typesAsked(applied, parts);
  const keywords = inquiry.clashOf(parts, types);
  if (!keywords) return path.length < DEEPEST ? memberClashes(sides, inquiry, path) : [];
  if (sides.some((side) => inquiry.provenClashOf(side, typesAsked(applied, side)))) return [];
  const deeper = path.length < DEEPEST && types?.length !== 0 ? memberClashes(sides, inquiry, path) : [];
  if (deeper.length > 0) return deeper;
  return [{ path, applied, types: inquiry.provenClashOf(parts) ? undefined : types, keywords }];
}

/** The smallest properties and items that each side allows, but for which no value passes all sides. */
export function memberClashes(allSides: readonly Parts[], inquiry: Inquiry, path: Path = []): MemberClash[] {
  const sides = allSides.map((side) => side.filter(hasMembers)).filter(({ length }) => length > 0);
  if (sides.length < 2) return [];
  const cost = 1 + (sides.flat().length >> 2);
  const clashes: MemberClash[] = [];
  for (const step of sharedSteps(sides, inquiry)) {
    if (!inquiry.affords(cost)) break;
    const groups = sides
      .map((side) => side.flatMap((part) => appliedAt(part, step)))
      .filter(({ length }) => length > 0);
    if (groups.length < 2) continue;
    const { size } = new Set(groups.flat());
    if (groups.every(({ length }) => length < size)) clashes.push(...clashBetween(groups, [...path, step], inquiry));
  }
  return clashes;
}

// Properties and items of which two sides say things that can't both hold.
import { isObject, type Path, type Step } from "../../json/index.js";
import { plainestMatch } from "../../regex/language/plainest.js";
import { possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { memoized, type Subschema } from "../../schema/index.js";
import type { KeywordPlace } from "../answer.js";
import { addsOnlyItsTypes } from "./glance.js";
import type { Inquiry } from "./inquiry.js";
import {
  allAppliedAt,
  decidingTraits,
  DESCRIBES_MEMBERS,
  intendedTypes,
  joined,
  partsOf,
  type Parts,
} from "./parts.js";
import { isForbidden, isSwitchedOff } from "./purpose.js";

const DEEPEST = 6;
const LONGEST_TUPLE = 16;
const MOST_PATTERNS = 8;

export interface MemberClash {
  /** The way into the instance. `Infinity` stands for any item. */
  path: Path;
  /** The subschemas that apply there, in the order of their sides. */
  applied: Parts;
  /** The types of which nothing passes, if others do. */
  types: Types;
  keywords: readonly KeywordPlace[];
}

/** Stands for the properties that `additionalProperties` describes. */
export const OTHER_NAME = "*";

/** The names and indexes for which a part has a subschema. One name stands for all that match a pattern. */
const stepsOf = memoized((part): Step[] => {
  const traits = traitsOf(part);
  const { schema } = part;
  const steps: Step[] = traits & HAS.properties && isObject(schema.properties) ? Object.keys(schema.properties) : [];
  if (traits & HAS.patternProperties && isObject(schema.patternProperties)) {
    const patterns = Object.keys(schema.patternProperties).slice(0, MOST_PATTERNS);
    steps.push(...patterns.flatMap((pattern) => plainestMatch(pattern) || []));
  }
  if (traits & HAS.additionalProperties && isObject(schema.additionalProperties)) steps.push(OTHER_NAME);
  if (!(traits & HAS.items)) return steps;
  const tuple = schema[part.dialect.tupleKeyword];
  if (Array.isArray(tuple)) steps.push(...tuple.slice(0, LONGEST_TUPLE).keys());
  return isObject(schema.items) ? [...steps, Infinity] : steps;
});

const hasMembers = (part: Subschema): boolean => (decidingTraits(part) & DESCRIBES_MEMBERS) !== 0;
/** What is `false` is forbidden on purpose. */
const asksSomething = (node: Subschema): boolean => (traitsOf(node) & ~HAS.false) !== 0;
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
  const applied = joined(...groups);
  const sides = groups.map((group) => joined(...group.map(partsOf)));
  const parts = joined(...sides);
  if (applied.some((node) => addsOnlyItsTypes(parts, node)) || isForbidden(parts)) return [];
  if (inquiry.seesSharedValue(parts) || isSwitchedOff(parts)) return [];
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
  let described = 0;
  for (const side of allSides) if (side.some(hasMembers)) described++;
  if (described < 2) return [];
  const sides = allSides.map((side) => side.filter(hasMembers)).filter(({ length }) => length > 0);
  const cost = 1 + (sides.reduce((sum, { length }) => sum + length, 0) >> 2);
  const clashes: MemberClash[] = [];
  for (const step of sharedSteps(sides, inquiry)) {
    if (!inquiry.affords(cost)) break;
    const groups: Parts[] = [];
    for (const side of sides) {
      const applied = allAppliedAt(side, step);
      if (applied.some(asksSomething)) groups.push(applied);
    }
    if (groups.length < 2) continue;
    const { length: size } = joined(...groups);
    if (groups.every(({ length }) => length < size)) clashes.push(...clashBetween(groups, [...path, step], inquiry));
  }
  return clashes;
}

// Which shared instances show a mistake. Nearly any two branches share some, such as `[]` or an object with the names of both.
import { equal, equalityKey, type JsonType } from "../../json/index.js";
import { conjunctsOf } from "../../schema/facts/branches.js";
import { bothTypes, type Types } from "../../schema/facts/possible-types.js";
import { coversType, listedValues, memoized, subjectOfKey, type Subschema } from "../../schema/index.js";
import { that, type Constraint } from "../constraint.js";
import type { Profile } from "./profile.js";

const MOST_PROPERTIES = 12;
const MOST_TAG_VALUES = 30;

const entriesOf = memoized((node) => node.childrenOf("properties").slice(0, MOST_PROPERTIES));
const requiredOf = memoized((node) => {
  const names = conjunctsOf(node).flatMap(({ schema }) =>
    Array.isArray(schema.required) ? schema.required.slice(0, 100) : [],
  );
  return equalityKey([...new Set(names.filter((name) => typeof name === "string"))].sort());
});
const valuesOf = memoized((node) =>
  conjunctsOf(node)
    .map(({ schema }) => listedValues(schema))
    .find(Boolean)
    ?.slice(0, MOST_TAG_VALUES),
);

const tagsOf = memoized((node) => conjunctsOf(node).flatMap(entriesOf).filter(valuesOf));

/** The properties such as `kind` for which two branches list different values. */
export function separatingTags(a: Subschema, b: Subschema): string[] {
  const separates = (tag: Subschema): boolean =>
    conjunctsOf(b).some((part) => {
      const rival = part.child("properties", tag.key);
      const others = rival && valuesOf(rival);
      return others && !valuesOf(tag)!.some((value) => others.some((other) => equal(value, other)));
    });
  return tagsOf(a)
    .filter(separates)
    .map(({ key }) => String(key));
}

/** An empty array or object passes almost anything, and so does an object whose properties the other branch ignores. */
const IS_TELLING: Constraint = that.later(() => {
  const isFullArray = that.all(that.hasItem(0), that.fails(that.hasSomeItem(that.fails(IS_TELLING))));
  return that.any(that.fails(that.hasType("object", "array")), isFullArray);
});
const IS_FULL_VALUE = that.any(that.fails(that.hasType("object", "array")), that.hasItem(0));
const IS_FULL_OBJECT = that.hasSomeProperty(that.anything);

/** Of the types that the parent allows, those for which a branch has a keyword. It wasn't written for the others. */
function typesSpokenOf({ parts }: Profile, types: Types): JsonType[] {
  const kinds = parts.flatMap(({ schema, dialect }) => Object.keys(schema).map((key) => subjectOfKey(key, dialect)));
  return (types ?? []).filter((type) => kinds.some((kind) => kind && coversType([kind], type)));
}

/** The types other than `object` that the first branch was written for, and that the second takes too. */
export function typesMeant(a: Profile, b: Profile, outerTypes: Types): JsonType[] {
  return bothTypes(a.types ?? typesSpokenOf(a, outerTypes), b.types)!.filter((type) => type !== "object");
}

/** The instances of those types that would show an overlap which the author didn't mean. */
export function tellingValues(types: readonly JsonType[], b: Profile): Constraint | undefined {
  return types.length > 0 ? that.all(that.hasType(...types), b.isBare ? IS_FULL_VALUE : IS_TELLING) : undefined;
}

/** The same for objects. Branches that require different names, or differ by a tag, are meant to be told apart by those. */
export function tellingObjects(a: Profile, b: Profile): Constraint | undefined {
  if (!b.isBare && (requiredOf(a.node) !== requiredOf(b.node) || separatingTags(a.node, b.node).length > 0))
    return undefined;
  if (requiredOf(a.node) !== "[]") {
    // With required names the question is the same whichever branch comes first.
    return b.isBare || Number(a.node.key) > Number(b.node.key) ? IS_FULL_OBJECT : undefined;
  }
  const names = a.parts.flatMap(entriesOf).map(({ key }) => String(key));
  if (names.length > 0) return that.hasSomeProperty(that.isAmong(names));
  return b.isBare ? IS_FULL_OBJECT : undefined;
}

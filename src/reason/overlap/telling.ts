// Which shared instances show a mistake. Nearly any two branches share some, such as `[]` or an object with the names of both.
import { equal, type JsonType, type JsonValue } from "../../json/index.js";
import { plainestMatch } from "../../regex/language/plainest.js";
import { branchesOf, conjunctsOf } from "../../schema/facts/branches.js";
import { bothTypes, type Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { coversType, listedValues, memoized, subjectOfKey, type Subschema } from "../../schema/index.js";
import { that, type Constraint } from "../constraint.js";
import { isClosedTo, type Profile } from "./profile.js";

const MOST_PROPERTIES = 12;
const MOST_TAG_VALUES = 30;

const entriesOf = memoized((node) => node.childrenOf("properties").slice(0, MOST_PROPERTIES));

function valuesOf(node: Subschema): readonly JsonValue[] | undefined {
  if (!(traitsOf(node) & (HAS.values | HAS.$ref | HAS.allOf))) return undefined;
  for (const part of conjunctsOf(node)) {
    const values = traitsOf(part) & HAS.values ? listedValues(part.schema) : undefined;
    if (values) return values;
  }
  return undefined;
}

/** The properties of a branch that list their values, with the first of those. */
export const tagsOf = memoized((node) => {
  const tags: { name: string; values: readonly JsonValue[] }[] = [];
  for (const part of conjunctsOf(node)) {
    for (const entry of traitsOf(part) & HAS.properties ? entriesOf(part) : []) {
      const values = valuesOf(entry)?.slice(0, MOST_TAG_VALUES);
      if (values) tags.push({ name: String(entry.key), values });
    }
  }
  return tags;
});

/** The properties such as `kind` for which two branches list different values. */
export function separatingTags(a: Subschema, b: Subschema): string[] {
  const tags = tagsOf(a);
  const names: string[] = [];
  for (const part of tags.length > 0 ? conjunctsOf(b) : []) {
    for (const { name, values } of tags) {
      const rival = part.child("properties", name);
      const others = rival && valuesOf(rival)?.slice(0, MOST_TAG_VALUES);
      if (others && !values.some((value) => others.some((other) => equal(value, other)))) names.push(name);
    }
  }
  return names;
}

const MOST_NESTED = 24;

/** Whether `b` takes any value for a tag of `a` but those that `a` lists. */
function deniesTag(a: Subschema, b: Subschema): boolean {
  return tagsOf(a).some(({ name, values }) => {
    const denied = b.child("properties", name)?.child("not") ?? b.child("not")?.child("properties", name);
    const others = denied && traitsOf(denied) === HAS.values ? valuesOf(denied) : undefined;
    return others !== undefined && values.every((value) => others.includes(value));
  });
}

function nestedBranches(node: Subschema): Subschema[] {
  const holder = conjunctsOf(node).find((part) => traitsOf(part) & (HAS.anyOf | HAS.oneOf));
  const branches = holder ? branchesOf(holder, holder.has("oneOf") ? "oneOf" : "anyOf", MOST_NESTED + 1) : [];
  return branches.length > MOST_NESTED ? [] : branches;
}

/** Whether a tag separates two branches, or each of the variants that they are made of. Past the budget, one may. */
function differByTag(a: Subschema, b: Subschema, affords: () => boolean, depth = 2): boolean {
  if (!affords()) return true;
  if (separatingTags(a, b).length > 0 || deniesTag(a, b) || deniesTag(b, a)) return true;
  if (depth === 0) return false;
  const eachDiffers = (outer: Subschema, other: Subschema): boolean => {
    const variants = nestedBranches(outer);
    return variants.length > 0 && variants.every((variant) => differByTag(variant, other, affords, depth - 1));
  };
  return eachDiffers(a, b) || eachDiffers(b, a);
}

/** Whether a property that must be there has two patterns, as for kinds of file. Each refuses the other's plainest text. */
function differByPattern(a: Subschema, b: Subschema, required: Iterable<string>): boolean {
  const refuses = (pattern: string, other: string): boolean => {
    const text = plainestMatch(other);
    return text !== undefined && a.document.project.patterns.test(pattern, text) === false;
  };
  for (const name of required) {
    const [one, other] = [a, b].map((branch) => (branch.target ?? branch).child("properties", name)?.schema.pattern);
    if (typeof one === "string" && typeof other === "string" && refuses(one, other) && refuses(other, one)) return true;
  }
  return false;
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
  if (!types || types.every((type) => type === "object")) return [];
  const kinds = parts.flatMap(({ schema, dialect }) => Object.keys(schema).map((key) => subjectOfKey(key, dialect)));
  return types.filter((type) => kinds.some((kind) => kind && coversType([kind], type)));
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
export function tellingObjects(
  a: Profile,
  b: Profile,
  given: readonly string[],
  affords: () => boolean,
): Constraint | undefined {
  if (!b.isBare && (!equal(a.required, b.required) || differByTag(a.node, b.node, affords))) return undefined;
  if (differByPattern(a.node, b.node, [...given, ...a.required])) return undefined;
  if (a.required.length > 0) {
    // With required names the question is the same whichever branch comes first.
    return b.isBare || Number(a.node.key) > Number(b.node.key) ? IS_FULL_OBJECT : undefined;
  }
  const names = a.parts.flatMap(entriesOf).map(({ key }) => String(key));
  if (names.length > 0 && names.every((name) => isClosedTo(b, name))) return undefined;
  if (names.length > 0) return that.hasSomeProperty(that.isAmong(names));
  return b.isBare ? IS_FULL_OBJECT : undefined;
}

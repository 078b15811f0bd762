// Plain reasons why two branches share no instance. They spare the solver most pairs.
import type { JsonType, JsonValue } from "../../json/index.js";
import { plainestMatch } from "../../regex/language/plainest.js";
import { possibleTypes } from "../../schema/facts/possible-types.js";
import type { Subschema } from "../../schema/index.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { surelyFails } from "../caution.js";
import { tagsOf } from "./telling.js";
import { isClosedTo, type Profile } from "./profile.js";

const MOST_VALUES = 40;

export function differInType(branches: readonly Subschema[]): boolean {
  const taken: JsonType[] = [];
  for (const branch of branches) {
    const types = possibleTypes(branch)?.map((type) => (type === "integer" ? "number" : type));
    if (!types || types.some((type) => taken.includes(type))) return false;
    taken.push(...types);
  }
  return true;
}

/** The name of a property for which every branch lists values, and no two the same one. */
export function sharedTag(profiles: readonly Profile[]): string | undefined {
  const tags = tagsOf(profiles[0]!.node);
  return tags.find(({ name }) => {
    const taken = new Set<JsonValue>();
    return profiles.every(({ node }) => {
      const values = tagsOf(node).find((tag) => tag.name === name)?.values;
      if (!values || values.some((value) => typeof value !== "string" || taken.has(value))) return false;
      for (const value of values) taken.add(value);
      return true;
    });
  })?.name;
}

/** Whether one branch asks for more items than the other allows. */
export function shareNoArray(a: Profile, b: Profile): boolean {
  const parts = [...a.parts, ...b.parts];
  const counts = (keyword: string): number[] =>
    parts.map(({ schema }) => schema[keyword]).filter((count) => typeof count === "number");
  return Math.max(...counts("minItems")) > Math.min(...counts("maxItems"));
}

export function refusesAll({ node }: Profile, values: readonly JsonValue[]): boolean {
  return values.length <= MOST_VALUES && values.every((value) => surelyFails(node, value));
}

const refusesRequired = (branch: Profile, { required }: Profile): boolean =>
  required.some((name) => isClosedTo(branch, name));

/** Whether one branch is closed to a name that the other requires. */
export const shareNoObject = (a: Profile, b: Profile): boolean => refusesRequired(a, b) || refusesRequired(b, a);

/** Whether a branch refuses each text that could be the plainest of another, which has just a pattern. */
export function refusesPlainTexts(branch: Profile, { parts }: Profile): boolean {
  const holders = parts.filter((part) => traitsOf(part) & ~(HAS.type | HAS.$ref));
  const pattern =
    holders.length === 1 && !(traitsOf(holders[0]!) & ~(HAS.type | HAS.pattern)) && holders[0]!.schema.pattern;
  const plainest = typeof pattern === "string" ? plainestMatch(pattern) : undefined;
  if (!plainest || parts.some((part) => part.has("format"))) return false;
  const examples = parts.flatMap(({ schema }) => [schema.default, schema.examples].flat());
  const { patterns } = holders[0]!.document.project;
  const texts = ["a", ...examples].filter(
    (text) => typeof text === "string" && patterns.test(pattern as string, text) !== false,
  );
  return refusesAll(branch, [plainest, ...(texts as string[])]);
}

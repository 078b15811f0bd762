// Plain reasons why two branches share no instance. They spare the solver most pairs.
import type { JsonType, JsonValue } from "../../json/index.js";
import { possibleTypes } from "../../schema/facts/possible-types.js";
import type { Subschema } from "../../schema/index.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { surelyFails } from "../caution.js";
import { appliedToProperty } from "../clashes/parts.js";
import type { Profile } from "./profile.js";

const MOST_VALUES = 40;
const MOST_NAMES = 40;

export function differInType(branches: readonly Subschema[]): boolean {
  const taken: JsonType[] = [];
  for (const branch of branches) {
    const types = possibleTypes(branch)?.map((type) => (type === "integer" ? "number" : type));
    if (!types || types.some((type) => taken.includes(type))) return false;
    taken.push(...types);
  }
  return true;
}

export function refusesAll({ node }: Profile, values: readonly JsonValue[]): boolean {
  return values.length <= MOST_VALUES && values.every((value) => surelyFails(node, value));
}

/** Whether one branch is closed to a name that the other requires. */
function refusesRequired({ parts }: Profile, { required }: Profile): boolean {
  for (const part of parts) {
    if (!(traitsOf(part) & HAS.additionalProperties)) continue;
    for (let at = 0; at < required.length && at < MOST_NAMES; at++) {
      if (appliedToProperty(part, required[at]!)[0]?.value === false) return true;
    }
  }
  return false;
}

export const shareNoObject = (a: Profile, b: Profile): boolean => refusesRequired(a, b) || refusesRequired(b, a);

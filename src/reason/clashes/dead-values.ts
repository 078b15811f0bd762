// Listed values that other keywords refuse.
import type { JsonValue } from "../../json/index.js";
import { HAS, traitsOf } from "../../schema/facts/traits.js";
import { listedValues } from "../../schema/facts/types.js";
import type { Subschema } from "../../schema/index.js";
import { directCheckOf, violationOf } from "../../validate/direct-check.js";
import { checkDirectly, type Violation } from "../../validate/index.js";
import { contextOf, isBaseOf } from "./context.js";
import { allowsPlainly } from "./glance.js";
import type { Inquiry } from "./inquiry.js";
import { decidingKeywords, NO_PARTS, isOwnKeyword, isSettled, partsOf, type Parts } from "./parts.js";
import { isForbidden, isSwitchedOff } from "./purpose.js";

export interface DeadValue {
  index: number;
  value: JsonValue;
  violation: Violation;
}

const STEPS = 400;

/** The parts that a subschema's listed values must pass too, apart from those that narrow it on purpose. */
export function rivalsOfValues(node: Subschema): Parts {
  if (!(traitsOf(node) & ~(HAS.type | HAS.values)) && contextOf(node).length === 0) return NO_PARTS;
  const own = partsOf(node);
  const context = contextOf(node).filter((part) => !own.includes(part) && isBaseOf(part, node));
  const hasOthers = decidingKeywords(node).some((key) => key !== "type" && key !== "enum" && key !== "const");
  const all = [...own, ...context];
  const isRival = (part: Subschema): boolean =>
    part === node ? hasOthers : decidingKeywords(part).some((key) => isOwnKeyword(key) && !isSettled(all, part, key));
  return all.filter(isRival);
}

/** A `not` takes values out on purpose, and a value that matches two branches shows an overlap. */
const isAccident = ({ keyword, matches }: Violation): boolean => keyword !== "not" && !matches;

/** The listed values that one of the rivals refuses, both by the specification and for Ajv. */
export function deadValues(node: Subschema, rivals: Parts, inquiry: Inquiry): DeadValue[] {
  if (isForbidden(rivals) || isSwitchedOff(rivals.filter((part) => part !== node))) return [];
  const all = [...partsOf(node), ...contextOf(node)];
  const values = listedValues(node.schema) ?? [];
  const dead = new Map<number, DeadValue>();
  for (const part of rivals) {
    const isPlain = !(traitsOf(part) & ~(HAS.type | HAS.values));
    if (isPlain && inquiry.affords(values.length) && values.every((value) => allowsPlainly(part, value))) continue;
    const isOwnList = (key: string): boolean => part === node && (key === "type" || key === "enum" || key === "const");
    const only = (key: string): boolean => isOwnKeyword(key) && !isOwnList(key) && !isSettled(all, part, key);
    const check = directCheckOf(part, { only, steps: STEPS });
    for (const [index, value] of values.entries()) {
      if (!inquiry.affords(1 + (part.children.length >> 4))) break;
      const verdict = dead.has(index) ? undefined : check(value);
      if (verdict?.kind !== "invalid") continue;
      const violation = violationOf(verdict.failure);
      const isSure =
        inquiry.affords(20) && checkDirectly(part, value, { only, steps: STEPS, asAjv: true }).kind === "invalid";
      if (isSure && isAccident(violation)) dead.set(index, { index, value, violation });
    }
  }
  return [...dead.values()].sort((a, b) => a.index - b.index);
}

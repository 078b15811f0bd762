// Object branches that a tag or a required name is meant to tell apart, though the plainest instance of one passes both.
import type { JsonValue } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { isInTest } from "../../schema/facts/conditions.js";
import { mayBe } from "../../schema/facts/possible-types.js";
import { HAS, traitsOfAll } from "../../schema/facts/traits.js";
import { inPlaceAncestors, memoized, type Subschema } from "../../schema/index.js";
import { samplingSolver, surelyPasses } from "../caution.js";
import { inForceAt } from "../clashes/context.js";
import { inquiring, type Inquiry } from "../clashes/inquiry.js";
import { appliedToProperty, constraintOf, joined, partsOf, requiredNames, type Parts } from "../clashes/parts.js";
import { that } from "../constraint.js";
import type { Overlap } from "./pairs.js";
import { separatingTags } from "./telling.js";

const MOST_BRANCHES = 40;
const MOST_USES = 16;

const namesOf = memoized((branch) => requiredNames(partsOf(branch)));
const isForObjects = (branch: Subschema): boolean =>
  (traitsOfAll(partsOf(branch)) & (HAS.properties | HAS.required)) !== 0;
const refuses = (branch: Subschema, name: string): boolean =>
  partsOf(branch).some((part) => appliedToProperty(part, name).some(({ value }) => value === false));

/** An object with no more than the branch and its context ask for. */
function plainestObject(branch: Subschema, context: Parts, names: string[], inquiry: Inquiry): JsonValue | undefined {
  const parts = joined(context, [branch]);
  const around = context.map((part) => constraintOf(part, parts));
  const pass = [branch, ...around, that.hasType("object"), that.namesOnly(that.isAmong(names))];
  const answer = inquiry.solve(pass, samplingSolver(branch));
  return answer?.kind === "witness" && surelyPasses(branch, answer.value) ? answer.value : undefined;
}

const overlapAt = inquiring((node, inquiry): Overlap | undefined => {
  const branches = branchesOf(node, "oneOf", MOST_BRANCHES).filter(
    (branch) => isForObjects(branch) && mayBe(branch, "object"),
  );
  const context = inForceAt(node);
  const given = requiredNames(context);
  const uses = [node, ...inPlaceAncestors(node)].flatMap(({ referrers }) => referrers.slice(0, MOST_USES));
  if (uses.length > 0 && uses.every(({ from }) => isInTest(from))) return undefined;
  const atSomeUse = requiredNames(uses.flatMap(({ from }) => inForceAt(from)));
  for (const inner of branches) {
    const has = (name: string): boolean => namesOf(inner).has(name) || given.has(name);
    const most = namesOf(inner).size + given.size;
    let plainest: JsonValue | undefined;
    for (const outer of branches) {
      if (!inquiry.affords(1 + (namesOf(outer).size >> 3))) return undefined;
      if (outer === inner || namesOf(outer).size > most || ![...namesOf(outer)].every(has)) continue;
      const tags = separatingTags(inner, outer);
      if (tags.some((tag) => has(tag) || atSomeUse.has(tag))) continue;
      const names = [...new Set([...namesOf(inner), ...given])];
      // Branches that require the same names and have no tag are compared in full elsewhere.
      const asksMore =
        namesOf(inner).size !== namesOf(outer).size || ![...namesOf(outer)].every((name) => namesOf(inner).has(name));
      if ((tags.length === 0 && !asksMore) || names.some((name) => refuses(outer, name))) continue;
      plainest ??= plainestObject(inner, context, names, inquiry);
      if (plainest === undefined) break;
      if (surelyPasses(outer, plainest))
        return { inner, outer, kind: "shares", witness: plainest, optionalTag: tags[0] };
    }
  }
  return undefined;
});

export function plainObjectOverlap(node: Subschema): Overlap | undefined {
  return branchesOf(node, "oneOf", MOST_BRANCHES).filter(isForObjects).length > 1 ? overlapAt(node) : undefined;
}

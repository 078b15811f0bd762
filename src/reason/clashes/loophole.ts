// An `anyOf` whose open branches let through what the others were written to refuse.
import type { JsonObject } from "../../json/index.js";
import { branchesOf } from "../../schema/facts/branches.js";
import { allowanceOf, mayBe } from "../../schema/facts/possible-types.js";
import { HAS, traitsOfAll } from "../../schema/facts/traits.js";
import { inPlaceAncestors, type Subschema } from "../../schema/index.js";
import { samplingSolver } from "../caution.js";
import { that } from "../constraint.js";
import { contextOf } from "./context.js";
import type { Inquiry } from "./inquiry.js";
import { appliedToProperty, constraintOf, decidingKeywords, partsOf, type Parts } from "./parts.js";
import { isForbidden, isSwitchedOff } from "./purpose.js";

export interface Loophole {
  name: string;
  /** It passes, though each branch that declares the property refuses its value. */
  instance: JsonObject;
  declaring: Subschema;
  open: Subschema;
  /** Every branch is open and has names of its own, so that `allOf` would do. */
  isSetOfGroups: boolean;
}

const MOST_BRANCHES = 64;
const MOST_NAMES = 6;

const declarationsIn = (parts: Parts): Parts =>
  parts.flatMap((part) => (part.refHidesSiblings ? [] : part.childrenOf("properties")));

function isOpen({ schema, value }: Subschema, keyword: string): boolean {
  const setting = schema[keyword];
  if (keyword === "required") return Array.isArray(setting) && setting.length === 0;
  if (keyword === "additionalProperties" || keyword === "unevaluatedProperties") return setting === true;
  return value !== false && ["type", "properties", "patternProperties", "dependencies"].includes(keyword);
}

/** It declares properties, but asks for none and lets any other in. */
function isOpenGroup(branch: Subschema): boolean {
  const parts = partsOf(branch);
  if (!(traitsOfAll(parts) & HAS.properties)) return false;
  return (
    parts.every((part) => decidingKeywords(part).every((keyword) => isOpen(part, keyword))) && mayBe(branch, "object")
  );
}

/** Two branches that list different values for one property are variants, and instances are meant to have that tag. */
function sharesTag(declarations: readonly Parts[]): boolean {
  const tags = declarations.flat().filter((entry) => allowanceOf(entry)?.unlistedTypes.length === 0);
  const first = new Map(tags.map((tag) => [tag.key, tag]));
  return tags.some((tag) => first.get(tag.key) !== tag && partsOf(tag).at(-1) !== partsOf(first.get(tag.key)!).at(-1));
}

export function hasOpenGroups(node: Subschema): boolean {
  return branchesOf(node, "anyOf", MOST_BRANCHES).filter(isOpenGroup).length > 1;
}

export function loopholeIn(node: Subschema, inquiry: Inquiry): Loophole | undefined {
  const branches = branchesOf(node, "anyOf", MOST_BRANCHES);
  const groups = branches.filter(isOpenGroup);
  if (!inquiry.affords(groups.flatMap(partsOf).reduce((sum, { children }) => sum + children.length, 0)))
    return undefined;
  const declarations = groups.map((group) => declarationsIn(partsOf(group)));
  const all = declarations.flat();
  // Properties that are `false` say "not both".
  if (sharesTag(declarations) || all.some((entry) => isForbidden(partsOf(entry)) || isSwitchedOff([entry])))
    return undefined;
  const outermost = inPlaceAncestors(node).at(-1) ?? node;
  const context = contextOf(node);
  const pass = [node, outermost, ...context.map((part) => constraintOf(part, [node, ...context]))];
  const everyPart = branches.flatMap(partsOf);
  let tries = MOST_NAMES;
  for (const [at, declaring] of groups.entries()) {
    for (const entry of declarations[at]!) {
      if (!inquiry.affords(everyPart.length)) return undefined;
      const name = String(entry.key);
      const judges = (parts: Parts): Parts =>
        parts
          .flatMap((part) => appliedToProperty(part, name))
          .filter((one) => partsOf(one).some((part) => decidingKeywords(part).length > 0));
      const open = groups.find(
        (group) =>
          partsOf(group).every((part) => !part.child("properties", name)) && judges(partsOf(group)).length === 0,
      );
      // What the parent checks too is checked.
      if (
        !open ||
        judges([declaring, ...partsOf(declaring)]).length === 0 ||
        judges([...partsOf(node), ...context]).length > 0
      )
        continue;
      if (tries-- === 0) return undefined;
      const isWrong = that.fails(that.any(...judges(everyPart).filter(({ keyword }) => keyword === "properties")));
      const question = [...pass, open, that.hasProperty(name, that.all(isWrong, that.fails(that.hasType("null"))))];
      const answer = inquiry.solve(question, samplingSolver(node));
      if (answer?.kind !== "witness" || !inquiry.verdictOn(that.all(...question), answer.value)) continue;
      // A plain value of a wrong type shows it best.
      const plainer = { ...(answer.value as JsonObject), [name]: 1 };
      const instance = inquiry.verdictOn(that.all(...question), plainer) ? plainer : (answer.value as JsonObject);
      const isSetOfGroups =
        groups.length === node.childrenOf("anyOf").length && new Set(all.map(({ key }) => key)).size === all.length;
      return { name, instance, declaring, open, isSetOfGroups };
    }
  }
  return undefined;
}

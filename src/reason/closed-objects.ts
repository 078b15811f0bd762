import { isObject } from "../json/index.js";
import { branchesOf, conjunctsOf } from "../schema/facts/branches.js";
import { mayBe, throughReferences } from "../schema/facts/possible-types.js";
import { HAS, traitsOf } from "../schema/facts/traits.js";
import { memoized, type Subschema } from "../schema/index.js";
import { surelyFails } from "./caution.js";

/** A keyword that keeps a property out. `properties` does so by declaring it `false`. */
export interface Barrier {
  node: Subschema;
  keyword: "additionalProperties" | "unevaluatedProperties" | "propertyNames" | "properties";
}

/** Steps left for one search. When they run out, nothing more is found. */
export interface Effort {
  left: number;
}

export function rejectsAll(node: Subschema): boolean {
  if (!(traitsOf(node) & (HAS.false | HAS.not))) return false;
  const { value, schema } = node;
  return value === false || schema.not === true || (isObject(schema.not) && Object.keys(schema.not).length === 0);
}

/** Whether `properties` or `patternProperties` may take the name. A pattern that can't be run may. */
function mayDeclare(node: Subschema, name: string, effort: Effort): boolean {
  const { properties, patternProperties } = node.schema;
  if (isObject(properties) && Object.hasOwn(properties, name)) return true;
  if (!isObject(patternProperties)) return false;
  const known = matchesOfRequired(node)?.get(name);
  if (known !== undefined) return known;
  return patternsOf(node).some((pattern) => {
    return (effort.left -= 4) < 0 || node.document.project.patterns.test(pattern, name) !== false;
  });
}

const patternsOf = memoized(({ schema }) => Object.keys(schema.patternProperties ?? {}));

const MANY_NAMES = 100;
const FEW_PATTERNS = 20;

/** A match that needs a time limit costs far less in a batch, so a long `required` is matched at once. */
const matchesOfRequired = memoized((node) => {
  const { required } = node.schema;
  if (!Array.isArray(required) || required.length < MANY_NAMES || patternsOf(node).length > FEW_PATTERNS)
    return undefined;
  const names = required.filter((name) => typeof name === "string");
  const unmatched = node.document.project.patterns.unmatched(patternsOf(node), names);
  return new Map(names.map((name) => [name, !unmatched.has(name)]));
});

const inPlaceChildren = memoized((node) => node.children.filter(({ inPlace }) => inPlace));

function mayEvaluate(node: Subschema, name: string, effort: Effort): boolean {
  const reached = new Set([node]);
  for (const part of reached) {
    if (mayDeclare(part, name, effort) || part.has("additionalProperties")) return true;
    if (part !== node && part.has("unevaluatedProperties") && part.schema.unevaluatedProperties !== false) return true;
    if (part.references.some(({ keyword, target }) => keyword !== "$ref" || !target)) return true;
    const children = inPlaceChildren(part);
    if ((effort.left -= 1 + children.length) < 0) return true;
    for (const child of children) reached.add(child);
    if (part.target) reached.add(part.target);
  }
  return false;
}

const closesUnevaluated = (node: Subschema): boolean =>
  node.schema.unevaluatedProperties === false && node.dialect.rank >= 19;

export function ownBarrier(node: Subschema, name: string, effort: Effort): Barrier | undefined {
  const declared = node.child("properties", name);
  if (declared) return rejectsAll(declared) ? { node, keyword: "properties" } : undefined;
  if (node.schema.additionalProperties === false && !mayDeclare(node, name, effort)) {
    return { node, keyword: "additionalProperties" };
  }
  if (closesUnevaluated(node) && !mayEvaluate(node, name, effort)) return { node, keyword: "unevaluatedProperties" };
  const names = node.child("propertyNames");
  return names?.isLinted && surelyFails(names, name) ? { node, keyword: "propertyNames" } : undefined;
}

export function hasOwnBarrier(node: Subschema): boolean {
  if (!(traitsOf(node) & (HAS.additionalProperties | HAS.dynamic | HAS.propertyNames | HAS.properties))) return false;
  if (node.schema.additionalProperties === false || closesUnevaluated(node) || node.has("propertyNames")) return true;
  return node.has("properties") && node.children.some((child) => child.keyword === "properties" && rejectsAll(child));
}

/** The sets of subschemas of which an object passes at least one: `anyOf`, `oneOf`, and `then` with `else`. */
export function choicesOf(node: Subschema): Subschema[][] {
  const choices = [branchesOf(node, "anyOf"), branchesOf(node, "oneOf")];
  const [then, otherwise] = [node.child("then"), node.child("else")];
  if (then?.isLinted && otherwise && node.has("if")) choices.push([then, otherwise]);
  return choices
    .map((branches) => branches.filter((branch) => mayBe(branch, "object")))
    .filter(({ length }) => length > 0);
}

/** Where a subschema can keep properties out: at its own barriers, and at choices in which every branch has some. */
interface Defences {
  parts: readonly Subschema[];
  choices: readonly Subschema[][];
}

const ownDefences = throughReferences<Defences>({ parts: [], choices: [] }, (node) => ({
  parts: hasOwnBarrier(node) ? [node] : [],
  choices: choicesOf(node).filter((branches) => branches.every(hasBarriers)),
}));

const defencesOf = throughReferences<Defences>({ parts: [], choices: [] }, (node) => {
  const all = conjunctsOf(node).map(ownDefences);
  return all.length === 1
    ? all[0]!
    : { parts: all.flatMap(({ parts }) => parts), choices: all.flatMap(({ choices }) => choices) };
});

export function hasBarriers(node: Subschema): boolean {
  const { parts, choices } = defencesOf(node);
  return parts.length > 0 || choices.length > 0;
}

/** A barrier of the first branch, if every branch keeps the name out. One that does so on purpose comes first. */
export function barrierOfAll(branches: readonly Subschema[], name: string, effort: Effort): Barrier | undefined {
  let found: Barrier | undefined;
  for (const branch of branches) {
    const barrier = barrierOf(branch, name, effort);
    if (!barrier) return undefined;
    if (!found || barrier.keyword === "properties") found = barrier;
  }
  return found;
}

/** What makes every object with this property fail the subschema, if anything surely does. */
export function barrierOf(node: Subschema, name: string, effort: Effort): Barrier | undefined {
  const { parts, choices } = defencesOf(node);
  if ((effort.left -= 1 + parts.length) < 0) return undefined;
  for (const part of parts) {
    const barrier = ownBarrier(part, name, effort);
    if (barrier) return barrier;
  }
  for (const branches of choices) {
    const barrier = barrierOfAll(branches, name, effort);
    if (barrier) return barrier;
  }
  return undefined;
}

// What `unevaluated*` can tell of a subschema, beyond its verdict.
import { addTo } from "../../collections/maps.js";
import { inPlaceFamily } from "../graph/in-place.js";
import { memoized, type Subschema } from "../graph/subschema.js";

export const UNEVALUATED = ["unevaluatedProperties", "unevaluatedItems"] as const;

/** These mark properties or items as evaluated. A reference counts, as its target may. */
const EVALUATING = new Set([
  ...UNEVALUATED,
  "properties",
  "patternProperties",
  "additionalProperties",
  "prefixItems",
  "items",
  "additionalItems",
  "contains",
  "$ref",
  "$dynamicRef",
  "$recursiveRef",
]);

const CONDITIONAL = ["anyOf", "oneOf", "if", "then", "else", "dependentSchemas", "dependencies"];

/** Whether the subschema may mark a property or an item of its instance as evaluated. */
export function evaluates(node: Subschema): boolean {
  return inPlaceFamily(node).some(({ schema }) => Object.keys(schema).some((key) => EVALUATING.has(key)));
}

export function keywordEvaluates(node: Subschema, keyword: string): boolean {
  if (EVALUATING.has(keyword)) return node.has(keyword);
  return keyword !== "not" && node.childrenOf(keyword).some((child) => child.inPlace && evaluates(child));
}

/**
 * Whether what one of its keywords evaluates depends on the instance. When the first such branch fails, Ajv forgets
 * what the keywords before it evaluated, so moving keywords in or out of the subschema can change a verdict.
 */
export const evaluatesConditionally = memoized((node) => CONDITIONAL.some((name) => keywordEvaluates(node, name)));

export function hasUnevaluated(node: Subschema): boolean {
  return UNEVALUATED.some((name) => node.has(name));
}

export interface Observers {
  /** An `unevaluated*` keyword of the project sees the annotations. */
  known: boolean;
  /** One does, or one in a file that we can't see may. */
  possible: boolean;
  /** They pass through an `if`, whose annotations Ajv keeps even when it fails. */
  throughIf: boolean;
  /** They pass through a branch of `anyOf` or `oneOf`, a condition, an outcome or a dependency. */
  throughCondition: boolean;
}

/** Past this many places that lead to a subschema, assume the worst. */
const SEARCH_LIMIT = 2000;

/** For each entry point, the dynamic references below it. Lacking their anchor, Ajv takes them to the one that it entered by. */
const dynamicReferrers = memoized(({ document }) => {
  const byEntry = new Map<Subschema, Subschema[]>();
  for (const { keyword, from } of document.references) {
    for (let outer = keyword === "$ref" ? undefined : from.parent; outer; outer = outer.parent) {
      if (outer.isEntryPoint) addTo(byEntry, outer, from);
    }
  }
  return byEntry;
});

/** Whether validation that starts at one of `starts` may come to the subschema. */
export function isReachedFrom(starts: ReadonlySet<Subschema>, node: Subschema): boolean {
  const reached = new Set([node]);
  for (const place of reached) {
    if (starts.has(place) || reached.size + place.referrers.length > SEARCH_LIMIT) return true;
    if (place.parent && !place.isDefinition) reached.add(place.parent);
    for (const { from } of place.referrers) reached.add(from);
  }
  return false;
}

/** Who may see what a subschema evaluates: itself, or what stands above it in place or behind a reference. */
export function observersOf(node: Subschema, keywords: readonly string[] = UNEVALUATED, countsOwn = true): Observers {
  const observers = { known: false, possible: false, throughIf: false, throughCondition: false };
  const reached = new Set([node]);
  for (const place of reached) {
    if (reached.size + place.referrers.length > SEARCH_LIMIT)
      return { known: true, possible: true, throughIf: true, throughCondition: true };
    // The engine tries the subschema's own resource in each of its dialects, but no other.
    const { dialect, otherDialects } = place.resource;
    if (
      dialect.hasUnevaluated ||
      (place.resource !== node.resource && otherDialects.some((other) => other.hasUnevaluated))
    ) {
      observers.known ||= (countsOwn || place !== node) && keywords.some((name) => place.has(name));
      observers.possible ||= observers.known || place.isPublic;
    }
    observers.throughIf ||= place.keyword === "if";
    observers.throughCondition ||= CONDITIONAL.includes(place.keyword!);
    if (place.inPlace && place.parent && place.keyword !== "not") reached.add(place.parent);
    for (const { from } of place.referrers) reached.add(from);
    if (!place.isEntryPoint) continue;
    for (const from of dynamicReferrers(place.document.root).get(place) ?? []) reached.add(from);
  }
  return observers;
}

/** Whether Ajv may count what the subschema evaluates although it fails. */
export function isObservedOnFailure(node: Subschema): boolean {
  const { possible, throughIf } = observersOf(node);
  return possible && throughIf;
}

/** Whether adding, moving or removing keywords that evaluate could change what Ajv takes as evaluated. */
export function dependsOnAjvOrder(node: Subschema): boolean {
  return observersOf(node).possible && evaluatesConditionally(node);
}

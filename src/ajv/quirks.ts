// Shapes in which Ajv departs from the specification, so that an equivalent schema can get another verdict from it.
import {
  applyEdits,
  equal,
  isObject,
  pathsOf,
  pathsOfAll,
  type Edit,
  type JsonValue,
  type Path,
} from "../json/index.js";
import {
  evaluates,
  evaluatesConditionally,
  isReachedFrom,
  keywordEvaluates,
  observersOf,
  type Observers,
} from "../schema/facts/evaluation.js";
import {
  ANY_KEYWORD,
  decidesVerdicts,
  inPlaceAncestors,
  inPlaceFamily,
  memoized,
  possibleDialects,
  type Reference,
  type Subschema,
} from "../schema/index.js";
import { ajvKeywords } from "./known.js";

const validates = (key: string): boolean => key === "format" || decidesVerdicts(ANY_KEYWORD.get(key));
const isTrivial = (value: JsonValue, counts = validates): boolean =>
  isObject(value) ? !Object.keys(value).some(counts) : value === true;

/** A keyword that only another dialect has doesn't keep a subschema from being trivial. */
function togglesTriviality(node: Subschema, edits: readonly Edit[]): boolean {
  const edited = applyEdits(node.value, edits);
  return possibleDialects(node).some((dialect) => {
    const counts = (key: string): boolean => validates(key) && ajvKeywords(dialect).has(key);
    return isTrivial(node.value, counts) !== isTrivial(edited, counts);
  });
}

/** The outermost subschema that applies to the same instance. */
const outermostInPlace = (node: Subschema): Subschema => inPlaceAncestors(node).at(-1) ?? node;

/** `observersOf` goes by the likeliest dialect alone, which may be an earlier one. */
const mayBeObserved = (node: Subschema, observers?: Observers): boolean =>
  !node.dialect.hasUnevaluated || (observers ?? observersOf(node)).possible;

/** Ajv skips some of the keywords beside a dynamic reference, so which keyword says a thing matters there. */
function editsBesideDynamicReference(node: Subschema, paths: readonly Path[]): boolean {
  return paths.some((path) => {
    const inner = path.length > 1 ? node.document.enclosing([...node.path, ...path.slice(0, -1)]) : undefined;
    const isBeside = (holder: Subschema, key: unknown): boolean =>
      holder.references.some(({ keyword }) => keyword !== "$ref") && validates(String(key));
    return isBeside(node, path[0]) || (inner?.rest.length === 0 && isBeside(inner.node, path.at(-1)));
  });
}

/** Ajv counts nothing as evaluated by a trivial `contains`, or by an `if` whose outcomes are trivial. */
function silencesEvaluation(node: Subschema, edits: readonly Edit[]): boolean {
  const { keyword, parent } = node;
  const isOutcome = keyword === "then" || keyword === "else";
  if (!parent || !(isOutcome ? keywordEvaluates(parent, "if") : keyword === "contains")) return false;
  return mayBeObserved(parent) && togglesTriviality(node, edits);
}

function leadsToFileWithoutId({ target, from }: Reference): boolean {
  if (!target || target.parent || target.document === from.document) return false;
  return !target.has(target.dialect.idKeyword) && target.document.references.length > 0;
}

const referencesInPlace = (node: Subschema): Reference[] => inPlaceFamily(node).flatMap(({ references }) => references);

const referencesThatNeedSiblings = memoized((node): Set<unknown> => {
  const risky = referencesInPlace(node).filter(
    (reference) => node.resource.root === node || leadsToFileWithoutId(reference),
  );
  return new Set(risky.map(({ text }) => text));
});

/**
 * Ajv trips over a `$ref` that has no validating sibling. Beside an embedded id it may recurse without end. Where a pointer ends on one
 * to a whole file without an id, it looks for that file's own references in the wrong file.
 */
function leavesRefAlone(node: Subschema, edits: readonly Edit[]): boolean {
  if (!node.parent || !node.isEntryPoint) return false;
  if (node.references.length === 0 && !node.children.some(({ inPlace }) => inPlace)) return false;
  const risky = referencesThatNeedSiblings(node);
  const isAlone = (value: JsonValue): boolean =>
    isObject(value) && risky.has(value.$ref) && !Object.keys(value).some((key) => key !== "$ref" && validates(key));
  return risky.size > 0 && !isAlone(node.value) && isAlone(applyEdits(node.value, edits));
}

const TUPLES = ["items", "prefixItems"];
const AFTER_TUPLES = ["contains", "uniqueItems"];
const isTuple = ({ keyword, key }: Subschema): boolean => TUPLES.includes(keyword!) && key !== undefined;
const followsTuple = (node: Subschema): boolean => AFTER_TUPLES.some((name) => node.has(name));
const mixesTupleAndFollower = memoized((node) => {
  const family = inPlaceFamily(node);
  return family.some(followsTuple) && family.some(({ children }) => children.some(isTuple));
});

const TUPLES_AND_FOLLOWERS = new Set<unknown>([...TUPLES, ...AFTER_TUPLES]);
const isLifted = (path: Path): boolean => path.length > 2 && TUPLES_AND_FOLLOWERS.has(path.at(-1));
const liftsTupleOrFollower = (edit: Edit): boolean =>
  (edit.kind === "move" || edit.path.length > 2) && pathsOf(edit).some(isLifted);

/** For an array that ends before the first position that a tuple checks, Ajv skips these keywords beside the tuple. */
function changesSkippingAfterTuple(node: Subschema, edits: readonly Edit[]): boolean {
  if (isTuple(node) && followsTuple(node.parent!) && togglesTriviality(node, edits)) return true;
  return edits.some(liftsTupleOrFollower) && mixesTupleAndFollower(node);
}

const mayBeLooped = ({ parent, referrers }: Subschema): boolean => parent !== undefined || referrers.length > 0;
const countsMatches = (value: JsonValue): boolean =>
  isObject(value) && (value.maxContains !== undefined || !equal(value.minContains ?? 1, 1));

/**
 * In a loop over items or properties, Ajv gives an empty array the last verdict of `contains`, unless that is trivial or
 * its matches are counted.
 */
function togglesLoopedContains(node: Subschema, edits: readonly Edit[]): boolean {
  if (node.keyword === "contains" && mayBeLooped(node.parent!) && togglesTriviality(node, edits)) return true;
  if (!node.has("contains") || !mayBeLooped(node) || isTrivial(node.schema.contains!)) return false;
  const edited = applyEdits(node.value, edits);
  return isObject(edited) && edited.contains !== undefined && countsMatches(node.value) !== countsMatches(edited);
}

const hasContainsInPlace = memoized((node) => inPlaceFamily(node).some((member) => member.has("contains")));

/** Whether an earlier value came as far as that `contains` depends on the order of the keywords around it. */
function reordersLoopedContains(node: Subschema, edits: readonly Edit[]): boolean {
  if (!edits.some(({ kind }) => kind === "move")) return false;
  const head = outermostInPlace(node);
  return mayBeLooped(head) && hasContainsInPlace(head);
}

const declaresNames = ({ schema }: Subschema): boolean => !equal(schema.properties ?? {}, {});
const isOnlyReferenceInPlace = (from: Subschema): boolean => !from.inPlace && referencesInPlace(from).length === 1;

const recursesInPlace = memoized((node) => {
  const targets = new Set(referencesInPlace(node).flatMap(({ target }) => target ?? []));
  return targets.size > 0 && isReachedFrom(targets, node);
});

/** As `a` is in `{ "$defs": { "a": {…} }, "items": { "allOf": [{ "$ref": "#" }, { "$ref": "#/$defs/a" }] } }`. */
const isAppliedWithRecursiveRef = memoized(({ referrers }) =>
  referrers.some(({ from }) => !isOnlyReferenceInPlace(from) && recursesInPlace(outermostInPlace(from))),
);

/**
 * Ajv adds the `properties` beside a recursive reference to what its target evaluates, wherever that is used. So it does
 * with those that another reference brings there.
 */
function declaresBesideRecursion(node: Subschema, edits: readonly Edit[]): boolean {
  const changesNames = ({ kind, path }: Edit): boolean =>
    path[0] === "properties" && path.length <= 2 && (kind === "set" || (kind === "remove" && declaresNames(node)));
  if (!edits.some(changesNames)) return false;
  return recursesInPlace(outermostInPlace(node)) || [node, ...inPlaceAncestors(node)].some(isAppliedWithRecursiveRef);
}

function touchesEvaluation(node: Subschema, path: Path): boolean {
  const { node: innermost, rest } = node.document.enclosing([...node.path, ...path]);
  // A whole property or item subschema counts as a part of the keyword that holds it.
  const isMember = rest.length === 0 && innermost !== node && !innermost.inPlace;
  const holder = isMember ? innermost.parent! : innermost;
  const [keyword] = isMember ? innermost.steps : rest;
  for (let inner = holder; inner !== node; inner = inner.parent!) if (!inner.inPlace) return false;
  return keyword === undefined ? evaluates(holder) : keywordEvaluates(holder, String(keyword));
}

/**
 * Ajv's count of what a branch or a condition evaluates goes wrong in ways that depend on how the schema is nested, and
 * even on branches that can't pass.
 */
function regroupsEvaluation(node: Subschema, edits: readonly Edit[], paths: readonly Path[]): boolean {
  const observers = observersOf(node);
  const { known, throughCondition } = observers;
  if (!mayBeObserved(node, observers) || !(throughCondition || evaluatesConditionally(node))) return false;
  // `not` is checked first, and a branch that fails before it has counted leaves no count at all.
  if (edits.some((edit) => edit.kind === "rename" && edit.key === "not") && evaluates(node)) return true;
  // Without `contains`, which Ajv always miscounts, an outside observer at most sees a verdict corrected.
  if (!known && !hasContainsInPlace(outermostInPlace(node))) return false;
  return paths.some((path) => touchesEvaluation(node, path));
}

const VALUE_KEYWORDS = new Set<unknown>(["type", "enum", "const"]);
const HOLDERS_WITH_QUIRKS = new Set<unknown>(["contains", "then", "else"]);

/** Each quirk needs a reference or an applicator: in the subschema, in an edit, or as the keyword that holds it. */
export function isFarFromQuirks(node: Subschema, edits: readonly Edit[]): boolean {
  if (node.children.length > 0 || node.references.length > 0 || node.has("contains")) return false;
  if (HOLDERS_WITH_QUIRKS.has(node.keyword) || isTuple(node)) return false;
  return edits.every(({ kind, path }) => kind === "remove" && path.length === 1 && VALUE_KEYWORDS.has(path[0]));
}

/** Whether edits that keep a subschema's meaning may still change a verdict of Ajv's. They start at the subschema. */
export function upsetsAjv(node: Subschema, edits: readonly Edit[]): boolean {
  if (leavesRefAlone(node, edits) || changesSkippingAfterTuple(node, edits)) return true;
  if (togglesLoopedContains(node, edits) || reordersLoopedContains(node, edits)) return true;
  // Only Ajv's classes for 2019-09 and later have the other quirks.
  if (!possibleDialects(node).some(({ hasUnevaluated }) => hasUnevaluated)) return false;
  const paths = pathsOfAll(edits);
  return (
    editsBesideDynamicReference(node, paths) ||
    silencesEvaluation(node, edits) ||
    regroupsEvaluation(node, edits, paths) ||
    declaresBesideRecursion(node, edits)
  );
}

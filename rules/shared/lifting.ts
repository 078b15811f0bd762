// Moving keywords from a subschema up to one that always applies with it.
import {
  ANY_KEYWORD,
  code,
  declaredTypes,
  dependsOnAjvOrder,
  equal,
  evaluatesConditionally,
  fitsTypes,
  groupOf,
  hasUnevaluated,
  inGroups,
  isAnnotation,
  keywordEvaluates,
  listedValues,
  move,
  observersOf,
  own,
  remove,
  sharedTypes,
  subjectOfKey,
  type Edit,
  type Finding,
  type Fix,
  type Path,
  type Subschema,
} from "../../src/rule/kit.js";

/** Whether a key means something only in the subschema where it stands. */
export function isBoundToPlace(key: string): boolean {
  return key === "id" || key === "x-lint-exclude" || (key.startsWith("$") && key !== "$comment");
}

/**
 * The edits that take a whole group of partners from `inner`, at `path`, to `parent`. Nothing if the parent has
 * some of the group, unless it has the very same.
 */
export function liftGroup(
  parent: Subschema,
  parentKeys: readonly string[] | undefined,
  inner: Subschema,
  keys: readonly string[],
  path: Path,
): Edit[] | undefined {
  if (!parentKeys) return keys.map((key) => move([...path, key], [key], String(path[0])));
  const isSame =
    keys.length === parentKeys.length && keys.every((key) => equal(own(parent.schema, key), inner.schema[key]));
  return isSame ? keys.map((key) => remove([...path, key])) : undefined;
}

/** Each keyword with the siblings that decide what it does. */
const READS: Readonly<Record<string, readonly string[]>> = {
  additionalProperties: ["properties", "patternProperties"],
  items: ["prefixItems"],
  additionalItems: ["items"],
  contains: ["minContains", "maxContains"],
  then: ["if"],
  else: ["if"],
};

const readsOf = (key: string): readonly string[] => (Object.hasOwn(READS, key) ? READS[key]! : []);

/** Whether one of two keywords reads the other. */
const interact = (a: string, b: string): boolean => readsOf(a).includes(b) || readsOf(b).includes(a);

const PAIRED = new Set(Object.entries(READS).flat(2));

function isSelfContained(branch: Subschema): boolean {
  return branch.isEntryPoint || branch.references.length > 0 || hasUnevaluated(branch);
}

/** Whether a keyword is for a type that none of the listed values has, so that another rule would take it out there. */
function suitsNoValue(key: string, parent: Subschema): boolean {
  const subject = subjectOfKey(key, parent.dialect);
  return subject !== undefined && listedValues(parent.schema)?.every((value) => !fitsTypes(value, [subject])) === true;
}

/** Whether the parent has room for a keyword of one of its branches. */
function fitsParent(key: string, branch: Subschema, parent: Subschema): boolean {
  if (parent.has(key) && !equal(parent.schema[key], branch.schema[key])) return false;
  const types = declaredTypes(parent.schema);
  const appliesTo = subjectOfKey(key, parent.dialect);
  if (types && appliesTo && sharedTypes(types, [appliesTo]).length === 0) return false;
  if (!PAIRED.has(key)) return true;
  const differs = (other: string): boolean => parent.has(other) && !equal(parent.schema[other], branch.schema[other]);
  return ![...PAIRED].some((other) => interact(key, other) && differs(other));
}

/** For each branch, last first, the keywords that could stand in the parent. */
function liftableKeywords(node: Subschema, keyword: string): Map<Subschema, Set<string>> {
  const branches = node.childrenOf(keyword);
  const uses = new Map<string, number>();
  for (const { schema } of branches) for (const key in schema) uses.set(key, (uses.get(key) ?? 0) + 1);
  const liftable = new Map<Subschema, Set<string>>();
  const claimed: string[] = [];
  for (const branch of branches.toReversed()) {
    if (isSelfContained(branch)) continue;
    const keys = Object.keys(branch.schema).filter((key) => {
      return uses.get(key) === 1 && fitsParent(key, branch, node) && !claimed.some((other) => interact(key, other));
    });
    if (keys.length === 0) continue;
    // A title describes what stays in the branch, so it doesn't leave alone.
    if (keys.length < branch.keys.length && keys.every((key) => isAnnotation(key, branch.dialect))) continue;
    liftable.set(branch, new Set(keys));
    claimed.push(...keys.filter((key) => PAIRED.has(key)));
  }
  return liftable;
}

function staysInBranch(key: string, { dialect }: Subschema): boolean {
  // In draft-03 `required` speaks to the object whose `properties` hold the subschema.
  return isBoundToPlace(key) || (key === "required" && dialect.requiredIsFlag);
}

/** A finding for each keyword of a branch that could stand in the parent. Partners share one fix, or have none. */
export function liftableFindings(node: Subschema, keyword: "allOf" | "extends"): Finding[] {
  if (!Array.isArray(node.schema[keyword]) || node.refHidesSiblings) return [];
  const liftable = liftableKeywords(node, keyword);
  if (liftable.size === 0) return [];
  const inParent = inGroups(Object.keys(node.schema));
  const isObserved = observersOf(node).possible;
  const isOrderFragile = isObserved && dependsOnAjvOrder(node);
  const arriving = new Set<string>();

  function fixFor(branch: Subschema, group: string, keys: string[]): Fix | undefined {
    if (arriving.has(group) || branch.has("x-lint-exclude")) return undefined;
    if (keys.some((key) => !liftable.get(branch)!.has(key) || staysInBranch(key, node))) return undefined;
    if (keys.some((key) => suitsNoValue(key, node))) return undefined;
    // Tombi closes a branch that has a `type` and lacks this.
    if (equal(keys, ["additionalProperties"]) && branch.schema.additionalProperties === true && branch.has("type"))
      return undefined;
    // Ajv's strict mode wants the names that a branch requires declared there, even if the parent has them.
    if (keys.includes("properties") && inParent.has(group) && branch.has("required")) return undefined;
    const edits = liftGroup(node, inParent.get(group), branch, keys, branch.steps);
    if (!edits) return undefined;
    arriving.add(group);
    const isFragile = isOrderFragile || (isObserved && evaluatesConditionally(branch));
    const isDefinitions = ANY_KEYWORD.get(group)?.role === "container";
    const isUnsafe = isDefinitions || (isFragile && keys.some((key) => keywordEvaluates(branch, key)));
    return { safety: isUnsafe ? "unsafe" : "safe", edits };
  }

  // The engine applies one rule's fixes from last to first, so this order lands the keywords as they were written.
  return [...liftable].flatMap(([branch, keys]) => {
    const groups = inGroups(Object.keys(branch.schema));
    const fixes = new Map([...groups].map(([group, members]) => [group, fixFor(branch, group, members)]));
    return [...keys].toReversed().map((key): Finding => {
      const fix = fixes.get(groupOf(key));
      return {
        at: [...branch.steps, key],
        message: `${code(key)} ${node.has(key) ? "repeats the parent's" : `needs no ${code(keyword)} around it`}`,
        help: fix ? "keep it only in the parent" : "move it to the parent, if the keywords that go with it can follow",
        fix,
      };
    });
  });
}

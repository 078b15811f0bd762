// Fixes for what Ajv's strict mode has against `type`.
import {
  ajvKeywords,
  ajvNeedsType,
  coversType,
  declaredTypes,
  fitsTypes,
  forcedTypes,
  inPlaceAncestors,
  inPlaceFamily,
  insert,
  listedValues,
  move,
  remove,
  rename,
  set,
  sharedTypes,
  TYPED,
  typesServing,
  USE,
  usesServedBy,
  type Edit,
  type Fix,
  type JsonType,
  type JsonValue,
  type Subschema,
} from "../../src/rule/kit.js";
import { isEmptySchema } from "./drop-keyword.js";

type Types = readonly JsonType[];

export const typeValue = (types: Types): JsonValue => (types.length === 1 ? types[0]! : [...types]);
const isUnion = (types: Types): boolean => types.filter((type) => type !== "null").length > 1;
const useOf = (node: Subschema, keyword: string): number =>
  (ajvKeywords(node.document.root.dialect).get(keyword) ?? 0) & TYPED;

function formatType(format: JsonValue | undefined): JsonType {
  if (typeof format !== "string") return "string";
  return /^u?int\d*$/.test(format) ? "integer" : /^(float|double)$/.test(format) ? "number" : "string";
}

/** The type that the keywords are all for, unless something in the subschema shows that others are meant to pass. */
function intendedTypes(node: Subschema, uses: number): Types | undefined {
  const { format, examples, default: fallback } = node.schema;
  const candidates = uses === USE.format ? [formatType(format)] : typesServing(uses & ~USE.format);
  if (candidates.length !== 1 || uses & ~usesServedBy(candidates)) return undefined;
  const samples = [...(Array.isArray(examples) ? examples : []), ...(fallback === undefined ? [] : [fallback])];
  const types: Types = samples.includes(null) ? [...candidates, "null"] : candidates;
  const agrees = (member: Subschema): boolean =>
    [member, member.target].every((part) =>
      (declaredTypes(part?.schema ?? {}) ?? []).every((t) => coversType(types, t)),
    );
  // Where a reference stands beside a `type`, that type is meant to get through.
  const users = node.referrers.map(({ from }) => (from.keyword === "allOf" ? from.parent! : from));
  const isAgreed = [node, ...users].every((place) => inPlaceFamily(place).every(agrees));
  return isAgreed && samples.every((sample) => fitsTypes(sample, types)) ? types : undefined;
}

/** A `type` that refuses a listed value is a bug of its own, whose fix would widen it again. */
const admitsListed = ({ schema }: Subschema, types: Types): boolean =>
  (listedValues(schema) ?? []).every((value) => fitsTypes(value, types));

/** Adds the `type` that keywords of these uses lack, to a subschema that neither has nor inherits one. */
export function addedType(node: Subschema, uses: number): { types: Types; fix: Fix } | undefined {
  // Any `type` would wake a `nullable`, which Ajv refuses to load without one.
  if (node.has("type") || node.has("nullable")) return undefined;
  // Nothing passes, so another fix would drop the `type` again.
  if (isEmptySchema(node.schema.not)) return undefined;
  // Then the types above contradict each other, and one more would only repeat one of them.
  if (!node.isEntryPoint && inPlaceAncestors(node).some((outer) => outer.has("type"))) return undefined;
  const before = Object.keys(node.schema).find((key) => (ajvKeywords(node.dialect).get(key) ?? 0) > USE.ref);
  const adding = (types: Types, fix: Omit<Fix, "edits">): { types: Types; fix: Fix } | undefined =>
    admitsListed(node, types)
      ? { types, fix: { ...fix, edits: [set(["type"], typeValue(types), before)] } }
      : undefined;
  // Naming the outermost subschema makes this fix wait for that one's, which may be enough.
  const unsafe = { safety: "unsafe", reliesOn: inPlaceAncestors(node).at(-1) } as const;

  const forced = forcedTypes(node);
  // Beside such a `$ref` only Ajv would apply a new `type`, so it may only repeat what holds already.
  if (node.refHidesSiblings && (!forced || isUnion(forced.types))) return undefined;
  if (!forced) {
    const types = intendedTypes(node, uses);
    return types && adding(types, unsafe);
  }
  if (uses & ~usesServedBy(forced.types)) return undefined;
  if (!isUnion(forced.types)) return adding(forced.types, { safety: "safe", reliesOn: forced.reliesOn });
  // A branch of a union is meant for one of its types.
  const meant = forced.reliesOn && /^(any|one)Of$/.test(node.keyword ?? "") ? intendedTypes(node, uses) : undefined;
  if (meant) return adding(sharedTypes(meant, forced.types), unsafe);
  // The union is a complaint too, but one that can then be spread over branches.
  return canSpread(node, forced.types) ? adding(forced.types, unsafe) : undefined;
}

/** Drops the types that the enclosing subschemas rule out. */
export function narrowedType(node: Subschema, context: Types): { types: Types; fix: Fix } | undefined {
  const types = sharedTypes(declaredTypes(node.schema) ?? [], context);
  if (types.length === 0 || node.has("nullable") || node.isEntryPoint || !admitsListed(node, types)) return undefined;
  const chain = [node, ...inPlaceAncestors(node)];
  const outermost = chain.at(-1)!;
  const reliesOn =
    outermost.keyword === "propertyNames" ? outermost.parent : chain.findLast((outer) => outer.has("type"));
  return { types, fix: { safety: "safe", reliesOn, edits: [set(["type"], typeValue(types))] } };
}

const typedKeywordsOf = (node: Subschema): string[] => Object.keys(node.schema).filter((key) => useOf(node, key));

/** The one type of the union that a keyword goes with. */
function homeOf(node: Subschema, keyword: string, types: Types): JsonType | undefined {
  const homes = types.filter((type) => usesServedBy([type]) & useOf(node, keyword));
  if (homes.length <= 1) return homes[0];
  if (keyword !== "format" || (homes.includes("integer") && homes.includes("number"))) return undefined;
  return homes.find((type) => (type === "string") === (formatType(node.schema.format) === "string"));
}

/** Whether each typed keyword can move to a branch for its type. */
function canSpread(node: Subschema, types: Types): boolean {
  if (node.refHidesSiblings) return false;
  // These see their siblings, and would be parted from them.
  if (node.has("unevaluatedProperties") || node.has("unevaluatedItems")) return false;
  const stays = (child: Subschema): boolean => child.inPlace && !useOf(node, child.keyword!);
  if (node.children.some((child) => stays(child) && !child.has("type") && ajvNeedsType(child))) return false;
  return typedKeywordsOf(node).every((keyword) => homeOf(node, keyword, types));
}

/** Writes a list of types as an `anyOf` with a branch for each. */
export function splitUnion(node: Subschema, types: Types): Fix | undefined {
  const keywords = typedKeywordsOf(node);
  if (!canSpread(node, types)) return undefined;
  const branches = types.map((type) => ({ type }));
  const { allOf } = node.schema;
  let list: (string | number)[] = ["anyOf"];
  let edits: Edit[] = [set(["type"], branches), rename(["type"], "anyOf")];
  if (node.has("anyOf")) {
    if (allOf !== undefined && !Array.isArray(allOf)) return undefined;
    list = ["allOf", allOf?.length ?? 0, "anyOf"];
    edits = allOf
      ? [remove(["type"]), insert(list.slice(0, 2), { anyOf: branches })]
      : [set(["type"], [{ anyOf: branches }]), rename(["type"], "allOf")];
  }
  // Ajv refuses `nullable` without a `type`, and its null has a branch by now.
  if (node.has("nullable")) edits.push(remove(["nullable"]));
  for (const keyword of keywords) {
    edits.push(move([keyword], [...list, types.indexOf(homeOf(node, keyword, types)!), keyword]));
  }
  // Editors and generators read a keyword less well in a branch than beside its title and description.
  const isPlain = keywords.length === 0 && !node.has("anyOf") && !node.has("nullable");
  return { safety: isPlain ? "safe" : "unsafe", edits };
}

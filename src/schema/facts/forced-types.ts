// The types that an instance must have, whether the specification or Ajv reads the schema.
import { isObject, typeOf, type JsonType } from "../../json/index.js";
import { bothTypes, statedTypes, type Types } from "./possible-types.js";
import { memoized, type Subschema } from "../graph/subschema.js";
import { listedValues } from "./types.js";

function either(lists: readonly Types[]): Types {
  if (lists.length === 0 || lists.includes(undefined)) return undefined;
  const types = new Set(lists.flatMap((list) => list!));
  if (types.has("number")) types.delete("integer");
  return [...types];
}

/** A target in another file may change without this one. */
const localTarget = ({ target, document }: Subschema): Subschema | undefined =>
  target?.document === document ? target : undefined;

/** Past this depth of references and branches, any type may pass. */
const DEEPEST = 100;
const typesKnownIn = memoized(() => new Map<Subschema, Types>());

/** As `possibleTypes`, but sure enough to write down: it trusts neither other files nor draft-04's `const`. */
function passingTypes(node: Subschema | undefined, depth = 0): Types {
  if (!node || depth > DEEPEST || !node.resource.hasStandardKeywords) return undefined;
  if (node.value === false) return [];
  const known = typesKnownIn(node.document.root);
  if (known.has(node)) return known.get(node);
  known.set(node, undefined);
  const inner = (other: Subschema | undefined): Types => passingTypes(other, depth + 1);
  let types = inner(localTarget(node));
  if (!node.refHidesSiblings) {
    const { schema, dialect } = node;
    const values = dialect.keywords.has("const") || !node.has("const") ? listedValues(schema) : undefined;
    // In draft-04, `1.0` equals a listed `1` but is no integer.
    const listed = values
      ?.map(typeOf)
      .map((type) => [type === "integer" && !dialect.zeroFractionIsInteger ? "number" : type] as const);
    types = bothTypes(bothTypes(types, statedTypes(node)), listed && either(listed));
    for (const branch of node.childrenOf("allOf")) types = bothTypes(types, inner(branch));
    for (const keyword of ["anyOf", "oneOf"]) types = bothTypes(types, either(node.childrenOf(keyword).map(inner)));
  }
  known.set(node, types);
  return types;
}

/** A subschema that an instance must pass, or else `scope` has its verdict without the subschema in question. */
interface Companion {
  node: Subschema;
  scope: Subschema;
}

const MOST_COMPANIONS = 40;

/** The subschema and those that it stands for through `$ref` and `allOf`, if their other keywords count. */
const conjunctsOf = memoized((node): Subschema[] => {
  const conjuncts = new Set([node]);
  for (const member of conjuncts) {
    const parts = [localTarget(member), ...(member.refHidesSiblings ? [] : member.childrenOf("allOf"))];
    for (const part of parts) if (part && conjuncts.size < MOST_COMPANIONS) conjuncts.add(part);
  }
  return [...conjuncts].filter((member) => !member.refHidesSiblings);
});

/** The subschema of `holder` for the same property or items as `node` is for in its own parent. */
function counterpart(holder: Subschema, { keyword, key }: Subschema): Subschema | undefined {
  if (keyword === "properties") return holder.child(keyword, key);
  return isObject(holder.schema.items) && !holder.has("prefixItems") ? holder.child("items") : undefined;
}

/** The nearest first. */
const companionsOf: (node: Subschema) => Companion[] = memoized((node) => {
  const { parent, keyword } = node;
  const companions = [{ node, scope: node }];
  if (!parent) return companions;
  const condition = keyword === "then" ? parent.child("if") : undefined;
  if (condition) companions.push({ node: condition, scope: parent });
  if (node.inPlace) companions.push(...companionsOf(parent));
  else if (keyword === "properties" || keyword === "items") {
    for (const { node: outer, scope } of companionsOf(parent)) {
      for (const holder of conjunctsOf(outer)) {
        const other = counterpart(holder, node);
        if (other && other !== node) companions.push({ node: other, scope });
      }
    }
  }
  return companions.slice(0, MOST_COMPANIONS);
});

export interface ForcedTypes {
  types: readonly JsonType[];
  /** The outermost subschema that it takes, if the subschema doesn't force them itself. */
  reliesOn: Subschema | undefined;
}

/** The types outside of which the subschema's verdict doesn't matter, or is a failure anyway. */
export function forcedTypes(node: Subschema): ForcedTypes | undefined {
  let forced: ForcedTypes | undefined;
  for (const { node: companion, scope } of companionsOf(node)) {
    const types = bothTypes(forced?.types, passingTypes(companion));
    if (types && types.length !== forced?.types.length)
      forced = { types, reliesOn: scope === node ? undefined : scope };
    if (forced && forced.types.length <= 1) break;
  }
  return forced;
}

// The types that an instance must have, whether the specification or Ajv reads the schema.
import { isObject, type JsonType } from "../../json/index.js";
import { memoized, type Subschema } from "../graph/subschema.js";
import { localConjunctsOf } from "./branches.js";
import { bothTypes, certainAllowanceOf } from "./possible-types.js";

/** A subschema that an instance must pass, or else `scope` has its verdict without the subschema in question. */
interface Companion {
  node: Subschema;
  scope: Subschema;
}

const MOST_COMPANIONS = 40;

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
      for (const holder of localConjunctsOf(outer)) {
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
    const types = bothTypes(forced?.types, certainAllowanceOf(companion)?.types);
    if (types && types.length !== forced?.types.length)
      forced = { types, reliesOn: scope === node ? undefined : scope };
    if (forced && forced.types.length <= 1) break;
  }
  return forced;
}

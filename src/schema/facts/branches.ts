import type { Subschema } from "../graph/subschema.js";

const MOST_CONJUNCTS = 64;

/** The first `most` subschemas of a list, in a time that doesn't grow with the subschema's other children. */
export function branchesOf(node: Subschema, keyword: string, most = Infinity): Subschema[] {
  const list = node.schema[keyword];
  const branches: Subschema[] = [];
  for (let at = 0; Array.isArray(list) && at < Math.min(list.length, most); at++) {
    const branch = node.child(keyword, at);
    if (branch) branches.push(branch);
  }
  return branches;
}

/** The target of `$ref`, unless it is in another file, which may change without this one. */
export const localTarget = ({ target, document }: Subschema): Subschema | undefined =>
  target?.document === document ? target : undefined;

function conjunctsThrough(targetOf: (node: Subschema) => Subschema | undefined): (node: Subschema) => Subschema[] {
  return (node) => {
    if (node.references.length === 0 && node.schema.allOf === undefined) return [node];
    const reached = new Set([node]);
    for (const member of reached) {
      if (reached.size > MOST_CONJUNCTS) break;
      const target = targetOf(member);
      if (target) reached.add(target);
      if (!member.refHidesSiblings) for (const child of branchesOf(member, "allOf", MOST_CONJUNCTS)) reached.add(child);
    }
    return [...reached].filter((member) => !member.refHidesSiblings);
  };
}

/** The subschemas that hold whenever this one does: itself, and those behind `$ref` and `allOf`. */
export const conjunctsOf = conjunctsThrough(({ target }) => target);

/** Those that can be reached without leaving the file. */
export const localConjunctsOf = conjunctsThrough(localTarget);

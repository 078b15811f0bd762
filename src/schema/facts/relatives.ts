import { memoized, type Subschema } from "../graph/subschema.js";

const MOST_RELATIVES = 400;
const DEEPEST_NESTING = 8;

/** The outermost subschemas that apply to the same instance as this one, in place or by a reference. */
function headsOf(node: Subschema): Subschema[] | undefined {
  const reached = new Set([node]);
  for (const member of reached) {
    if (reached.size + member.referrers.length > MOST_RELATIVES) return undefined;
    if (member.inPlace && member.parent) reached.add(member.parent);
    for (const { from } of member.referrers) reached.add(from);
  }
  return [...reached].filter(({ inPlace }) => !inPlace);
}

/** The head, and the subschemas that its parent's relatives have for the same property or for the items. */
function counterpartsOf(head: Subschema, depth: number): Subschema[] {
  const { parent, keyword, key } = head;
  if (!parent || (keyword !== "properties" && keyword !== "items" && keyword !== "contains")) return [head];
  const holders = depth < DEEPEST_NESTING ? (search(parent, depth + 1) ?? []) : [];
  return [head, ...holders.flatMap((holder) => holder.child(keyword === "contains" ? "items" : keyword, key) ?? [])];
}

const inPlaceChildren = memoized((node) => node.children.filter(({ inPlace }) => inPlace));

function search(node: Subschema, depth: number): Subschema[] | undefined {
  const heads = headsOf(node);
  if (!heads) return undefined;
  // Through many uses, the search for counterparts would multiply at each level.
  const reached = new Set([
    node,
    ...(depth === 0 || heads.length < 3 ? heads.flatMap((head) => counterpartsOf(head, depth)) : heads),
  ]);
  for (const member of reached) {
    const children = inPlaceChildren(member);
    if (reached.size + children.length > MOST_RELATIVES) return undefined;
    for (const child of children) reached.add(child);
    for (const { target } of member.references) {
      if (!target) return undefined;
      reached.add(target);
    }
  }
  return [...reached];
}

/**
 * Every subschema that may apply to the same instance as this one: parents, sibling branches, the two ends of
 * references, and the same property in a relative of the parent. Nothing if they are too many, or one is out of reach.
 */
export function relativesOf(node: Subschema): Subschema[] | undefined {
  return search(node, 0);
}

import type { JsonValue } from "../../json/index.js";
import type { Reference, Resource, Subschema } from "../../schema/index.js";
import { malformed, type Compiled, type Compiler } from "./check.js";
import { doubt } from "./outcome.js";

export function hasDynamicAnchors({ root, anchors, dialect: { keywords } }: Resource): boolean {
  if (root.schema.$recursiveAnchor === true && keywords.has("$recursiveAnchor")) return true;
  return anchors.size > 0 && keywords.has("$dynamicAnchor");
}

/** What a resource in the dynamic scope offers to a dynamic reference. */
export function dynamicAnchorIn(
  { root, anchors, dialect }: Resource,
  { keyword, fragment }: Reference,
): Subschema | undefined {
  if (!dialect.keywords.has(keyword)) return undefined;
  if (keyword === "$recursiveRef") return root.schema.$recursiveAnchor === true ? root : undefined;
  const node = anchors.get(fragment);
  return node?.schema.$dynamicAnchor === fragment ? node : undefined;
}

/** A `$dynamicRef` or `$recursiveRef` is an ordinary reference, unless it leads to a dynamic anchor. */
export function isDynamic({ target, keyword, fragment }: Reference): boolean {
  if (keyword === "$recursiveRef") return target?.schema.$recursiveAnchor === true;
  return keyword === "$dynamicRef" && target?.schema.$dynamicAnchor === fragment;
}

/** The outermost dynamic anchor of the name wins. */
function dynamicTarget(reference: Reference, scope: readonly Resource[]): Subschema | undefined {
  const { target } = reference;
  if (!isDynamic(reference)) return target;
  for (const resource of scope) {
    const node = dynamicAnchorIn(resource, reference);
    if (node) return node;
  }
  return target;
}

const reference: Compiler<JsonValue> = (schema, keyword) => {
  const { node } = schema;
  const link = node.references.find((candidate) => candidate.keyword === keyword);
  if (!link) return malformed(node, keyword);
  const mayBeDynamic = keyword !== "$ref";
  let last: Compiled | undefined;
  return (instance, run, evaluated) => {
    // Read each time, since an edit to another document gives the reference a new target.
    const target = mayBeDynamic ? dynamicTarget(link, run.scope) : link.target;
    if (!target) return doubt(node, keyword);
    last = schema.target(target, last);
    return run.follow(node, keyword, last, instance, evaluated);
  };
};

export const REFERENCE_KEYWORDS: Readonly<Record<string, Compiler>> = {
  $ref: reference,
  $dynamicRef: reference,
  $recursiveRef: reference,
};

import type { JsonValue } from "../../json/index.js";
import type { Reference, Resource, Subschema } from "../../schema/index.js";
import { malformed, type Compiled, type Compiler } from "./check.js";
import { doubt } from "./outcome.js";

export function hasDynamicAnchors({ root, anchors, dialect: { keywords } }: Resource): boolean {
  if (root.schema.$recursiveAnchor === true && keywords.has("$recursiveAnchor")) return true;
  return anchors.size > 0 && keywords.has("$dynamicAnchor");
}

/** What a resource in the dynamic scope offers to a dynamic reference. */
function dynamicAnchorIn(
  { root, anchors, dialect }: Resource,
  { keyword, fragment }: Reference,
): Subschema | undefined {
  if (!dialect.keywords.has(keyword)) return undefined;
  if (keyword === "$recursiveRef") return root.schema.$recursiveAnchor === true ? root : undefined;
  const node = anchors.get(fragment);
  return node?.schema.$dynamicAnchor === fragment ? node : undefined;
}

/** A dynamic reference is an ordinary one, unless it leads to a dynamic anchor. Then the outermost of that name wins. */
function dynamicTarget(reference: Reference, scope: readonly Resource[]): Subschema | undefined {
  const { target, keyword, fragment } = reference;
  const anchor = keyword === "$recursiveRef" ? target?.schema.$recursiveAnchor : target?.schema.$dynamicAnchor;
  if (anchor !== (keyword === "$recursiveRef" ? true : fragment)) return target;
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
  const isDynamic = keyword !== "$ref";
  let last: Compiled | undefined;
  return (instance, run, evaluated) => {
    // Read each time, since an edit to another document gives the reference a new target.
    const target = isDynamic ? dynamicTarget(link, run.scope) : link.target;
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

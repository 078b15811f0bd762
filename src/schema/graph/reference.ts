import { followTokens, parsePointer, type JsonValue, type Path } from "../../json/index.js";
import type { Resource, Subschema } from "./subschema.js";

export type ReferenceKeyword = "$ref" | "$dynamicRef" | "$recursiveRef";

/** Paths start at the root of the resource's document. */
export type Resolution =
  /** `node` is missing if the value is no schema: a string, a list, a whole `properties` map. */
  | { kind: "found"; resource: Resource; path: Path; value: JsonValue; node: Subschema | undefined }
  /** The resource lacks the pointer or anchor. `path` and `value` are as far as a pointer gets. */
  | { kind: "no-fragment"; resource: Resource; path: Path; value: JsonValue }
  /** `reason` is missing if nobody tried to fetch the URI. */
  | { kind: "no-document"; reason: string | undefined };

export interface Reference {
  from: Subschema;
  keyword: ReferenceKeyword;
  /** As written. */
  text: string;
  /** Absolute, without the fragment. */
  uri: string;
  /** Percent-decoded: empty, a pointer or an anchor. */
  fragment: string;
  resolution: Resolution;
  /** For a dynamic reference, the target before any dynamic scope applies. */
  target: Subschema | undefined;
}

export const UNRESOLVED: Resolution = { kind: "no-document", reason: undefined };

export function resolveFragment(resource: Resource, fragment: string): Resolution {
  const { root } = resource;
  const tokens = parsePointer(fragment);
  if (!tokens) {
    const node = resource.anchors.get(fragment);
    if (!node) return { kind: "no-fragment", resource, path: root.path, value: root.value };
    return { kind: "found", resource, path: node.path, value: node.value, node };
  }
  const { path: steps, value } = followTokens(root.parent ? root.value : root.document.value, tokens);
  const path = root.parent ? [...root.path, ...steps] : steps;
  if (steps.length < tokens.length) return { kind: "no-fragment", resource, path, value };
  return { kind: "found", resource, path, value, node: root.document.reach(path) };
}

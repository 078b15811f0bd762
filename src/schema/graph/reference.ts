import { followTokens, parsePointer, type JsonValue, type Path } from "../../json/index.js";
import type { Role } from "./description.js";
import type { Resource, Subschema } from "./subschema.js";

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
  /** The key that holds the text: a keyword, or a name in a discriminator's `mapping`. */
  keyword: string;
  /** As written. */
  text: string;
  /** Absolute, without the fragment. */
  uri: string;
  /** Percent-decoded: empty, a pointer or an anchor. */
  fragment: string;
  resolution: Resolution;
  /** For a dynamic reference, the target before any dynamic scope applies. */
  target: Subschema | undefined;
  /** What it leads to, if that is a part of an API description other than a schema, such as a response. */
  role: Role | undefined;
}

export const UNRESOLVED: Resolution = { kind: "no-document", reason: undefined };

/** `referrer` decides what the target is read as, if it lies in an API description and nothing else has. */
export function resolveFragment(resource: Resource, fragment: string, referrer?: Reference): Resolution {
  const { root } = resource;
  const tokens = parsePointer(fragment);
  if (!tokens) {
    const node = resource.anchors.get(fragment);
    if (!node) return { kind: "no-fragment", resource, path: root.path, value: root.value };
    return { kind: "found", resource, path: node.path, value: node.value, node };
  }
  const { document } = root;
  const isTop = root === document.root;
  const { path: steps, value } = followTokens(isTop ? document.value : root.value, tokens);
  const path = isTop ? steps : [...root.path, ...steps];
  if (steps.length < tokens.length) return { kind: "no-fragment", resource, path, value };
  if (!referrer?.role) {
    const known = document.embedding || path.length === 0 ? undefined : document.subschemaOf(value);
    return { kind: "found", resource, path, value, node: known ?? document.reach(path, referrer?.from) };
  }
  document.embedding?.enter(path, referrer.role);
  return { kind: "found", resource, path, value, node: undefined };
}

import { isRemoteUri } from "../../text/index.js";
import { isOfficialMetaschema } from "../dialect/official-metaschemas.js";
import type { Reference } from "./reference.js";
import { memoized, type Subschema } from "./subschema.js";

const isFetched = ({ document: { uri } }: Subschema): boolean => isRemoteUri(uri) && !isOfficialMetaschema(uri);

const firstDeadEnd = memoized((entry): Reference | undefined => {
  const reached = new Set([entry]);
  for (const node of reached) {
    const { keywords } = node.dialect;
    for (const reference of node.references) {
      if (!keywords.has(reference.keyword)) continue;
      if (reference.resolution.kind !== "found") return reference;
      if (reference.target && isFetched(reference.target)) reached.add(reference.target);
    }
    for (const child of node.children) if (keywords.get(child.keyword ?? "")?.role === "applicator") reached.add(child);
  }
  return undefined;
});

/** A dead reference that an instance could run into in the remote schemas that a local reference leads to. */
export function deadEndBehind({ from, target }: Reference): Reference | undefined {
  if (!target || target.document === from.document || isRemoteUri(from.document.uri) || !isFetched(target))
    return undefined;
  return firstDeadEnd(target);
}

// How Ajv follows a `$ref`.
import type { JsonValue } from "../json/index.js";
import type { Subschema } from "../schema/index.js";
import { USE } from "./known.js";

const REFERENCE_KEYWORDS = new Set(["$ref", "$recursiveRef", "$recursiveAnchor", "$dynamicRef", "$dynamicAnchor"]);

/** Ajv looks at every key, in data and among property names too. */
function holdsReference(value: JsonValue | undefined): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (Array.isArray(value)) return value.some(holdsReference);
  for (const key in value) {
    if (REFERENCE_KEYWORDS.has(key) || holdsReference((value as Record<string, JsonValue>)[key])) return true;
  }
  return false;
}

/** What Ajv compiles for a reference. An inlined target shares the names seen where the reference stands. */
export type Destination = { node: Subschema; isInlined: boolean } | "cycle" | "elsewhere";

/** Answers where the references to a target end, once Ajv has passed through the targets that only refer on. */
export function destinationFinder(
  root: Subschema,
  keywords: ReadonlyMap<string, number>,
): (target: Subschema) => Destination {
  const known = new Map<Subschema, Destination>();

  function onlyRefersOn(node: Subschema): boolean {
    const { target, references, schema } = node;
    if (!target || !node.parent || target === root) return false;
    // The shortcut follows pointers and ids, not anchors.
    if (references[0]!.fragment !== "" && !references[0]!.fragment.startsWith("/")) return false;
    for (const key in schema) if ((keywords.get(key) ?? 0) > USE.ref) return false;
    return true;
  }

  return (target) => {
    let end = known.get(target);
    if (end) return end;
    const way: Subschema[] = [];
    for (let node = target; !end; end ??= known.get(node)) {
      way.push(node);
      // Until the end is known, coming back here means a cycle.
      known.set(node, "cycle");
      if (node.document !== root.document) end = "elsewhere";
      else if (onlyRefersOn(node)) node = node.target!;
      else end = { node, isInlined: !holdsReference(node.value) };
    }
    for (const node of way) known.set(node, end);
    return end;
  };
}

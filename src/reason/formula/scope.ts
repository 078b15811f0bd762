import type { Reference, Resource, Subschema } from "../../schema/index.js";
import type { Formula } from "./formula.js";

/** `$recursiveAnchor` counts as a dynamic anchor with this name. */
const RECURSIVE = "";

function dynamicAnchorsOf({ dialect, root, anchors }: Resource): [string, Subschema][] {
  if (dialect.keywords.has("$recursiveAnchor")) return root.schema.$recursiveAnchor === true ? [[RECURSIVE, root]] : [];
  if (!dialect.keywords.has("$dynamicAnchor")) return [];
  return [...anchors].filter(([name, node]) => node.schema.$dynamicAnchor === name);
}

/** The dynamic scope: the outermost subschema for each dynamic anchor. A subschema is translated once for each. */
export class Scope {
  readonly formulas = new Map<Subschema, Formula>();
  readonly #inner = new Map<Resource, Scope>();

  constructor(private readonly anchors: ReadonlyMap<string, Subschema> = new Map()) {}

  entering(resource: Resource): Scope {
    let scope = this.#inner.get(resource);
    if (!scope) {
      const added = dynamicAnchorsOf(resource).filter(([name]) => !this.anchors.has(name));
      scope = added.length === 0 ? this : new Scope(new Map([...this.anchors, ...added]));
      this.#inner.set(resource, scope);
    }
    return scope;
  }

  targetOf({ keyword, fragment, target }: Reference): Subschema | undefined {
    if (!target || keyword === "$ref") return target;
    const { $recursiveAnchor, $dynamicAnchor } = target.schema;
    if (keyword === "$recursiveRef") return ($recursiveAnchor === true && this.anchors.get(RECURSIVE)) || target;
    return ($dynamicAnchor === fragment && this.anchors.get(fragment)) || target;
  }
}

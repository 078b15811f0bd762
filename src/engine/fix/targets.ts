import { isObject, locationAfter, pathsOf, pathsOfAll, samePath, type Edit, type Path } from "../../json/index.js";
import { memoized, type Reference, type SchemaDocument, type Subschema } from "../../schema/index.js";
import { toolLinksInto, type Link } from "../edit/links.js";
import { PathTree } from "./path-tree.js";

/** A location that something outside its parent relies on: an entry point, an id, an anchor, a reference's target. */
export interface Target {
  path: Path;
  references: Reference[];
  toolLinks: Link[];
}

const NAMING_KEYWORDS = new Set(["$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor"]);

function targetsOf(document: SchemaDocument): PathTree<Target> {
  const targets = new PathTree<Target>();
  const mark = (path: Path): Target => (targets.grow(path).mark ??= { path, references: [], toolLinks: [] });
  for (const node of document.subschemas) {
    if (!node.isEntryPoint) continue;
    const { path } = node;
    mark(path).references = node.referrers.slice();
    for (const key of node.keys) if (NAMING_KEYWORDS.has(key)) mark([...path, key]);
  }
  for (const reference of document.incoming) {
    const { resolution, target } = reference;
    if (resolution.kind === "found" && !target) mark(resolution.path).references.push(reference);
  }
  for (const link of toolLinksInto(document)) mark(link.path).toolLinks.push(link);
  return targets;
}

/** The index that an edit adds to or takes from a list, with the way to it. */
export function shiftsOf(edit: Edit): Path[] {
  if (edit.kind === "set" || edit.kind === "rename") return [];
  const paths = edit.kind !== "move" ? [edit.path] : edit.inserts ? [edit.from, edit.path] : [edit.from];
  return paths.filter((path) => typeof path.at(-1) === "number");
}

export interface Disturbance<Mark> {
  /** A target that an edit lies inside, and that may then accept something else. */
  editedInside: Mark | undefined;
  moved: readonly Mark[];
  removed: readonly Mark[];
}

const UNDISTURBED: Disturbance<never> = { editedInside: undefined, moved: [], removed: [] };

/** What the edits of the subschema at `base` do to the targets below it. `edits` start at the subschema. */
export function disturbanceOf<Mark extends { path: Path }>(
  targets: PathTree<Mark>,
  base: Path,
  edits: readonly Edit[],
): Disturbance<Mark> {
  const own = targets.find(base);
  if (!own || own.isLeaf) return UNDISTURBED;
  let editedInside: Mark | undefined;
  const exposed = new Set<PathTree<Mark> | undefined>();
  for (const edit of edits) {
    for (const path of pathsOf(edit)) {
      let tree: PathTree<Mark> | undefined = own;
      for (const step of path) {
        if (tree !== own) editedInside ??= tree?.mark;
        tree = tree?.child(step);
      }
      exposed.add(tree);
    }
    for (const item of shiftsOf(edit)) exposed.add(own.find(item.slice(0, -1)));
  }
  exposed.delete(undefined);
  if (exposed.size === 0 && !editedInside) return UNDISTURBED;
  const moved: Mark[] = [];
  const removed: Mark[] = [];
  for (const mark of new Set([...exposed].flatMap((tree) => tree?.marks() ?? []))) {
    if (mark === own.mark) continue;
    const before = mark.path.slice(base.length);
    const after = locationAfter(before, edits);
    if (!after) removed.push(mark);
    else if (!samePath(before, after)) moved.push(mark);
  }
  return { editedInside, moved, removed };
}

/** A target at `node` or above it, at which validation can start without passing through `enclosing`. */
export function targetBetween<Mark>(enclosing: Subschema, node: Subschema, targets: PathTree<Mark>): Mark | undefined {
  for (let inner: Subschema | undefined = node; inner && inner !== enclosing; inner = inner.parent) {
    const mark = targets.find(inner.path)?.mark;
    if (mark) return mark;
  }
  return undefined;
}

/** The references into a document that end on no subschema. Takes its root. */
const strayReferences = memoized(({ document }) => [...document.incoming].filter(({ target }) => !target));

/**
 * The maps of subschemas that a reference takes for a schema. Validators then read a property that is called `const`
 * or `enum` as that keyword, and all in it as data.
 */
export function misreadMaps(document: SchemaDocument): Path[] {
  return strayReferences(document.root).flatMap(({ resolution }) => {
    if (resolution.kind !== "found" || !isObject(resolution.value)) return [];
    const { node, rest } = document.enclosing(resolution.path);
    return rest.length === 1 && node.has(String(rest[0])) ? [resolution.path] : [];
  });
}

/** A search below a subschema gives up after so many others. */
const MOST_SEARCHED = 64;

/** False only if no entry point, id or anchor stands at or below the keywords that the edits touch. */
function mayReachEntryPoint(node: Subschema, edits: readonly Edit[]): boolean {
  const touched: unknown[] = [];
  for (const path of pathsOfAll(edits)) {
    if (path.length === 0 || NAMING_KEYWORDS.has(path[0] as string)) return true;
    touched.push(path[0]);
  }
  if (node.children.length === 0) return false;
  if (node.children.length > MOST_SEARCHED) return true;
  const below = node.children.filter(({ keyword }) => touched.includes(keyword));
  for (const { isEntryPoint, children } of below) {
    if (isEntryPoint || below.length + children.length > MOST_SEARCHED) return true;
    below.push(...children);
  }
  return false;
}

/** The targets in a document. Their tree is built when a fix first needs it. */
export class Targets {
  #tree: PathTree<Target> | undefined;
  #hasNoStrays: boolean | undefined;

  constructor(private readonly document: SchemaDocument) {}

  get tree(): PathTree<Target> {
    return (this.#tree ??= targetsOf(this.document));
  }

  /** Whether each target is a subschema that the walk from the root reached, and no reference is dead. */
  get #areAllWalked(): boolean {
    const { embedding, hasDetached, splices, root } = this.document;
    if (embedding || hasDetached || splices.size > 0) return false;
    return (this.#hasNoStrays ??= strayReferences(root).length === 0 && toolLinksInto(this.document).length === 0);
  }

  /** `edits` start at the subschema. Most are far from any target, and need no tree. */
  disturbanceBy(node: Subschema, edits: readonly Edit[]): Disturbance<Target> {
    if (this.#areAllWalked && !mayReachEntryPoint(node, edits)) return UNDISTURBED;
    return disturbanceOf(this.tree, node.path, edits);
  }
}

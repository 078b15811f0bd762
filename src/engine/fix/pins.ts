import { locationAfter, pathsOf, samePath, type Edit, type Path } from "../../json/index.js";
import type { Reference, SchemaDocument } from "../../schema/index.js";
import { toolLinksInto, type Link } from "./links.js";
import { PathTree } from "./path-tree.js";

/** A location that something outside its parent relies on: an entry point, an id, an anchor, a reference's target. */
export interface Pin {
  path: Path;
  references: Reference[];
  toolLinks: Link[];
}

const NAMING_KEYWORDS = ["$id", "id", "$anchor", "$dynamicAnchor", "$recursiveAnchor"];

export function pinsOf(document: SchemaDocument): PathTree<Pin> {
  const pins = new PathTree<Pin>();
  const pin = (path: Path): Pin => (pins.grow(path).mark ??= { path, references: [], toolLinks: [] });
  for (const node of document.subschemas) {
    if (!node.isEntryPoint) continue;
    const { path } = node;
    pin(path).references = [...node.referrers];
    for (const keyword of NAMING_KEYWORDS) if (node.has(keyword)) pin([...path, keyword]);
  }
  for (const reference of document.incoming) {
    const { resolution, target } = reference;
    if (resolution.kind === "found" && !target) pin(resolution.path).references.push(reference);
  }
  for (const link of toolLinksInto(document)) pin(link.path).toolLinks.push(link);
  return pins;
}

/** The index that an edit adds to or takes from a list, with the way to it. */
export function shiftsOf(edit: Edit): Path[] {
  if (edit.kind === "set" || edit.kind === "rename") return [];
  const paths = edit.kind !== "move" ? [edit.path] : edit.inserts ? [edit.from, edit.path] : [edit.from];
  return paths.filter((path) => typeof path.at(-1) === "number");
}

export interface Disturbance {
  /** An edit lies inside a pinned subschema, which may then accept something else. */
  editsInside: boolean;
  moved: Pin[];
  removed: Pin[];
}

/** What the edits of the subschema at `base` do to the pins below it. `edits` start at the subschema. */
export function disturbanceOf(pins: PathTree<Pin>, base: Path, edits: readonly Edit[]): Disturbance {
  const disturbance: Disturbance = { editsInside: false, moved: [], removed: [] };
  const own = pins.find(base);
  if (!own) return disturbance;
  const exposed = new Set<PathTree<Pin> | undefined>();
  for (const edit of edits) {
    for (const path of pathsOf(edit)) {
      let tree: PathTree<Pin> | undefined = own;
      for (const step of path) {
        disturbance.editsInside ||= tree !== own && tree?.mark !== undefined;
        tree = tree?.child(step);
      }
      exposed.add(tree);
    }
    for (const item of shiftsOf(edit)) exposed.add(own.find(item.slice(0, -1)));
  }
  for (const pin of new Set([...exposed].flatMap((tree) => tree?.marks() ?? []))) {
    if (pin === own.mark) continue;
    const before = pin.path.slice(base.length);
    const after = locationAfter(before, edits);
    if (!after) disturbance.removed.push(pin);
    else if (!samePath(before, after)) disturbance.moved.push(pin);
  }
  return disturbance;
}

// Without ids there is no dynamic scope, so each dynamic reference must become a plain one.
import { entryOf } from "../collections/maps.js";
import type { Reference, Resource, Subschema } from "../schema/index.js";
import { dynamicAnchorIn, isDynamic } from "../validate/direct/references.js";

const anchorOf = ({ keyword, fragment }: Reference): string => `${keyword} ${fragment}`;

/** Follows every way from the root, with the outermost anchor so far that references such as `sample` would take. */
function addTargets(root: Subschema, sample: Reference, targets: Map<Reference, Set<Subschema>>): void {
  const seen = new Map<Subschema | undefined, Set<Subschema>>();
  const otherNames = new Map<Subschema | undefined, Set<string>>();
  const pending: [Subschema, Subschema | undefined][] = [];
  const enter = (node: Subschema, outer: Subschema | undefined): void => {
    const anchor = outer ?? dynamicAnchorIn(node.resource, sample);
    const nodes = entryOf(seen, anchor, () => new Set());
    if (!nodes.has(node)) pending.push([node, anchor]);
    nodes.add(node);
  };
  enter(root, undefined);
  for (const [node, anchor] of pending) {
    const { keywords } = node.dialect;
    for (const child of node.children) {
      if (keywords.get(child.keyword ?? "")?.role === "applicator") enter(child, anchor);
    }
    for (const reference of node.references) {
      if (!reference.target || !keywords.has(reference.keyword)) continue;
      if (!isDynamic(reference)) enter(reference.target, anchor);
      else if (anchorOf(reference) === anchorOf(sample)) {
        entryOf(targets, reference, () => new Set()).add(anchor ?? reference.target);
        enter(anchor ?? reference.target, anchor);
      } else {
        // One of another name may lead to any anchor of that name, which need be entered only once.
        const names = entryOf(otherNames, anchor, () => new Set());
        if (!names.has(anchorOf(reference))) for (const other of offersTo(reference)) enter(other, anchor);
        names.add(anchorOf(reference));
      }
    }
  }
}

function offersTo(reference: Reference): Subschema[] {
  const resources = [...reference.from.document.project.documents.values()].flatMap((each) => each.resources);
  return resources.flatMap((resource: Resource) => dynamicAnchorIn(resource, reference) ?? []);
}

/** Where each dynamic reference of a project can lead when validation starts at `root`. */
export function dynamicTargetsFrom(root: Subschema): Map<Reference, Set<Subschema>> {
  const references = [...root.document.project.documents.values()].flatMap((each) => each.references).filter(isDynamic);
  const targets = new Map<Reference, Set<Subschema>>();
  const samples = new Map(references.map((reference) => [anchorOf(reference), reference]));
  for (const sample of samples.values()) addTargets(root, sample, targets);
  return targets;
}

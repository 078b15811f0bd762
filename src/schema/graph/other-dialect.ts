import { entryOf } from "../../collections/maps.js";
import type { Dialect } from "../dialect/dialect.js";
import type { SchemaDocument } from "./document.js";
import type { Reference, Resolution } from "./reference.js";
import { memoized, Subschema, type Resource } from "./subschema.js";

type Counterpart = (node: Subschema) => Subschema;

/** Copies a document's graph into a dialect. The copy refers to the same other documents, which don't know of it. */
function copyInto(dialect: Dialect, original: SchemaDocument): Counterpart {
  const document = Object.create(original) as SchemaDocument;
  const copies = new Map<unknown, unknown>();
  const copyOf = <T>(part: T): T => (copies.get(part) as T | undefined) ?? part;
  const resolutionOf = (resolution: Resolution): Resolution => {
    if (resolution.kind === "no-document") return resolution;
    const resource = copyOf(resolution.resource);
    return resolution.kind === "found"
      ? { ...resolution, resource, node: copyOf(resolution.node) }
      : { ...resolution, resource };
  };

  for (const node of original.subschemas) {
    const copy = new Subschema(node.value, document, undefined, undefined, undefined);
    copies.set(node, Object.assign(copy, node, { document, mayHoldToolPointers: true }));
  }
  for (const resource of original.resources) {
    const anchors = new Map([...resource.anchors].map(([name, node]) => [name, copyOf(node)]));
    const root = copyOf(resource.root);
    copies.set(resource, { ...resource, dialect, root, anchors, resolutions: new Map() } satisfies Resource);
  }
  for (const reference of new Set([...original.references, ...original.incoming])) {
    const [from, target] = [copyOf(reference.from), copyOf(reference.target)];
    const resolution = resolutionOf(reference.resolution);
    copies.set(reference, { ...reference, from, target, resolution } satisfies Reference);
  }
  for (const copy of original.subschemas.map(copyOf)) {
    copy.parent = copyOf(copy.parent);
    copy.resource = copyOf(copy.resource);
    copy.children = copy.children.map(copyOf);
    copy.references = copy.references.map(copyOf);
    copy.referrers = copy.referrers.map(copyOf);
  }
  Object.assign(document, {
    root: copyOf(original.root),
    subschemas: original.subschemas.map(copyOf),
    resources: original.resources.map(copyOf),
    anchors: original.anchors.map(({ name, node }) => ({ name, node: copyOf(node) })),
    references: original.references.map(copyOf),
    incoming: new Set([...original.incoming].map(copyOf)),
    memo: new Map(),
    // The copy has none of the private fields, so every lookup must go through these two.
    subschemaIn: (container, step) => copyOf(original.subschemaIn(container, step)),
    subschemaOf: (object) => copyOf(original.subschemaOf(object)),
  } satisfies Partial<SchemaDocument>);
  return copyOf;
}

const copiesOf = memoized(() => new Map<Dialect, Counterpart>());

/** The same place in the same graph, but with keywords that mean what `dialect` says. It has facts of its own. */
export function inDialect(node: Subschema, dialect: Dialect): Subschema {
  const { document } = node;
  return entryOf(copiesOf(document.root), dialect, () => copyInto(dialect, document))(node);
}

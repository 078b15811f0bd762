import { linkOf, type Link } from "../engine/edit/links.js";
import { samePath, toPointer, type Path } from "../json/index.js";
import { followToolPointer, toolPointersIn, type ToolPointer } from "../schema/graph/tool-pointers.js";
import type { Reference, Subschema } from "../schema/index.js";
import { encodeFragment, splitFragment } from "../text/index.js";

/** A link, with the innermost subschema that is or holds its target. */
export interface Arrow extends Link {
  to: Subschema;
  /** Nothing for a pointer that only other tools follow. */
  reference: Reference | undefined;
}

/** A subschema and all below it, each before its children. */
export function subschemasFrom(top: Subschema): Subschema[] {
  const nodes = [top];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  return nodes;
}

function arrowOf(link: Link, reference?: Reference): Arrow {
  const target = reference?.target;
  // A pointer through a splice ends at a reference that no file has, and means what that one does.
  const isUnwritten = target?.detachedAt && target.document.subschemaOf(target.value) === target && isSpliced(target);
  if (isUnwritten && target.target) return { ...link, to: target.target, path: target.target.path, reference };
  return { ...link, to: target ?? link.resource.root.document.enclosing(link.path).node, reference };
}

/** Whether it stands in what a splice brought in, and so not in its file. */
export function isSpliced(node: Subschema): boolean {
  const [keyword, name] = node.steps;
  const written = node.parent && (node.parent.value as Record<string, never>)[keyword!];
  return node.document.splices.get(written ?? null)?.brought?.has(String(name)) === true;
}

function toolLinkOf(pointer: ToolPointer): Link[] {
  const { from, text, at } = pointer;
  const end = followToolPointer(pointer);
  if (end) return end.arrives ? [{ ...pointer, resource: end.resource, path: end.path }] : [];
  const mapped = from.document.references.find((reference) => {
    return reference.text === text && samePath([...reference.from.path, reference.keyword], [...from.path, ...at]);
  });
  if (mapped) return linkOf(mapped).map((link) => ({ ...link, ...pointer }));
  const [address, fragment] = splitFragment(text);
  // A text that names a whole schema means the one in which a pointer after it would start.
  const resource = text && !fragment && followToolPointer({ ...pointer, text: `${address}#/` })?.resource;
  return resource ? [{ ...pointer, resource, path: resource.root.path }] : [];
}

/** The references and tool pointers of a subschema that lead somewhere. */
export function arrowsFrom(node: Subschema): Arrow[] {
  return [
    ...node.references.flatMap((reference) => linkOf(reference).map((link) => arrowOf(link, reference))),
    ...toolPointersIn(node)
      .flatMap(toolLinkOf)
      .map((link) => arrowOf(link)),
  ];
}

/** Where the text stands, from the top of its document. */
export const placeOfText = ({ from, at }: Link): Path => [...from.path, ...at];

/** A reference to a place in the resource that has `address`. */
export function referenceText(address: string, path: Path): string {
  return address && path.length === 0 ? address : `${address}#${encodeFragment(toPointer(path))}`;
}

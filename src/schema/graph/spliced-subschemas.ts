import { followTokens, parsePointer } from "../../json/index.js";
import type { Resolution } from "./reference.js";
import { referenceTo, type Splice } from "./splices.js";
import { appended, Subschema } from "./subschema.js";
import { holderOf, visitChild, walk } from "./walk.js";

/** Gives a subschema the value of a splice that is resolved. What that brings in is linted where it is written. */
export function walkSplice({ node, keyword, written, value, brought }: Splice): void {
  const holder = holderOf(keyword, node.dialect)!;
  if (value === undefined)
    return holder.holds === "values" ? visitChild(node, holder, keyword, node.schema) : undefined;
  node.schema = { ...node.schema, [keyword]: value };
  node.document.shareMembers(written, value);
  for (const name of brought!.keys()) {
    visitChild(node, { ...holder, isLinted: false }, keyword, value, Array.isArray(value) ? Number(name) : name);
  }
}

/** The subschema that a pointer means which goes on, by `rest`, into what a splice brought in. */
function reachThrough(
  { node: parent, keyword, value: spliced, brought }: Splice,
  rest: readonly string[],
): Subschema | undefined {
  const member = brought?.get(rest[0]!);
  if (!member) return undefined;
  const first = Array.isArray(spliced) ? Number(rest[0]) : rest[0]!;
  if (rest.length === 1) return parent.child(keyword, first);
  const { path } = followTokens(member.value, rest.slice(1));
  if (path.length < rest.length - 1) return undefined;
  const value = referenceTo({ document: member.document, path: [...member.path, ...path] });
  const node = new Subschema(value, parent.document, parent, undefined, undefined);
  Object.assign(node, { detachedAt: [keyword, first, ...path], resource: parent.resource, isLinted: false });
  parent.children = appended(parent.children, node);
  parent.document.register(node, null, 0);
  walk(node);
  return node;
}

/** Takes up a pointer that ended at a splice for want of the next member. */
export function throughSplice(end: Resolution & { kind: "no-fragment" }, fragment: string): Resolution {
  const { resource, path, value } = end;
  const splice = resource.root.document.splices.get(value);
  const node =
    splice && reachThrough(splice, parsePointer(fragment)?.slice(path.length - resource.root.path.length) ?? []);
  return node ? { kind: "found", resource, path: node.path, value: node.value, node } : end;
}

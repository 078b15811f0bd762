import { addTo } from "../../collections/maps.js";
import type { JsonValue } from "../../json/index.js";
import type { SchemaDocument } from "./document.js";
import type { Reference } from "./reference.js";
import { followToolPointer, toolPointersIn } from "./tool-pointers.js";
import type { Subschema } from "./subschema.js";

/** An entry of a container that its dialect has. Draft-07's `$defs` is not one. */
function isOwnDefinition({ isDefinition, isLinted, parent, keyword }: Subschema): boolean {
  return isDefinition && isLinted && parent!.dialect.keywords.has(keyword!);
}

/** The subschema that a reference enters, even if it ends on a keyword's value or on nothing. */
export function enteredBy({ target, resolution }: Reference): Subschema | undefined {
  if (target || resolution.kind === "no-document") return target;
  return resolution.resource.root.document.enclosing(resolution.path).node;
}

function enteredByToolPointers(node: Subschema): Subschema[] {
  const ends = toolPointersIn(node).flatMap((pointer) => followToolPointer(pointer) ?? []);
  return ends.map(({ resource, path }) => resource.root.document.enclosing(path).node);
}

/** Those with a `$dynamicAnchor` that may override the target of a `$dynamicRef`, here or in a file that this one uses. */
function dynamicOverrides(document: SchemaDocument): Subschema[] {
  const anchored = document.anchors.filter(({ name, node }) => node.schema.$dynamicAnchor === name);
  if (anchored.length === 0) return [];
  const { references } = document;
  const usesOtherFiles = references.some((reference) => enteredBy(reference)?.document !== document);
  const wanted = new Set(references.filter(({ keyword }) => keyword === "$dynamicRef").map(({ fragment }) => fragment));
  return anchored.filter(({ name }) => usesOtherFiles || wanted.has(name)).map(({ node }) => node);
}

/** The definitions that nothing enters from the root or from another file of the project, in linear time. */
export function orphansOf(document: SchemaDocument): Subschema[] {
  const definitions = document.subschemas.filter(isOwnDefinition);
  if (definitions.length === 0) return [];
  // Most subschemas are used whenever their parent is, so only the others need a mark.
  const used = new Set<Subschema>();
  const pending: Subschema[] = [];
  const visited: Subschema[] = [];
  const needsMark = (node: Subschema): boolean =>
    !node.parent || node.detachedAt !== undefined || isOwnDefinition(node);
  const use = (node: Subschema | undefined): void => {
    if (node?.document !== document) return;
    // A definition stays whole if any part of it is used, so all that it refers to is used too.
    for (let above: Subschema | undefined = node; above && !used.has(above); above = above.parent) {
      if (!needsMark(above)) continue;
      used.add(above);
      pending.push(above);
    }
  };
  const visitPending = (): void => {
    for (let node; (node = pending.pop());) {
      visited.push(node);
      for (const child of node.children) if (!needsMark(child)) pending.push(child);
      for (const reference of node.references) use(enteredBy(reference));
    }
  };
  for (const node of [document.root, ...dynamicOverrides(document)]) use(node);
  for (const reference of document.incoming) if (reference.from.document !== document) use(enteredBy(reference));
  visitPending();
  if (definitions.every((node) => used.has(node))) return [];
  // Searching the unknown keywords costs more, so it waits until there is a suspect.
  for (const node of visited) {
    if (toolPointersIn(node).length === 0) continue;
    enteredByToolPointers(node).forEach(use);
    visitPending();
  }
  return definitions.filter((node) => !used.has(node));
}

/**
 * The outermost orphans, in groups that can each be removed alone: those that refer to each other, or that together
 * fill a container, share a group.
 */
export function orphanGroups(orphans: readonly Subschema[]): Subschema[][] {
  const owners = new Map<Subschema, Subschema>();
  const isOrphan = new Set(orphans);
  const outermost = orphans.filter((orphan) => {
    for (let above = orphan.parent; above; above = above.parent) if (isOrphan.has(above)) return false;
    return true;
  });
  for (const orphan of outermost) owners.set(orphan, orphan);
  for (const [node, owner] of owners) for (const child of node.children) owners.set(child, owner);

  const links = new Map(outermost.map((orphan): [Subschema, Subschema[]] => [orphan, []]));
  const link = (a: Subschema, b: Subschema | undefined): void => {
    if (!b) return;
    links.get(a)!.push(b);
    links.get(b)!.push(a);
  };
  for (const [node, owner] of owners) {
    for (const reference of node.references) link(owner, owners.get(enteredBy(reference) ?? node));
  }
  for (const entries of fullContainers(outermost)) for (const entry of entries) link(entries[0]!, entry);

  const groups: Subschema[][] = [];
  for (const first of links.keys()) {
    const group = new Set([first]);
    for (const member of group) {
      for (const other of links.get(member)!) group.add(other);
      links.delete(member);
    }
    groups.push([...group]);
  }
  return groups;
}

/** Those of the definitions that make up a whole container, by container. */
export function fullContainers(definitions: readonly Subschema[]): Subschema[][] {
  const byContainer = new Map<JsonValue, Subschema[]>();
  for (const definition of definitions) {
    const container = definition.parent!.schema[definition.keyword!]!;
    addTo(byContainer, container, definition);
  }
  return [...byContainer].filter(([map, entries]) => Object.keys(map!).length === entries.length).map(([, all]) => all);
}

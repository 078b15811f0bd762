// `id`, `$id` and `$anchor`.
import { addTo, entryOf } from "../collections/maps.js";
import { set } from "../json/index.js";
import { baseOf } from "../schema/graph/walk.js";
import { memoized, type Reference, type Resource } from "../schema/index.js";
import { code, decodeFragment, resolveUri, splitFragment } from "../text/index.js";
import type { Rewrite } from "./rewrite.js";

/** The references into a document, by the resource that they name and their fragment. */
const referencesInto = memoized(({ document }) => {
  const byResource = new Map<Resource, Map<string, Reference[]>>();
  for (const reference of document.incoming) {
    if (reference.resolution.kind === "no-document") continue;
    const byFragment = entryOf(byResource, reference.resolution.resource, () => new Map());
    addTo(byFragment, reference.fragment, reference);
  }
  return byResource;
});

function referencesTo({ node }: Rewrite, fragment: string): Reference[] {
  return referencesInto(node.document.root).get(node.resource)?.get(fragment) ?? [];
}

/** A name that every dialect takes for an anchor, made from one that the new dialect doesn't. */
function validAnchor({ node, upgrade }: Rewrite, name: string): string {
  const stem = name.replace(/[^-\w.]+/g, "-").replace(/^[^A-Za-z]+/, "") || "anchor";
  const given = new Set([...upgrade.repointed.values()].map((text) => splitFragment(text)[1]));
  let free = stem;
  for (let count = 2; node.resource.anchors.has(free) || given.has(free); count++) free = `${stem}-${count}`;
  return free;
}

function repoint(rewrite: Rewrite, references: readonly Reference[], name: string): string {
  const anchor = validAnchor(rewrite, name);
  for (const reference of references)
    rewrite.upgrade.repointed.set(reference, `${splitFragment(reference.text)[0]}#${anchor}`);
  return anchor;
}

/** Generators write ids such as `#/properties/a`. Ajv takes a reference to such an id, even if the pointer leads elsewhere. */
function anchorForPointer(rewrite: Rewrite, key: string, pointer: string): string | undefined {
  const misled = referencesTo(rewrite, pointer).filter(({ target }) => target !== rewrite.node);
  if (misled.length === 0) return undefined;
  const difference = `the pointer ${code(`#${pointer}`)} leads elsewhere, but Ajv takes a reference with it to this id`;
  const isOnlyWay = misled.every(({ target }) => !target);
  if (!isOnlyWay && rewrite.readingAt(key, difference) === "spec") return undefined;
  return repoint(rewrite, misled, pointer.slice(pointer.lastIndexOf("/") + 1));
}

/** What `$anchor` must say in the place of a name. Nothing if the name can go, since no reference needs it. */
function anchorFor(rewrite: Rewrite, key: string, name: string): string | undefined {
  const { node, to } = rewrite;
  if (name.startsWith("/")) return anchorForPointer(rewrite, key, name);
  if (node.resource.anchors.get(name) !== node) return undefined;
  if (to.anchorName.test(name)) return name;
  const anchor = repoint(rewrite, referencesTo(rewrite, name), name);
  rewrite.say("note", key, `the anchor ${code(name)} is now ${code(anchor)}, since ${to.name} refuses that name`);
  return anchor;
}

/** From 2019-09 on, an id has no fragment. */
function splitId(rewrite: Rewrite, key: string, id: string): void {
  const { node } = rewrite;
  const [address, fragment] = splitFragment(id);
  const isResource = node.resource.root === node;
  if (!fragment && isResource) return;
  const keepsAddress = isResource && address !== "";
  const anchor = fragment ? anchorFor(rewrite, key, decodeFragment(fragment)) : undefined;
  if (anchor !== undefined && rewrite.has("$anchor")) {
    if (rewrite.schema.$anchor === anchor) rewrite.remove("$anchor");
    else return rewrite.say("refusal", key, "the subschema has two anchors, and can keep only one");
  }
  if (keepsAddress) {
    rewrite.edit(set(["$id"], address));
    if (anchor !== undefined) rewrite.edit(set(["$anchor"], anchor, rewrite.keyAfter("$id")));
  } else if (anchor !== undefined) {
    rewrite.rename("$id", "$anchor");
    rewrite.edit(set(["$anchor"], anchor));
  } else {
    rewrite.remove("$id");
    rewrite.say("note", key, `the id is gone, since ${rewrite.to.name} refuses it and no reference needs it`);
  }
}

/** Up to draft-07, an id beside `$ref` doesn't change where that reference starts. For Ajv it does. */
function isIgnoredBesideRef(rewrite: Rewrite, key: string): boolean {
  const { node, from, to } = rewrite;
  const reference = node.references[0];
  if (to.refHidesSiblings || !reference || baseOf(node) === node.resource) return false;
  if (resolveUri(splitFragment(reference.text)[0], node.resource.uri) === reference.uri) return false;
  const { resolution } = reference;
  if (resolution.kind === "found" && resolution.resource === node.resource) return false;
  const difference = `${from.name} ignores ${code(key)} beside \`$ref\`, but Ajv starts the reference from it`;
  return rewrite.readingAt(key, difference) === "spec";
}

function upgradeAnchor(rewrite: Rewrite): void {
  const { from, to, schema, node } = rewrite;
  const name = schema.$anchor;
  if (name === undefined || !to.keywords.has("$anchor")) return;
  // Ajv follows a reference to an `$anchor` in every dialect, and without it that reference would be dead.
  const isUsed =
    typeof name === "string" && node.resource.anchors.get(name) === node && referencesTo(rewrite, name).length > 0;
  if (rewrite.gains("$anchor") && !isUsed)
    return rewrite.park("$anchor", `${from.name} ignores it and ${to.name} would not`);
  const anchor = typeof name === "string" ? anchorFor(rewrite, "$anchor", name) : undefined;
  if (anchor !== undefined && anchor !== name) rewrite.edit(set(["$anchor"], anchor));
}

/** The key that holds the subschema's id. An embedded resource may spell it as the dialect around it does. */
function idKeyOf({ node, from, schema }: Rewrite): string | undefined {
  if (!from.idsSetBase) return undefined;
  if (typeof schema[from.idKeyword] === "string") return from.idKeyword;
  return node.parent && node.resource.root === node ? node.parent.dialect.idKeyword : undefined;
}

export function upgradeIds(rewrite: Rewrite): void {
  const { from, to, schema } = rewrite;
  const key = idKeyOf(rewrite);
  upgradeAnchor(rewrite);
  if (key !== "$id" && rewrite.has("$id") && rewrite.gains("$id")) {
    if (key && schema.$id === schema[key]) rewrite.remove("$id");
    else rewrite.park("$id", `${from.name} ignores it and ${to.name} would not`);
  }
  if (!key) return;
  if (isIgnoredBesideRef(rewrite, key)) return rewrite.park(key, `${from.name} ignores it beside \`$ref\``);
  if (key !== to.idKeyword) rewrite.rename(key, to.idKeyword);
  if (rewrite.gains("$anchor")) splitId(rewrite, key, schema[key] as string);
}

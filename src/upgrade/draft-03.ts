// The forms that only draft-03 has.
import { isObject, move, moveInto, remove, set, type JsonValue, type Path } from "../json/index.js";
import { isTypeName } from "../schema/index.js";
import type { Rewrite } from "./rewrite.js";

const FORMATS = new Map<unknown, string>([
  ["ip-address", "ipv4"],
  ["host-name", "hostname"],
]);

/** Puts the value at `key` into a list of one, under the key `list`. */
function intoList(rewrite: Rewrite, key: string, list: string): void {
  rewrite.edit(set([list], [], key), moveInto([key], [list, 0]));
}

/** Turns each name in a list of names and schemas into a schema. */
function namesToSchemas(rewrite: Rewrite, path: Path, members: readonly JsonValue[]): void {
  members.forEach((member, at) => {
    if (typeof member === "string") rewrite.edit(set([...path, at], isTypeName(member) ? { type: member } : {}));
  });
}

function upgradeType(rewrite: Rewrite): void {
  const { type } = rewrite.schema;
  if (type === undefined) return;
  const members = [type].flat();
  // The draft lets `any`, and every name that it doesn't list, accept anything.
  const acceptsAll = members.some((member) => typeof member === "string" && !isTypeName(member));
  if (Array.isArray(type) && members.some(isObject)) {
    rewrite.rename("type", "anyOf");
    namesToSchemas(rewrite, ["anyOf"], members);
  } else if (members.length === 0) rewrite.edit(remove(["type"]), set(["anyOf"], [{ not: {} }]));
  else if (type === "any" || members.includes("any")) rewrite.remove("type");
  else if (acceptsAll) rewrite.park("type", "draft-03 lets a type that it doesn't list accept anything");
}

function upgradeDisallow(rewrite: Rewrite): void {
  const { disallow } = rewrite.schema;
  if (disallow === undefined) return;
  const all = [disallow].flat();
  const isKnown = (member: JsonValue): boolean => isObject(member) || isTypeName(member) || member === "any";
  const members = all.filter(isKnown);
  if (members.length === 0) return rewrite.park("disallow", "it names no type");
  for (let at = all.length - 1; at >= 0; at--) if (!isKnown(all[at]!)) rewrite.edit(remove(["disallow", at]));
  if (isObject(disallow)) return rewrite.rename("disallow", "not");
  rewrite.edit(set(["not"], {}, "disallow"));
  if (members.every(isTypeName)) return rewrite.edit(move(["disallow"], ["not", "type"]));
  if (!Array.isArray(disallow)) return rewrite.remove("disallow");
  rewrite.edit(move(["disallow"], ["not", "anyOf"]));
  namesToSchemas(rewrite, ["not", "anyOf"], members);
}

function upgradeExtends(rewrite: Rewrite): void {
  const bases = rewrite.schema.extends;
  if (isObject(bases)) intoList(rewrite, "extends", "allOf");
  else if (!Array.isArray(bases)) {
    if (bases !== undefined) rewrite.say("refusal", "extends", "`extends` must be a schema or a list of schemas");
  } else if (bases.length > 0) rewrite.rename("extends", "allOf");
  else rewrite.remove("extends");
}

/** Each subschema drops its own flag. A reference stands for its target, and so brings that one's flag. */
function upgradeRequired(rewrite: Rewrite): void {
  const { required } = rewrite.schema;
  if (typeof required === "boolean") rewrite.remove("required");
  else if (required !== undefined)
    return rewrite.say(
      "refusal",
      "required",
      "`required` must be `true` or `false` in draft-03, so it has no meaning to keep",
    );
  if (!rewrite.has("properties")) return;
  const names = rewrite.node
    .childrenOf("properties")
    .flatMap((child) => ((child.target ?? child).schema.required === true ? [child.key as string] : []));
  if (names.length > 0) rewrite.edit(set(["required"], names, rewrite.keyAfter("properties")));
}

function upgradeLists(rewrite: Rewrite): void {
  const { dependencies, items } = rewrite.schema;
  for (const [name, value] of isObject(dependencies) ? Object.entries(dependencies) : []) {
    const path = ["dependencies", name];
    if (typeof value === "string") rewrite.edit(set(path, [value]));
    else if (Array.isArray(value) && value.length === 0) rewrite.edit(remove(path));
  }
  if (!Array.isArray(items) || items.length > 0) return;
  // After a tuple of no items, `additionalItems` speaks for all.
  rewrite.remove("items");
  if (isObject(rewrite.schema.additionalItems)) rewrite.rename("additionalItems", "items");
  else if (rewrite.schema.additionalItems === false)
    rewrite.edit(remove(["additionalItems"]), set(["items"], { not: {} }));
}

export function upgradeDraft03(rewrite: Rewrite): void {
  if (!rewrite.from.requiredIsFlag) return;
  for (const step of [upgradeType, upgradeDisallow, upgradeExtends, upgradeRequired, upgradeLists]) step(rewrite);
  if (rewrite.has("divisibleBy")) rewrite.rename("divisibleBy", "multipleOf");
  const format = FORMATS.get(rewrite.schema.format);
  if (format) rewrite.edit(set(["format"], format));
}

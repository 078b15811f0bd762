// Keywords that a later dialect spells in another way.
import { isNumber, isObject, move, remove, set, startsWith, type JsonObject } from "../json/index.js";
import { code, listed } from "../text/index.js";
import type { Rewrite } from "./rewrite.js";

const BOUNDS = [
  ["minimum", "exclusiveMinimum"],
  ["maximum", "exclusiveMaximum"],
] as const;

export function upgradeBounds(rewrite: Rewrite): void {
  const { from, to } = rewrite;
  if (!from.exclusiveIsFlag || to.exclusiveIsFlag) return;
  for (const [bound, flag] of BOUNDS) {
    const value = rewrite.schema[flag];
    if (isNumber(value))
      rewrite.say(
        "refusal",
        flag,
        `${code(flag)} must be \`true\` or \`false\` in ${from.name}, so it has no meaning to keep`,
      );
    if (typeof value !== "boolean") continue;
    rewrite.remove(flag);
    if (value && rewrite.has(bound)) rewrite.rename(bound, flag);
  }
}

export function upgradeTuple(rewrite: Rewrite): void {
  const { from, to, schema } = rewrite;
  if (from.tupleKeyword === to.tupleKeyword) return;
  if (Array.isArray(schema.items)) {
    rewrite.rename("items", "prefixItems");
    if (rewrite.has("additionalItems")) rewrite.rename("additionalItems", "items");
  } else if (rewrite.has("additionalItems") && rewrite.loses("additionalItems")) {
    rewrite.park("additionalItems", `it does nothing without a list in \`items\`, and ${to.name} doesn't have it`);
  }
}

export function upgradeDependencies(rewrite: Rewrite): void {
  const { dependencies } = rewrite.schema;
  if (!rewrite.loses("dependencies") || !isObject(dependencies)) return;
  const names = Object.keys(dependencies);
  const lists = names.filter((name) => Array.isArray(dependencies[name]));
  if (lists.length === names.length) return rewrite.rename("dependencies", "dependentRequired");
  rewrite.rename("dependencies", "dependentSchemas");
  if (lists.length === 0) return;
  rewrite.edit(set(["dependentRequired"], {}, "dependentSchemas"));
  rewrite.editAll(lists.map((name) => move(["dependentSchemas", name], ["dependentRequired", name])));
}

/** The smaller of the two moves into the larger, which makes the smaller diff. */
function mergeDefinitions(rewrite: Rewrite, definitions: JsonObject, $defs: JsonObject): void {
  const shared = Object.keys(definitions).filter((name) => Object.hasOwn($defs, name));
  // Generated types take their names from these, so neither gets another.
  if (shared.length > 0)
    return rewrite.say(
      "note",
      "definitions",
      `\`definitions\` stays, since \`$defs\` has ${listed(shared.map(code))} too`,
    );
  const isLarger = Object.keys(definitions).length > Object.keys($defs).length;
  const [smaller, larger, members] = isLarger ? ["$defs", "definitions", $defs] : ["definitions", "$defs", definitions];
  rewrite.editAll(Object.keys(members).map((name) => move([smaller, name], [larger, name])));
  rewrite.edit(remove([smaller]));
  if (isLarger) rewrite.rename("definitions", "$defs");
}

export function upgradeDefinitions(rewrite: Rewrite): void {
  const { definitions, $defs } = rewrite.schema;
  if (!rewrite.to.keywords.has("$defs") || !isObject(definitions)) return;
  const { document, path } = rewrite.node;
  const fixed = rewrite.upgrade
    .fixedPointers?.(document)
    .find((pointer) => ["definitions", "$defs"].some((key) => startsWith(pointer.path, [...path, key])));
  if (fixed) {
    const why = `${fixed.holder.name} has a pointer into it that can't be rewritten`;
    rewrite.say("note", "definitions", `\`definitions\` stays, since ${why}`);
  } else if ($defs === undefined) rewrite.rename("definitions", "$defs");
  else if (isObject($defs)) mergeDefinitions(rewrite, definitions, $defs);
}

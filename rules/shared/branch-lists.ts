// Findings about the lists of `allOf`, `anyOf`, `oneOf` and draft-03's `extends`.
import {
  code,
  counted,
  dependsOnAjvOrder,
  isObject,
  listed,
  move,
  moveInto,
  remove,
  removeItems,
  rename,
  set,
  type Context,
  type Edit,
  type Finding,
  type Fix,
  type JsonValue,
  type Path,
  type Subschema,
} from "../../src/rule/kit.js";
import { pedanticUnlessSafe, redundantKeyword, withUnsafeFix } from "./drop-keyword.js";
import { sparingYamlTwins } from "./yaml-twins.js";

export const AJV_ORDER = "Ajv may then count other properties or items as evaluated";

export function indexesWhere(list: JsonValue | undefined, matches: (item: JsonValue, at: number) => boolean): number[] {
  const indexes: number[] = [];
  if (Array.isArray(list)) for (let at = 0; at < list.length; at++) if (matches(list[at]!, at)) indexes.push(at);
  return indexes;
}

/** The value of an object's only key, if that is `keyword`. */
export function soleValue(value: JsonValue | undefined, keyword: string): JsonValue | undefined {
  return isObject(value) && value[keyword] !== undefined && Object.keys(value).length === 1
    ? value[keyword]
    : undefined;
}

/** Removes items from a keyword's list, and the keyword if none would be left. */
export function dropItems(node: Subschema, keyword: string, indexes: readonly number[]): Fix {
  if (indexes.length === (node.schema[keyword] as JsonValue[]).length) return redundantKeyword(node, keyword, "").fix!;
  return { safety: "safe", edits: removeItems([keyword], indexes) };
}

/** As in "branch 2" or "branches 0 and 3". */
export function branchesAt(indexes: readonly number[]): string {
  return `${indexes.length === 1 ? "branch" : "branches"} ${listed(indexes.map(String))}`;
}

export function duplicateBranches({ node, file }: Context, keyword: "allOf" | "anyOf"): Finding[] {
  const branches = node.schema[keyword];
  if (!Array.isArray(branches) || branches.length < 2) return [];
  return sparingYamlTwins(branches, file, (repeats) => {
    const message = `${code(keyword)} repeats an earlier branch in ${branchesAt(repeats)}`;
    return [{ at: [keyword], message, help: "keep the first of each", fix: dropItems(node, keyword, repeats) }];
  });
}

function nestedList(branch: JsonValue, keyword: string): JsonValue[] | undefined {
  const list = soleValue(branch, keyword);
  return Array.isArray(list) && list.length > 0 ? list : undefined;
}

/** The places of the branches that remain when so many levels of nesting in this one are undone. */
function leavesOf(branch: JsonValue, keyword: string, levels: number, path: Path, leaves: Path[]): Path[] {
  const list = levels > 0 ? nestedList(branch, keyword) : undefined;
  if (!list) leaves.push(path);
  list?.forEach((inner, at) => leavesOf(inner, keyword, levels - 1, [...path, keyword, at], leaves));
  return leaves;
}

export function nestedBranches(node: Subschema, keyword: "allOf" | "anyOf" | "extends"): Finding[] {
  const branches = node.schema[keyword] as JsonValue[];
  const nested = indexesWhere(branches, (branch) => nestedList(branch, keyword) !== undefined);
  if (nested.length === 0) return [];
  // The outermost list's fix undoes all levels. If each inner one's did too, deep nesting would take cubic time.
  const levels = node.keyword === keyword && node.keys.length === 1 ? 1 : Infinity;
  // From last to first, so that no edit shifts what a later one names.
  const edits = nested.toReversed().flatMap((at): Edit[] => {
    const leaves = leavesOf(branches[at]!, keyword, levels, [keyword, at], []).toReversed();
    return [...leaves.map((leaf) => moveInto(leaf, [keyword, at + 1])), remove([keyword, at])];
  });
  const finding: Finding = {
    at: [keyword],
    message: `${code(keyword)} has ${counted(nested.length, "branch", "branches")} of nothing but another ${code(keyword)}`,
    help: "move the inner branches into the outer list",
    fix: { safety: "safe", edits },
  };
  // Ajv applies a reference before `anyOf`, and what it forgets of that depends on the nesting.
  const isFragile = keyword === "anyOf" && node.references.length > 0 && dependsOnAjvOrder(node);
  return [isFragile ? pedanticUnlessSafe(withUnsafeFix(finding, AJV_ORDER)) : finding];
}

/** A list that no instance can pass because of its `false` branch at `index`. */
export function impossibleList(keyword: string, index: number, message: string): Finding {
  const edits = [rename([keyword], "not"), set(["not"], true)];
  return { at: [keyword, index], message, help: "say so with `not: true`", fix: { safety: "safe", edits } };
}

export function onlyFalseBranch(node: Subschema, keyword: "anyOf" | "oneOf"): Finding[] {
  const branches = node.schema[keyword];
  if (!Array.isArray(branches) || branches.length !== 1 || branches[0] !== false || node.has("not")) return [];
  return [impossibleList(keyword, 0, `the only branch of ${code(keyword)} is \`false\`, so nothing passes`)];
}

/** A subschema that is nothing but `keyword` around one bare `$ref`. */
export function wrappedReference(node: Subschema, keyword: "allOf" | "extends"): Finding[] {
  const wrapped = soleValue(node.schema, keyword);
  const isList = Array.isArray(wrapped);
  if (isList ? wrapped.length !== 1 : keyword === "allOf") return [];
  if (typeof soleValue(isList ? wrapped[0] : wrapped, "$ref") !== "string") return [];
  const at = isList ? [keyword, 0, "$ref"] : [keyword, "$ref"];
  return [
    {
      at,
      message: `${code(keyword)} wraps a \`$ref\` that has no siblings to protect`,
      help: "write the `$ref` alone",
      fix: { safety: "safe", edits: [move(at, ["$ref"], keyword), remove([keyword])] },
    },
  ];
}

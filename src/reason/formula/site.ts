import { equalityKey, isInteger, toDouble, type JsonValue, type Step } from "../../json/index.js";
import { leavesOut } from "../../schema/graph/vocabulary.js";
import type { Dialect, Subschema } from "../../schema/index.js";
import type { SolverOptions } from "../options.js";
import type { Formula } from "./formula.js";

/** A subschema that is being translated, in one dynamic scope. */
export interface Site {
  node: Subschema;
  /** As it is applied, which for Ajv differs from the subschema's own. */
  dialect: Dialect;
  options: SolverOptions;
  /** False if the solver can't tell what its keywords mean. */
  isReadable: boolean;
  /** The formula of a subschema that this one holds. It is opaque if the value there is no schema. */
  child(keyword: string, key?: Step): Formula;
  /** The formula of a subschema that this one holds or refers to. */
  formulaOf(node: Subschema): Formula;
  siteOf(node: Subschema): Site;
  targetOf(keyword: string): Subschema | undefined;
}

/** Translates a keyword's value, or answers with nothing if that is malformed. */
export type Translation = (value: JsonValue, site: Site, keyword: string) => Formula | undefined;

export function countOf(value: JsonValue | undefined): number | undefined {
  return isInteger(value) && toDouble(value) >= 0 ? toDouble(value) : undefined;
}

export const isNames = (value: JsonValue | undefined): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

/** A text that equal values share, unless a reference inside makes their meaning depend on where they stand. */
export function meaningKey(value: JsonValue): string | undefined {
  const key = equalityKey(value);
  return /"\$(?:ref|dynamicRef|recursiveRef)":/.test(key) ? undefined : key;
}

/** The keywords that take effect, of those that the subschema has. */
export function appliedKeywords({ node, dialect }: Site): readonly string[] {
  if (dialect.refHidesSiblings && node.refHidesSiblings) return ["$ref"];
  return node.keys.filter((keyword) => dialect.keywords.has(keyword) && !leavesOut(node.resource, keyword));
}

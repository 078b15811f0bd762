import type { JsonObject } from "../json/index.js";
import { ANY_KEYWORD } from "./dialects.js";
import type { Subschema } from "./subschema.js";

/** Whether a key is there for people, editors or other tools, and so must outlive a safe fix. */
export function isDocumentation(key: string, node: Subschema): boolean {
  if (key === "format" || key === "nullable") return false;
  const keyword = node.dialect.keywords.get(key) ?? ANY_KEYWORD.get(key);
  return keyword === undefined || keyword.role === "annotation";
}

/** Whether the subschema, or any below it, has a title, a description, an example, an editor's keyword or the like. */
export function holdsDocumentation(node: Subschema): boolean {
  return Object.keys(node.schema).some((key) => isDocumentation(key, node)) || node.children.some(holdsDocumentation);
}

/** Whether dropping one of the subschema's keywords would lose documentation. */
export function keywordHoldsDocumentation(node: Subschema, keyword: string): boolean {
  return isDocumentation(keyword, node) || node.childrenOf(keyword).some(holdsDocumentation);
}

const ENUM_LABELS = /^(x-.*|markdown|meta:)?enum(?!$)|^meta:enum$|^x-.*enum$/i;

/** Editors and generators pair keys such as `enumDescriptions` with the values of `enum`, often by index. */
export function hasEnumLabels(schema: JsonObject): boolean {
  return Object.keys(schema).some((key) => ENUM_LABELS.test(key));
}

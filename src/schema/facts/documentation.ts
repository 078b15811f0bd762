import { isObject, type JsonObject, type JsonValue } from "../../json/index.js";
import type { Dialect } from "../dialect/dialect.js";
import { ANY_KEYWORD, draft07 } from "../dialect/dialects.js";
import type { Subschema } from "../graph/subschema.js";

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

/** `enum` as a word in a longer name: `enumDescriptions`, `tsEnumNames`, `x-ms-enum`, but not `pageNumber`. */
const ENUM_LABELS = /^enum.|[^a-zA-Z]enum|Enum/;
/** Taplo's are the deepest, at `x-taplo/docs/enumValues`. */
const DEEPEST_LABELS = 2;

function namesLabels(key: string, value: JsonValue | undefined, depth: number): boolean {
  if (ENUM_LABELS.test(key)) return true;
  if (depth === DEEPEST_LABELS || !isObject(value) || ANY_KEYWORD.has(key)) return false;
  // ajv-errors finds its messages by keyword.
  if (key === "errorMessage") return Object.hasOwn(value, "enum");
  return Object.keys(value).some((inner) => namesLabels(inner, value[inner], depth + 1));
}

/** Editors and generators pair keys such as `enumDescriptions` with the values of `enum`, often by index. */
export function hasEnumLabels(schema: JsonObject): boolean {
  return Object.keys(schema).some((key) => namesLabels(key, schema[key], 0));
}

/** Whether a key is an annotation of the dialect. Draft-06 schemas borrow draft-07's, such as `$comment`, at no risk. */
export function isAnnotation(key: string, dialect: Dialect): boolean {
  return (dialect.name === "draft-06" ? draft07 : dialect).keywords.get(key)?.role === "annotation";
}

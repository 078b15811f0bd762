import { isObject, type Finding, type Path, type Subschema } from "../../src/rule/kit.js";

/** The names of `properties`, or the strings of `enum`. */
export interface NameList {
  keyword: "properties" | "enum";
  /** For `enum`, all of its values, so that an index is the value's own. */
  names: readonly unknown[];
}

/** What `examine` finds in each of the subschema's lists. */
export function inNameLists(node: Subschema, examine: (node: Subschema, list: NameList) => Finding[]): Finding[] {
  const { properties, enum: values } = node.schema;
  const found = isObject(properties) ? examine(node, { keyword: "properties", names: Object.keys(properties) }) : [];
  return Array.isArray(values) ? found.concat(examine(node, { keyword: "enum", names: values })) : found;
}

export function pathOfName({ keyword, names }: NameList, index: number): Path {
  return [keyword, keyword === "enum" ? index : (names[index] as string)];
}

/** The text that an editor shows for a subschema. */
export function descriptionOf(node: Subschema | undefined): string | undefined {
  const text = node?.schema.description ?? node?.schema.markdownDescription;
  return typeof text === "string" ? text : undefined;
}

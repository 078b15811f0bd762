import { isObject, type Path, type Subschema } from "../../src/rule/kit.js";

/** The names of `properties`, or the strings of `enum`. */
export interface NameList {
  keyword: "properties" | "enum";
  /** For `enum`, all of its values, so that an index is the value's own. */
  names: readonly unknown[];
}

export function nameListsOf({ schema }: Subschema): NameList[] {
  const lists: NameList[] = [];
  if (isObject(schema.properties)) lists.push({ keyword: "properties", names: Object.keys(schema.properties) });
  if (Array.isArray(schema.enum)) lists.push({ keyword: "enum", names: schema.enum });
  return lists;
}

export function pathOfName({ keyword, names }: NameList, index: number): Path {
  return [keyword, keyword === "enum" ? index : (names[index] as string)];
}

/** The text that an editor shows for a subschema. */
export function descriptionOf(node: Subschema | undefined): string | undefined {
  const text = node?.schema.description ?? node?.schema.markdownDescription;
  return typeof text === "string" ? text : undefined;
}

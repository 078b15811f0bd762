import { code, lastSegment, toPointer, type Clash, type Path, type Subschema } from "../../src/rule/kit.js";

/** Names a part of `node` for a message: by the way from `node` if it lies below, else as a reference would. */
export function placeOf(part: Subschema, node: Subschema): string {
  let outer = part;
  while (outer !== node && outer.inPlace) outer = outer.parent!;
  if (outer === node) return part === node ? "this subschema" : code(toPointer(part.pathFrom(node)).slice(1));
  const file = part.document === node.document ? "" : lastSegment(part.document.uri);
  return code(`${file}#${toPointer(part.path)}`);
}

/** The keyword of `node` that keeps the property out, or that brings in what does. */
export function barrierPath({ barrier, barrierHead }: Clash, node: Subschema): Path {
  if (barrierHead === node) return [barrier.keyword];
  return [barrierHead === node.target ? "$ref" : barrierHead.keyword!];
}

export function barrierWords({ name, barrier: { node: holder, keyword } }: Clash, node: Subschema): string {
  const subject =
    keyword === "properties"
      ? `a ${holder.child(keyword, name)?.value === false ? "`false`" : "`not`"} in \`properties\``
      : keyword === "propertyNames"
        ? "`propertyNames`"
        : `\`${keyword}: false\``;
  return holder === node ? subject : `${subject} in ${placeOf(holder, node)}`;
}

export const CLASH_KEYWORDS = ["$ref", "allOf", "anyOf", "oneOf", "then", "else", "dependencies", "dependentSchemas"];

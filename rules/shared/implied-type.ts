import {
  ajvNeedsType,
  declaredTypes,
  fitsTypes,
  isInteger,
  remove,
  type Finding,
  type JsonValue,
  type Subschema,
} from "../../src/rule/kit.js";

/** The finding for a `type` that every value of `enum` or `const` fits, if there is one. */
export function impliedType(node: Subschema, keyword: "enum" | "const", values: readonly JsonValue[]): Finding[] {
  const types = declaredTypes(node.schema);
  if (!types || !values.every((value) => fitsTypes(value, types))) return [];
  const finding = { also: [[keyword]], message: `\`type\` adds nothing to \`${keyword}\`` };
  // Ajv refuses `nullable` without `type`.
  if (node.has("nullable")) return [{ at: ["type"], ...finding, pedantic: true }];
  const edits = [remove(["type"])];
  // Up to draft-04, 1.0 equals a listed 1 but is no integer.
  const refusesFloats = !node.dialect.zeroFractionIsInteger && !types.includes("number") && values.some(isInteger);
  if (!refusesFloats && !ajvNeedsType(node)) {
    // Generators tell an integer from a float by `type`, and a second type may be the only sign of a forgotten value.
    const pedantic = node.schema.type !== "string" && node.schema.type !== "boolean";
    return [{ at: ["type"], ...finding, help: "remove `type`", fix: { safety: "safe", edits }, pedantic }];
  }
  const help = `remove \`type\`, though ${refusesFloats ? "`1.0` then passes for `1`" : "Ajv's strict mode needs it"}`;
  return [{ at: ["type"], ...finding, help, fix: { safety: "unsafe", edits }, pedantic: true }];
}

import { declaredNames, inPlaceAncestors, isObject, type JsonValue, type Subschema } from "../../src/rule/kit.js";
import { isEmptySchema } from "./drop-keyword.js";

/**
 * A property that is required, or declared for the same object behind a reference or in a branch, and that this value of
 * `additionalProperties` would take for an additional one, since it sees only its siblings.
 */
export function propertyShutOut(node: Subschema, additionalProperties: JsonValue | undefined): string | undefined {
  if (additionalProperties === undefined || isEmptySchema(additionalProperties)) return undefined;
  // The other branches of a union describe other objects.
  const around = inPlaceAncestors(node).flatMap((outer) => [
    ...declaredNames(outer, false),
    ...[outer.target, ...outer.childrenOf("allOf")].flatMap((part) =>
      part && !isAround(part, node) ? declaredNames(part, true) : [],
    ),
  ]);
  const { required } = node.schema;
  const demanded = additionalProperties === false && Array.isArray(required) ? required.map(String) : [];
  const names = [...declaredNames(node, true), ...around, ...demanded].filter(
    (name) => !node.child("properties", name),
  );
  const { patternProperties } = node.schema;
  const patterns = isObject(patternProperties) ? Object.keys(patternProperties) : [];
  const [first] = node.document.project.patterns.unmatched(patterns, names);
  return first;
}

const isAround = (outer: Subschema, node: Subschema): boolean =>
  outer === node || inPlaceAncestors(node).includes(outer);

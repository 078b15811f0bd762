// What the rules for `discriminator` share.
import { branchesOf, conjunctsOf, type Subschema } from "../../src/rule/kit.js";

/** The branches that a discriminator in this subschema chooses between. None if it is a parent that others extend. */
export const choicesOf = (node: Subschema): Subschema[] => [...branchesOf(node, "oneOf"), ...branchesOf(node, "anyOf")];

/** What the subschemas that always hold with this one say of a property. */
export function declarationsOf(node: Subschema, name: string): Subschema[] {
  return conjunctsOf(node).flatMap((part) => part.child("properties", name) ?? []);
}

/** A description with one schema for each name, for examples. */
export function describing(schemas: string, version = "3.0.3"): string {
  return `{\n  "openapi": "${version}",\n  "components": {\n    "schemas": {\n      ${schemas.replaceAll(/\n\s*/g, "\n      ")}\n    }\n  }\n}`;
}

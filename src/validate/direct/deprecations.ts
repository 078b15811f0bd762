import type { JsonObject } from "../../json/index.js";
import { isOfficialMetaschema } from "../../schema/dialect/official-metaschemas.js";
import { conjunctsOf } from "../../schema/facts/branches.js";
import type { Subschema } from "../../schema/index.js";

export interface Deprecation {
  name: string;
  /** What the schema says to do instead. */
  advice: string | undefined;
}

/** An object of the instance that has a deprecated property. */
export interface DeprecatedUse extends Deprecation {
  holder: JsonObject;
}

/** The members of `properties` that are marked `deprecated`, or have the `deprecationMessage` that editors show. */
export function deprecationsIn(node: Subschema): Deprecation[] {
  // A schema's old keywords are for `lint` to report.
  if (isOfficialMetaschema(node.document.uri)) return [];
  return node.childrenOf("properties").flatMap((child) => {
    const schemas = [child, ...conjunctsOf(child)].map(({ schema }) => schema);
    const advice = schemas.map((schema) => schema.deprecationMessage).find((text) => typeof text === "string");
    return advice || schemas.some(({ deprecated }) => deprecated === true) ? [{ name: String(child.key), advice }] : [];
  });
}

import type { JsonValue } from "../../json/index.js";
import { conjunctsOf } from "../../schema/facts/branches.js";
import { possibleTypes, type Types } from "../../schema/facts/possible-types.js";
import { HAS, traitsOf, traitsOfAll } from "../../schema/facts/traits.js";
import { appliedToProperty, requiredNames } from "../clashes/parts.js";
import { decidesVerdicts, listedValues, type Subschema } from "../../schema/index.js";

/** What a glance at a branch of `oneOf` shows. */
export interface Profile {
  node: Subschema;
  parts: readonly Subschema[];
  types: Types;
  values: readonly JsonValue[] | undefined;
  /** It asks for a type at most. */
  isBare: boolean;
  hasPattern: boolean;
  /** In order, without repeats. */
  required: string[];
}

const MOST_SHARED_VALUES = 500;
const MOST_REQUIRED = 100;

export function asksOnlyForType(node: Subschema): boolean {
  if (traitsOf(node) & (HAS.properties | HAS.required | HAS.items | HAS.pattern)) return false;
  const { schema, dialect, value, references } = node;
  if (value === false || references.some(({ target }) => !target)) return false;
  for (const key in schema) {
    if (key === "type" || key === "$ref" || key === "allOf") continue;
    if (key === "format" || decidesVerdicts(dialect.keywords.get(key))) return false;
  }
  return true;
}

export function profileOf(node: Subschema): Profile {
  const parts = conjunctsOf(node);
  const traits = traitsOfAll(parts);
  const lister = traits & HAS.values ? parts.find(({ schema }) => listedValues(schema)) : undefined;
  const values = lister && listedValues(lister.schema)!.slice(0, lister === node ? undefined : MOST_SHARED_VALUES);
  const isBare = parts.length > 0 && parts.every(asksOnlyForType);
  const hasPattern = (traits & HAS.pattern) !== 0;
  const required = traits & HAS.required ? [...requiredNames(parts)].slice(0, MOST_REQUIRED).sort() : [];
  return { node, parts, types: possibleTypes(node), values, isBare, hasPattern, required };
}

export function isClosedTo({ parts }: Profile, name: string): boolean {
  return parts.some(
    (part) => traitsOf(part) & HAS.additionalProperties && appliedToProperty(part, name)[0]?.value === false,
  );
}

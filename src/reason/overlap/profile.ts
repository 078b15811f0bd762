import type { JsonValue } from "../../json/index.js";
import { conjunctsOf } from "../../schema/facts/branches.js";
import { possibleTypes, type Types } from "../../schema/facts/possible-types.js";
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
}

const MOST_SHARED_VALUES = 500;

export function asksOnlyForType({ schema, dialect, value, references }: Subschema): boolean {
  if (value === false || references.some(({ target }) => !target)) return false;
  for (const key in schema) {
    if (key === "type" || key === "$ref" || key === "allOf") continue;
    if (key === "format" || decidesVerdicts(dialect.keywords.get(key))) return false;
  }
  return true;
}

export function profileOf(node: Subschema): Profile {
  const parts = conjunctsOf(node);
  const lister = parts.find(({ schema }) => listedValues(schema));
  const values = lister && listedValues(lister.schema)!.slice(0, lister === node ? undefined : MOST_SHARED_VALUES);
  const isBare = parts.length > 0 && parts.every(asksOnlyForType);
  const hasPattern = parts.some((part) => part.has("pattern"));
  return { node, parts, types: possibleTypes(node), values, isBare, hasPattern };
}

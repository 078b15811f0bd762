import type { JsonValue } from "../../json/index.js";
import { kindOf } from "../formula/kinds.js";
import type { Knowledge } from "../search/outcome.js";

const MOST_EXAMPLES = 4;

/** The values of the right kind that the schemas themselves suggest. */
export function examplesOf({ nodes, kind }: Knowledge): JsonValue[] {
  const values: JsonValue[] = [];
  for (const { schema } of nodes) {
    if (Array.isArray(schema.examples)) values.push(...schema.examples.slice(0, MOST_EXAMPLES));
    if (schema.example !== undefined) values.push(schema.example);
    if (schema.default !== undefined) values.push(schema.default);
  }
  // YAML can write infinity and NaN, which JSON lacks.
  return values.filter((value) => kindOf(value) === kind && (typeof value !== "number" || Number.isFinite(value)));
}

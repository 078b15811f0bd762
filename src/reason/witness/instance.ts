import { ARRAY, OBJECT, STRING } from "../formula/kinds.js";
import type { Context, Knowledge, Outcome } from "../search/outcome.js";
import { buildArray } from "./arrays.js";
import { buildNumber } from "./numbers.js";
import { buildObject } from "./objects.js";
import { buildString } from "./strings.js";

/** A small instance for facts that leave no choice and list no values. */
export function buildInstance(known: Knowledge, context: Context): Outcome {
  if (known.kind === OBJECT) return buildObject(known, context);
  if (known.kind === ARRAY) return buildArray(known, context);
  return known.kind === STRING ? buildString(known, context) : buildNumber(known, context);
}

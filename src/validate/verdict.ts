import type { JsonValue } from "../json/index.js";
import { checkDirectly, type Subschema, type ValidationOptions, type Verdict } from "../schema/index.js";

/** Validates a `default`, an example or a subschema under a custom rule. */
export async function verdictOf(
  node: Subschema,
  instance: JsonValue,
  options: ValidationOptions = {},
): Promise<Verdict> {
  return checkDirectly(node, instance, options);
}

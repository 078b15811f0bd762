import { toPointer } from "../json/index.js";
import { code, describeViolation, type Violation } from "../schema/index.js";

/** The message for a `default` or an example that its own subschema refuses. */
export function refusedValue(subject: string, violation: Violation): string {
  const { instancePath } = violation;
  const place = instancePath.length > 0 ? ` at ${code(toPointer(instancePath))}` : "";
  return `${subject} fails its own schema${place}: ${describeViolation(violation)}`;
}

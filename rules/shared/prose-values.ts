import { allowanceOf, allowedValues, conjunctsOf, mayBe, type JsonValue, type Subschema } from "../../src/rule/kit.js";
import { parsed } from "./api-examples.js";

/** Whether the subschema may be one for sentences. Then a sentence that fails it was meant as a value. */
function allowsSpaces(node: Subschema): boolean {
  const allowance = allowanceOf(node);
  if (allowance && !allowance.unlistedTypes.includes("string")) {
    return allowedValues(allowance).some((value) => typeof value === "string" && value.includes(" "));
  }
  const isForWords = (pattern: unknown): boolean => typeof pattern === "string" && !/ |\\s|\[\^|\.[*+{]/.test(pattern);
  return !conjunctsOf(node).some(({ schema }) => isForWords(schema.pattern));
}

/** Whether a string describes a value, in words or in another notation, so that nobody would take it for the value. */
export function isProse(node: Subschema, text: JsonValue): boolean {
  if (typeof text !== "string" || parsed(text) !== undefined) return false;
  const words = text.trim().split(/\s+/).length;
  return mayBe(node, "string") ? words >= 4 && !allowsSpaces(node) : words > 1 || /^[[{]/.test(text);
}

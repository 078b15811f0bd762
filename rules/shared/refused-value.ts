// What the rules for `default` and `examples` say about a value that its own subschema refuses.
import {
  code,
  conjunctsOf,
  describeViolation,
  quote,
  surelyPasses,
  toPointer,
  type JsonValue,
  type Subschema,
  type Violation,
} from "../../src/rule/kit.js";

/** The keyword of which the violation describes only the nearest branch. */
function choiceAround(node: Subschema, violation: Violation): string | undefined {
  const parts = conjunctsOf(node);
  if (violation.instancePath.length > 0 || parts.includes(violation.node)) return undefined;
  if (parts.some((part) => part.has("if"))) return undefined;
  return ["oneOf", "anyOf"].find((keyword) => parts.some((part) => part.child(keyword, 1)));
}

export function refusedValue(subject: string, node: Subschema, violation: Violation): string {
  const { instancePath } = violation;
  const choice = choiceAround(node, violation);
  if (choice) return `${subject} fails every branch of \`${choice}\`; in the nearest, ${describeViolation(violation)}`;
  const place = instancePath.length > 0 ? ` at ${code(toPointer(instancePath))}` : "";
  return `${subject} fails its own schema${place}: ${describeViolation(violation)}`;
}

const LITERAL = /^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d{1,6})?|\[\]|\{\})$/;

/** How to write the value so that it passes, if it only has quotes or brackets too many or too few. */
export function meantValue(node: Subschema, value: JsonValue): JsonValue | undefined {
  const guesses: JsonValue[] = [[value]];
  if (typeof value === "string" && LITERAL.test(value)) guesses.unshift(JSON.parse(value) as JsonValue);
  if (typeof value === "number" || typeof value === "boolean") guesses.unshift(String(value));
  if (Array.isArray(value) && value.length === 1) guesses.unshift(value[0]!);
  return guesses.find((guess) => surelyPasses(node, guess));
}

export function remedyFor(subject: string, node: Subschema, value: JsonValue): string {
  const meant = meantValue(node, value);
  return `${meant === undefined ? `correct ${subject} or the schema` : `write ${quote(meant)}`}, or remove ${subject}`;
}

/** Ajv and OpenAPI's tools accept null where `nullable` says so. */
export function isNullableNull({ node, instance, keyword }: Violation): boolean {
  return instance === null && keyword === "type" && node.schema.nullable === true;
}

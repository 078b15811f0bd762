// How the examples of an API description are held to their schemas. They are looser than JSON Schema's `examples`.
import {
  checkDirectly,
  code,
  conjunctsOf,
  describeViolation,
  inPlaceFamily,
  isObject,
  mayBe,
  toPointer,
  type Conditional,
  type Direction,
  type Finding,
  type JsonValue,
  type OuterExample,
  type Subschema,
  type Violation,
} from "../../src/rule/kit.js";
import { appliersOf, isMeantToBeNullable } from "./nullable.js";

type ValidationOptions = NonNullable<Conditional["options"]>;

const EXCUSES: Record<Direction, readonly string[]> = {
  request: ["readOnly"],
  response: ["writeOnly"],
  either: ["readOnly", "writeOnly"],
};

/** A request leaves out a required property that is `readOnly`, and a response one that is `writeOnly`. */
function optionsFor(direction: Direction): ValidationOptions {
  const hasExcuse = ({ schema }: Subschema): boolean => EXCUSES[direction].some((keyword) => schema[keyword] === true);
  // The property may be declared in another branch of an `allOf` than the one that requires it.
  const mayLack = (node: Subschema, name: string): boolean =>
    appliersOf(node)
      .flatMap((applier) => conjunctsOf(applier))
      .flatMap((part) => part.child("properties", name) ?? [])
      .some((property) => hasExcuse(property) || conjunctsOf(property).some(hasExcuse));
  return { mayLack };
}

const OPTIONS = { request: optionsFor("request"), response: optionsFor("response"), either: optionsFor("either") };

export const exampleOptions = (node: Subschema, direction: Direction = "either"): ValidationOptions | undefined =>
  node.dialect.base && OPTIONS[direction];

/** The violation as it should be worded: the properties that may be absent don't count as missing. */
export function withoutExcused(violation: Violation, options: ValidationOptions | undefined): Violation {
  const { node, keyword, instance } = violation;
  if (keyword !== "required" || !isObject(instance)) return violation;
  const excused = (node.schema.required as string[]).filter((name) => options?.mayLack?.(node, name));
  return { ...violation, instance: { ...Object.fromEntries(excused.map((name) => [name, null])), ...instance } };
}

/** Bundlers replace a `$ref` in an example too, so the value is not known. */
function holdsReference(value: JsonValue): boolean {
  if (!isObject(value)) return Array.isArray(value) && value.some(holdsReference);
  return typeof value.$ref === "string" || Object.values(value).some(holdsReference);
}

/** Whether the tools for API descriptions take the value, or another rule already says why they don't. */
export function isExcused({ node, instance, matches }: Violation, example: JsonValue, schema: Subschema): boolean {
  if (instance === null && isMeantToBeNullable(node)) return true;
  if (schema.dialect.base && holdsReference(example)) return true;
  if (!matches) return false;
  // A discriminator picks one of the branches that match. Without the excuses for absent properties, fewer may match.
  return (
    appliersOf(node).some((outer) => outer.has("discriminator")) || checkDirectly(schema, example).kind === "valid"
  );
}

/** OpenAPI lets a string stand for an example that can't be written as JSON, such as one in XML. */
export function isSerialised(value: JsonValue, schema: Subschema): boolean {
  return typeof value === "string" && !mayBe(schema, "string") && (mayBe(schema, "object") || mayBe(schema, "array"));
}

export function parsed(text: string): JsonValue | undefined {
  try {
    return JSON.parse(text) as JsonValue;
  } catch {
    return undefined;
  }
}

/** What a parameter's value may also be read as, since it travels as text: `1` for `"1"`, or a list of one. */
function otherReadings(value: JsonValue): JsonValue[] {
  if (typeof value === "string") return [parsed(value) ?? value];
  return typeof value === "number" || typeof value === "boolean" ? [String(value), [value], [String(value)]] : [];
}

export function checkOuterExample({ holder, at, value, schema, direction, isParameter }: OuterExample): Conditional[] {
  if (isParameter && isSerialised(value, schema)) return [];
  // Many write a body as the text that is sent.
  const instance = !isParameter && isSerialised(value, schema) ? (parsed(value as string) ?? value) : value;
  const options = exampleOptions(schema, direction);
  // A file's content is no JSON, whatever the media type says.
  if (inPlaceFamily(schema).some((part) => part.schema.format === "binary")) return [];

  function ifInvalid(violation: Violation): Finding | undefined {
    const passes = (reading: JsonValue): boolean => checkDirectly(schema, reading, options).kind === "valid";
    if (isExcused(violation, instance, schema) || (isParameter && otherReadings(value).some(passes))) return undefined;
    const { instancePath } = violation;
    const isWrittenHere = instance === value && at.at(-1) !== "$ref";
    const place = instancePath.length > 0 ? ` at ${code(toPointer(instancePath))}` : "";
    return {
      node: holder,
      at: isWrittenHere ? [...at, ...instancePath] : at,
      message: `the example fails its schema${place}: ${describeViolation(withoutExcused(violation, options))}`,
      help: "correct the example or the schema",
    };
  }
  return [{ schema, instance, ...(options && { options }), ifInvalid }];
}

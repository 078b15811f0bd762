import {
  compareNumbers,
  duplicateIndexes,
  equal,
  equalityKey,
  holdsUnknown,
  isInteger,
  isMultipleOf,
  isNumber,
  toDouble,
  type JsonNumber,
  type JsonObject,
  type JsonValue,
} from "../../json/index.js";
import { demandsFormats } from "../../schema/graph/vocabulary.js";
import { declaredTypes, type Subschema } from "../../schema/index.js";
import { malformed, refusing, testerOf, type Compiler, type Kind } from "./check.js";
import { doubt, patternDoubt, refusal, type Outcome } from "./outcome.js";

/** In code points, as the specification counts. */
export function lengthOf(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export function countIn(value: JsonValue | undefined): number | undefined {
  return isInteger(value) && toDouble(value) >= 0 ? toDouble(value) : undefined;
}

/** `sizeOf` need only be right about which side of the limit the size lies on. */
function sizeLimit<T extends JsonValue>(sizeOf: (instance: T, limit: number) => number): Compiler<T> {
  return ({ node }, keyword) => {
    const limit = countIn(node.schema[keyword]);
    if (limit === undefined) return malformed(node, keyword);
    return keyword.startsWith("min")
      ? (instance) => (sizeOf(instance, limit) >= limit ? undefined : refusal(node, keyword, instance))
      : (instance) => (sizeOf(instance, limit) <= limit ? undefined : refusal(node, keyword, instance));
  };
}

/** `side` is 1 for a lower bound. Up to draft-04 the exclusive keyword is a flag on the other. */
function bound(side: 1 | -1, exclusive: string): Compiler<JsonNumber> {
  return ({ node, dialect }, keyword) => {
    const limit = node.schema[keyword];
    const isFlag = dialect.exclusiveIsFlag;
    if (isFlag && keyword === exclusive) return typeof limit === "boolean" ? undefined : malformed(node, keyword);
    if (!isNumber(limit)) return malformed(node, keyword);
    const isExclusive = isFlag ? node.schema[exclusive] === true : keyword === exclusive;
    return (instance) => {
      // YAML, TOML and JSON5 can write NaN, which lies within no bound.
      const margin = Number.isNaN(instance) ? -1 : side * compareNumbers(instance, limit);
      return margin > 0 || (margin === 0 && !isExclusive) ? undefined : refusal(node, keyword, instance);
    };
  };
}

const multipleOf: Compiler<JsonNumber> = ({ node }, keyword) => {
  const divisor = node.schema[keyword];
  if (!isNumber(divisor) || compareNumbers(divisor, 0) <= 0) return malformed(node, keyword);
  const isWhole = Number.isSafeInteger(divisor);
  return (instance) => {
    const isMultiple =
      isWhole && Number.isSafeInteger(instance)
        ? (instance as number) % (divisor as number) === 0
        : (typeof instance !== "number" || Number.isFinite(instance)) && isMultipleOf(instance, divisor);
    return isMultiple ? undefined : refusal(node, keyword, instance);
  };
};

const type: Compiler<JsonValue> = ({ node, dialect, asAjv }, keyword, kind) => {
  if (node.schema.type === kind) return undefined;
  if (kind === "null" && node.schema.nullable === true && (asAjv || dialect.keywords.has("nullable"))) return undefined;
  const names = declaredTypes(node.schema);
  if (!names) return malformed(node, keyword);
  if (names.some((name) => name === kind)) return undefined;
  if (kind !== "number" || !names.includes("integer")) return refusing(node, keyword);
  return (instance) => (isInteger(instance) ? undefined : refusal(node, keyword, instance));
};

/** Kubernetes writes it in the place of `type`. */
const intOrString: Compiler<JsonValue> = ({ node }, keyword, kind) => {
  if (node.schema[keyword] !== true || kind === "string" || (kind === "null" && node.schema.nullable === true))
    return undefined;
  return (instance) => (isInteger(instance) ? undefined : refusal(node, keyword, instance));
};

const SHORT_ENUM = 16;
const enumKeys = new WeakMap<JsonValue[], { scalars: Set<JsonValue>; others: Set<string> }>();

const isScalar = (value: JsonValue): boolean => typeof value !== "object" || value === null;

function membershipOf(values: JsonValue[], kind: Kind): (instance: JsonValue) => boolean {
  if (values.length <= SHORT_ENUM) {
    if (kind === "string") return (instance) => values.includes(instance);
    return (instance) => values.some((value) => equal(value, instance));
  }
  if (!enumKeys.has(values)) {
    const others = values.filter((value) => !isScalar(value));
    enumKeys.set(values, { scalars: new Set(values), others: new Set(others.map(equalityKey)) });
  }
  const { scalars, others } = enumKeys.get(values)!;
  return (instance) => (isScalar(instance) ? scalars.has(instance) : others.has(equalityKey(instance)));
}

function unlisted(node: Subschema, keyword: string, instance: JsonValue, values: readonly JsonValue[]): Outcome {
  const mayEqual = !isScalar(instance) && !values.every(isScalar) && holdsUnknown(instance);
  return mayEqual ? doubt(node, keyword, "unknown-value") : refusal(node, keyword, instance);
}

const enumeration: Compiler<JsonValue> = ({ node }, keyword, kind) => {
  const values = node.schema.enum;
  if (!Array.isArray(values)) return malformed(node, keyword);
  const isListed = membershipOf(values, kind);
  return (instance) => (isListed(instance) ? undefined : unlisted(node, keyword, instance, values));
};

const constant: Compiler<JsonValue> = ({ node }, keyword) => {
  const value = node.schema.const!;
  return (instance) => (equal(value, instance) ? undefined : unlisted(node, keyword, instance, [value]));
};

const pattern: Compiler<string> = ({ node }, keyword) => {
  const source = node.schema.pattern;
  if (typeof source !== "string") return malformed(node, keyword);
  const matches = testerOf(node, source);
  return (instance) => {
    const isMatch = matches(instance);
    if (isMatch === undefined) return patternDoubt(node, keyword, source);
    return isMatch ? undefined : refusal(node, keyword, instance);
  };
};

const format: Compiler<JsonValue> = ({ node }, keyword) => {
  const name = node.schema.format;
  const isDemanded = demandsFormats(node.resource);
  return (instance, { options }) => {
    if (!options.assertFormats && !isDemanded) return undefined;
    if (typeof name !== "string") return doubt(node, keyword);
    if (!options.checkFormat) return typeof instance === "string" ? doubt(node, keyword, "unsupported") : undefined;
    return options.checkFormat(name, instance, node.dialect) ? undefined : refusal(node, keyword, instance);
  };
};

const uniqueItems: Compiler<JsonValue[]> = ({ node }, keyword) => {
  const isOn = node.schema.uniqueItems;
  if (isOn !== true) return isOn === false ? undefined : malformed(node, keyword);
  return (items) =>
    items.length > 1 && duplicateIndexes(items).length > 0 ? refusal(node, keyword, items) : undefined;
};

export const isNameList = (value: JsonValue | undefined): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

export function hasAll(instance: JsonObject, names: readonly string[]): boolean {
  for (let at = 0; at < names.length; at++) if (!Object.hasOwn(instance, names[at]!)) return false;
  return true;
}

const required: Compiler<JsonObject> = ({ node }, keyword) => {
  const names = node.schema.required;
  if (!isNameList(names)) return malformed(node, keyword);
  return (instance, { options: { mayLack } }) => {
    if (hasAll(instance, names)) return undefined;
    const isExcused = mayLack && names.every((name) => Object.hasOwn(instance, name) || mayLack(node, name));
    return isExcused ? undefined : refusal(node, keyword, instance);
  };
};

// A code point takes one or two units, so most strings need no counting.
const length = sizeLimit<string>((text, limit) =>
  text.length < limit || text.length > 2 * limit ? text.length : lengthOf(text),
);
const itemCount = sizeLimit<JsonValue[]>((items) => items.length);
const propertyCount = sizeLimit<JsonObject>((object) => Object.keys(object).length);

/** The keywords that judge an instance without a subschema. */
export const ASSERTIONS: Readonly<Record<string, Compiler>> = {
  type,
  enum: enumeration,
  const: constant,
  minimum: bound(1, "exclusiveMinimum"),
  exclusiveMinimum: bound(1, "exclusiveMinimum"),
  maximum: bound(-1, "exclusiveMaximum"),
  exclusiveMaximum: bound(-1, "exclusiveMaximum"),
  multipleOf,
  divisibleBy: multipleOf,
  minLength: length,
  maxLength: length,
  pattern,
  format,
  minItems: itemCount,
  maxItems: itemCount,
  uniqueItems,
  minProperties: propertyCount,
  maxProperties: propertyCount,
  required,
  "x-kubernetes-int-or-string": intOrString,
};

import {
  compareNumbers,
  duplicateIndexes,
  equal,
  equalityKey,
  isInteger,
  isMultipleOf,
  isNumber,
  toDouble,
  typeOf,
  type JsonNumber,
  type JsonObject,
  type JsonValue,
} from "../../json/index.js";
import { demandsFormats } from "../../schema/graph/vocabulary.js";
import { coversType, fitsTypes, isTypeName } from "../../schema/index.js";
import { doubt, patternDoubt, refusal, type Check } from "./outcome.js";

const SHORT_ENUM = 16;
const enumKeys = new WeakMap<JsonValue[], Set<string>>();

function isListed(values: JsonValue[], instance: JsonValue): boolean {
  if (values.length <= SHORT_ENUM) return values.some((value) => equal(value, instance));
  let keys = enumKeys.get(values);
  if (!keys) enumKeys.set(values, (keys = new Set(values.map(equalityKey))));
  return keys.has(equalityKey(instance));
}

/** In code points, as the specification counts. */
export function lengthOf(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}

export function countIn(value: JsonValue | undefined): number | undefined {
  return isInteger(value) && toDouble(value) >= 0 ? toDouble(value) : undefined;
}

function sizeLimit<T extends JsonValue>(sizeOf: (instance: T) => number): Check<T> {
  return (node, instance, keyword) => {
    const limit = countIn(node.schema[keyword]);
    if (limit === undefined) return doubt(node, keyword);
    const size = sizeOf(instance);
    return (keyword.startsWith("min") ? size >= limit : size <= limit) ? undefined : refusal(node, keyword, instance);
  };
}

/** `side` is 1 for a lower bound. Up to draft-04 the exclusive keyword is a flag on the other. */
function bound(side: 1 | -1, exclusive: string): Check<JsonNumber> {
  return (node, instance, keyword) => {
    const limit = node.schema[keyword];
    const isFlag = node.dialect.rank <= 4;
    if (isFlag && keyword === exclusive) return typeof limit === "boolean" ? undefined : doubt(node, keyword);
    if (!isNumber(limit)) return doubt(node, keyword);
    // YAML, TOML and JSON5 can write NaN, which lies within no bound.
    const margin = Number.isNaN(instance) ? -1 : side * compareNumbers(instance, limit);
    const isExclusive = isFlag ? node.schema[exclusive] === true : keyword === exclusive;
    return margin > 0 || (margin === 0 && !isExclusive) ? undefined : refusal(node, keyword, instance);
  };
}

const multipleOf: Check<JsonNumber> = (node, instance, keyword) => {
  const divisor = node.schema[keyword];
  if (!isNumber(divisor) || compareNumbers(divisor, 0) <= 0) return doubt(node, keyword);
  const isFinite = typeof instance !== "number" || Number.isFinite(instance);
  return isFinite && isMultipleOf(instance, divisor) ? undefined : refusal(node, keyword, instance);
};

const type: Check<JsonValue> = (node, instance, keyword, { options }) => {
  const { type: names, nullable } = node.schema;
  if (instance === null && nullable === true && options.asAjv) return undefined;
  if (isTypeName(names)) return coversType([names], typeOf(instance)) ? undefined : refusal(node, keyword, instance);
  if (!Array.isArray(names) || names.length === 0 || !names.every(isTypeName)) return doubt(node, keyword);
  return fitsTypes(instance, names) ? undefined : refusal(node, keyword, instance);
};

const enumeration: Check<JsonValue> = (node, instance, keyword) => {
  const values = node.schema.enum;
  if (!Array.isArray(values)) return doubt(node, keyword);
  return isListed(values, instance) ? undefined : refusal(node, keyword, instance);
};

const constant: Check<JsonValue> = (node, instance, keyword) =>
  equal(node.schema.const, instance) ? undefined : refusal(node, keyword, instance);

const pattern: Check<string> = (node, instance, keyword) => {
  const source = node.schema.pattern;
  if (typeof source !== "string") return doubt(node, keyword);
  const isMatch = node.document.project.patterns.test(source, instance);
  if (isMatch === undefined) return patternDoubt(node, keyword, source);
  return isMatch ? undefined : refusal(node, keyword, instance);
};

const format: Check<JsonValue> = (node, instance, keyword, { options }) => {
  if (!options.assertFormats && !demandsFormats(node.resource)) return undefined;
  const name = node.schema.format;
  if (typeof name !== "string") return doubt(node, keyword);
  if (!options.checkFormat) return typeof instance === "string" ? doubt(node, keyword, "unsupported") : undefined;
  return options.checkFormat(name, instance, node.dialect) ? undefined : refusal(node, keyword, instance);
};

const uniqueItems: Check<JsonValue[]> = (node, instance, keyword) => {
  const isOn = node.schema.uniqueItems;
  if (typeof isOn !== "boolean") return doubt(node, keyword);
  return isOn && duplicateIndexes(instance).length > 0 ? refusal(node, keyword, instance) : undefined;
};

export const isNameList = (value: JsonValue | undefined): value is string[] =>
  Array.isArray(value) && value.every((name) => typeof name === "string");

const required: Check<JsonObject> = (node, instance, keyword) => {
  const names = node.schema.required;
  if (!isNameList(names)) return doubt(node, keyword);
  return names.every((name) => Object.hasOwn(instance, name)) ? undefined : refusal(node, keyword, instance);
};

const itemCount = sizeLimit<JsonValue[]>((items) => items.length);
const propertyCount = sizeLimit<JsonObject>((object) => Object.keys(object).length);

/** The keywords that judge an instance without a subschema. */
export const ASSERTIONS: Readonly<Record<string, Check>> = {
  type,
  enum: enumeration,
  const: constant,
  minimum: bound(1, "exclusiveMinimum"),
  exclusiveMinimum: bound(1, "exclusiveMinimum"),
  maximum: bound(-1, "exclusiveMaximum"),
  exclusiveMaximum: bound(-1, "exclusiveMaximum"),
  multipleOf,
  divisibleBy: multipleOf,
  minLength: sizeLimit(lengthOf),
  maxLength: sizeLimit(lengthOf),
  pattern,
  format,
  minItems: itemCount,
  maxItems: itemCount,
  uniqueItems,
  minProperties: propertyCount,
  maxProperties: propertyCount,
  required,
};

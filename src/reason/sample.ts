import { isNumber, isObject, setOwn, toDouble, type JsonObject, type JsonType, type JsonValue } from "../json/index.js";
import { textForPattern } from "../regex/matching-text.js";
import { branchesOf, conjunctsOf } from "../schema/facts/branches.js";
import { possibleTypes } from "../schema/facts/possible-types.js";
import { dialectsApplying, looksLikeSchema, meantKeyword, unknownKeysOf } from "../schema/facts/unknown-keys.js";
import { decidesVerdicts, listedValues, memoized, type Subschema } from "../schema/index.js";
import { checkDirectly, type ValidationOptions } from "../validate/index.js";

const FORMATTED = new Map([
  ["date", "2000-01-01"],
  ["date-time", "2000-01-01T00:00:00Z"],
  ["email", "a@example.com"],
  ["hostname", "example.com"],
  ["ipv4", "192.0.2.1"],
  ["ipv6", "2001:db8::1"],
  ["uri", "https://example.com"],
  ["uuid", "00000000-0000-4000-8000-000000000000"],
]);

const OFTEN_MISREAD = /^(unevaluated(Items|Properties)|\$(dynamic|recursive)Ref)$/;

/** Whether validators disagree about the subschema, or it has a slip that another rule reports. */
const isDoubtful = memoized((node) => {
  const { schema, dialect } = node;
  const decides = (key: string | undefined): boolean => key !== undefined && decidesVerdicts(dialect.keywords.get(key));
  for (const key in schema) {
    if (schema[key] !== true && OFTEN_MISREAD.test(key)) return true;
    if (node.refHidesSiblings && key !== "$ref" && decides(key)) return true;
    if (!dialect.keywords.has(key) && dialectsApplying(node, key).length > 0) return true;
  }
  return unknownKeysOf(node).some((key) => looksLikeSchema(schema[key]) || decides(meantKeyword(node, key)));
});

const STEPS = 400;

/** Some validators assert formats, so a string only counts as passing one if it is our own sample of it. */
const CAUTIOUS: ValidationOptions = {
  steps: STEPS,
  assertFormats: true,
  checkFormat: (format, value) => typeof value !== "string" || FORMATTED.get(format) === value,
  distrusts: isDoubtful,
};

/** Whether every validator accepts the instance. */
export function surelyPasses(node: Subschema, instance: JsonValue): boolean {
  return checkDirectly(node, instance, CAUTIOUS).kind === "valid";
}

/** Whether the specification rejects the instance, apart from what the keyword `skips` says. */
export function surelyFails(node: Subschema, instance: JsonValue, skips?: ValidationOptions["skips"]): boolean {
  return checkDirectly(node, instance, { steps: STEPS, skips }).kind === "invalid";
}

const textOfPattern = memoized(({ schema: { pattern } }) =>
  typeof pattern === "string" ? textForPattern(pattern) : undefined,
);

const MOST_VALUES = 20;
const MOST_BRANCHES = 6;
const LONGEST = 100;

/** Makes small instances, and stops after a fixed number of subschemas. */
export class Sampler {
  #left = 60;

  /** An instance that surely passes. */
  sample(node: Subschema): JsonValue | undefined {
    return this.candidates(node).find((value) => surelyPasses(node, value));
  }

  /** Instances that may well pass, of the types that the subschema names, or else of `fallback`. */
  candidates(node: Subschema, fallback: readonly JsonType[] = ["string", "object"]): JsonValue[] {
    if (--this.#left < 0) return [];
    const parts = conjunctsOf(node);
    const values = parts.map(({ schema }) => listedValues(schema)).find(Boolean);
    if (values) return values.slice(0, MOST_VALUES);
    const types = possibleTypes(node) ?? fallback;
    const union = parts.find((part) => part.has("anyOf") || part.has("oneOf"));
    const branches = union ? branchesOf(union, union.has("anyOf") ? "anyOf" : "oneOf", MOST_BRANCHES) : [];
    return [
      ...types.flatMap((type) => this.#ofType(type, parts)),
      ...branches.flatMap((branch) => this.candidates(branch, types)),
    ];
  }

  /** An object with the names that the parts require, and with `extra`. */
  object(parts: readonly Subschema[], extra: readonly string[] = []): JsonObject | undefined {
    const object: JsonObject = {};
    const required = parts.flatMap(({ schema }) =>
      Array.isArray(schema.required) ? schema.required.slice(0, MOST_VALUES) : [],
    );
    for (const name of new Set([...required, ...extra])) {
      if (typeof name !== "string") return undefined;
      const entries = parts.flatMap((part) => part.child("properties", name) ?? []);
      const fits = (value: JsonValue): boolean => entries.every((entry) => surelyPasses(entry, value));
      const value = entries.length === 0 ? 1 : entries.flatMap((entry) => this.candidates(entry)).find(fits);
      if (value === undefined) return undefined;
      setOwn(object, name, value);
    }
    return object;
  }

  #ofType(type: JsonType, parts: readonly Subschema[]): JsonValue[] {
    const stated = (keyword: string): JsonValue | undefined => parts.find((part) => part.has(keyword))?.schema[keyword];
    const number = (keyword: string): number | undefined => {
      const value = stated(keyword);
      return isNumber(value) && Number.isFinite(toDouble(value)) ? toDouble(value) : undefined;
    };
    const size = (keyword: string): number => Math.min(Math.max(Math.floor(number(keyword) ?? 1), 1), LONGEST);
    if (type === "null") return [null];
    if (type === "boolean") return [true, false];
    if (type === "object") return [this.object(parts)].filter(isObject);
    if (type === "string") {
      const [pattern, format] = [stated("pattern"), stated("format")];
      const text =
        typeof pattern === "string"
          ? textOfPattern(parts.find((part) => part.has("pattern"))!)
          : typeof format === "string" && FORMATTED.get(format);
      return [text || "a".repeat(size("minLength"))];
    }
    if (type === "array") {
      const item = parts
        .map((part) => part.child("prefixItems", 0) ?? part.child("items") ?? part.child("items", 0))
        .find(Boolean);
      const value = item ? this.sample(item) : 1;
      return value === undefined ? [] : [Array.from({ length: size("minItems") }, () => value)];
    }
    const [above, below] = [number("exclusiveMinimum"), number("exclusiveMaximum")];
    const edges = [
      number("minimum"),
      number("maximum"),
      above === undefined ? above : above + 1,
      below === undefined ? below : below - 1,
    ];
    return [number("multipleOf") ?? 1, ...edges.filter((edge) => edge !== undefined)];
  }
}

export function sampleOf(node: Subschema): JsonValue | undefined {
  return new Sampler().sample(node);
}

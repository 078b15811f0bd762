// The keywords that judge an instance without a subschema.
import { compareNumbers, isNumber, toDouble, type JsonNumber } from "../../json/index.js";
import { demandsFormats } from "../../schema/graph/vocabulary.js";
import { declaredTypes } from "../../schema/index.js";
import { formatTest } from "../formats.js";
import { among, formula, matching, ofKinds, required, TRUE, type Kinds } from "./formula.js";
import { ARRAY, kindsOfTypes, NULL, OBJECT, STRING } from "./kinds.js";
import { countOf, isNames, type Translation } from "./site.js";

const type: Translation = (_, { node: { schema }, dialect, options }) => {
  const types = declaredTypes(schema);
  const isNullable = schema.nullable === true && (options.asAjv || dialect.keywords.has("nullable"));
  return types && ofKinds(kindsOfTypes(types) | (isNullable ? NULL : 0));
};

/** Kubernetes writes it in the place of `type`. */
const intOrString: Translation = (isOn, { node: { schema } }) =>
  isOn === true ? ofKinds(kindsOfTypes(["integer", "string"]) | (schema.nullable === true ? NULL : 0)) : TRUE;

/** YAML can write infinity and NaN, which are no decimals. */
const isDecimal = (value: unknown): value is JsonNumber =>
  typeof value === "number" ? Number.isFinite(toDouble(value)) : isNumber(value);

function bound(side: 1 | -1, exclusive: string): Translation {
  return (limit, { node, dialect }, keyword) => {
    const isFlag = dialect.exclusiveIsFlag;
    if (isFlag && keyword === exclusive) return typeof limit === "boolean" ? TRUE : undefined;
    const isExclusive = isFlag ? node.schema[exclusive] === true : keyword === exclusive;
    return isDecimal(limit) ? formula({ is: "bound", side, limit, isExclusive }) : undefined;
  };
}

const multipleOf: Translation = (divisor) =>
  isDecimal(divisor) && compareNumbers(divisor, 0) > 0 ? formula({ is: "multiple", divisor }) : undefined;

function size(of: Kinds, side: 1 | -1): Translation {
  return (value) => {
    const limit = countOf(value);
    return limit === undefined ? undefined : formula({ is: "size", of, side, limit });
  };
}

const format: Translation = (name, { node, options }) => {
  if (!options.assertFormats && !demandsFormats(node.resource)) return TRUE;
  if (typeof name !== "string") return undefined;
  const test = formatTest(name, node.dialect, options.checkFormat);
  return test ? formula({ is: "format", name, test }) : TRUE;
};

export const ASSERTIONS: Readonly<Record<string, Translation>> = {
  type,
  "x-kubernetes-int-or-string": intOrString,
  enum: (values) => (Array.isArray(values) ? among(values) : undefined),
  const: (value) => among([value]),
  minimum: bound(1, "exclusiveMinimum"),
  exclusiveMinimum: bound(1, "exclusiveMinimum"),
  maximum: bound(-1, "exclusiveMaximum"),
  exclusiveMaximum: bound(-1, "exclusiveMaximum"),
  multipleOf,
  divisibleBy: multipleOf,
  minLength: size(STRING, 1),
  maxLength: size(STRING, -1),
  pattern: (source, { node }) => (typeof source === "string" ? matching(source, node) : undefined),
  format,
  minItems: size(ARRAY, 1),
  maxItems: size(ARRAY, -1),
  uniqueItems: (isOn) => (isOn === true ? formula({ is: "unique" }) : isOn === false ? TRUE : undefined),
  minProperties: size(OBJECT, 1),
  maxProperties: size(OBJECT, -1),
  required: (names, { node, options: { mayLack } }) =>
    isNames(names) ? required(mayLack ? names.filter((name) => !mayLack(node, name)) : names) : undefined,
};

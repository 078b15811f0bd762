// The validator's word on an instance. It shares nothing with the search, so a slip there can't yield a wrong witness.
import { equal, isObject, own, type JsonValue } from "../json/index.js";
import { fitsTypes, Subschema } from "../schema/index.js";
import { checkDirectly, type ValidationOptions } from "../validate/index.js";
import type { Constraint } from "./constraint.js";
import { both, everyOne, negated, someOne, type Truth } from "./truth.js";

function validated(node: Subschema, value: JsonValue, options: ValidationOptions): Truth {
  const { kind } = checkDirectly(node, value, options);
  return kind === "undecided" ? undefined : kind === "valid";
}

export function confirms(constraint: Constraint, value: JsonValue, options: ValidationOptions): Truth {
  if (constraint instanceof Subschema) return validated(constraint, value, options);
  const passes = (inner: Constraint, part: JsonValue | undefined): Truth =>
    part !== undefined && confirms(inner, part, options);
  switch (constraint.asks) {
    case "keywords":
      return validated(constraint.node, value, { ...options, only: constraint.applies });
    case "type":
      return fitsTypes(value, constraint.types);
    case "values":
      return constraint.values.some((listed) => equal(listed, value));
    case "pattern":
      return typeof value === "string" && constraint.node.document.project.patterns.test(constraint.pattern, value);
    case "property":
      return isObject(value) && passes(constraint.value, own(value, constraint.name));
    case "some-property":
      return someOne(isObject(value) ? Object.entries(value) : [], ([name, member]) =>
        both(passes(constraint.name, name), () => passes(constraint.value, member)),
      );
    case "item":
      return Array.isArray(value) && passes(constraint.value, value[constraint.index]);
    case "some-item":
      return Array.isArray(value) && someOne(value.slice(constraint.from), (item) => passes(constraint.value, item));
    case "all":
      return everyOne(constraint.parts, (part) => passes(part, value));
    case "any":
      return someOne(constraint.parts, (part) => passes(part, value));
    case "not":
      return negated(passes(constraint.inner, value));
    case "later":
      return passes(constraint.get(), value);
  }
}

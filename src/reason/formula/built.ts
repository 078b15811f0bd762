import type { BuiltConstraint, Constraint } from "../constraint.js";
import type { Subschema } from "../../schema/index.js";
import {
  all,
  among,
  any,
  atLeast,
  item,
  items,
  lazy,
  matching,
  members,
  not,
  ofKinds,
  property,
  required,
  type Formula,
} from "./formula.js";
import { ARRAY, kindsOfTypes, OBJECT, STRING } from "./kinds.js";

interface Translates {
  of(constraint: Constraint): Formula;
  ofKeywords(node: Subschema, applies: (keyword: string) => boolean): Formula;
}

export function translateBuilt(built: BuiltConstraint, translator: Translates): Formula {
  const of = (inner: Constraint): Formula => translator.of(inner);
  switch (built.asks) {
    case "keywords":
      return translator.ofKeywords(built.node, built.applies);
    case "type":
      return ofKinds(kindsOfTypes(built.types));
    case "values":
      return among(built.values);
    case "pattern":
      return all([ofKinds(STRING), matching(built.pattern, built.node)]);
    case "property":
      return all([ofKinds(OBJECT), required([built.name]), property(built.name, of(built.value))]);
    case "some-property":
      return not(members(of(built.name), not(of(built.value))));
    case "item":
      return all([ofKinds(ARRAY), atLeast(ARRAY, built.index + 1), item(built.index, of(built.value))]);
    case "some-item":
      return not(items(built.from, not(of(built.value))));
    case "all":
      return all(built.parts.map(of));
    case "any":
      return any(built.parts.map(of));
    case "not":
      return not(of(built.inner));
    case "later":
      return lazy(() => of(built.get()));
  }
}

// Pushes negation inwards, one level at a time.
import { isObject, type JsonValue } from "../../json/index.js";
import {
  all,
  among,
  any,
  atLeast,
  atMost,
  bodyOf,
  conditional,
  FALSE,
  formula,
  item,
  not,
  property,
  required,
  type Formula,
  type FormulaOf,
} from "../formula/formula.js";
import { ARRAY, OBJECT } from "../formula/kinds.js";
import { expandUnevaluated } from "../formula/unevaluated.js";

const otherSide = (side: 1 | -1): 1 | -1 => (side === 1 ? -1 : 1);

function oppositeOf(denied: Formula): Formula | undefined {
  switch (denied.is) {
    case "lazy":
      return not(bodyOf(denied));
    case "unevaluated":
      return not(expandUnevaluated(denied));
    case "all":
      return any(denied.parts.map(not));
    case "any":
      return all(denied.parts.map(not));
    case "if":
      return conditional(denied.parts[0], not(denied.parts[1]), not(denied.parts[2]));
    case "bound":
      return formula({ ...denied, side: otherSide(denied.side), isExclusive: !denied.isExclusive });
    case "size":
    case "count":
      return formula({ ...denied, side: otherSide(denied.side), limit: denied.limit - denied.side });
    case "required":
      return any([...denied.names].map((name) => property(name, FALSE)));
    case "properties":
      return any(denied.names.map((name) => all([required([name]), property(name, not(denied.schemaOf(name)!))])));
    case "item":
      return all([atLeast(ARRAY, denied.index + 1), item(denied.index, not(denied.value))]);
    default:
      return undefined;
  }
}

/** The same with the negation further in, for instances of the type that it speaks of. Nothing if it can't move. */
export function pushedInwards(negation: FormulaOf<"not">): Formula | undefined {
  return (negation.expansion ??= oppositeOf(negation.inner));
}

/** Passed, among the instances of its type, only by this object or array. Unlike a list of values, it can be denied piece by piece. */
export function spelledOut(value: JsonValue): Formula {
  if (Array.isArray(value)) {
    const parts = value.map((one, at) => item(at, among([one])));
    return all([atMost(ARRAY, value.length), atLeast(ARRAY, value.length), ...parts]);
  }
  const entries = isObject(value) ? Object.entries(value) : [];
  const parts = entries.map(([name, one]) => property(name, among([one])));
  return all([...parts, atMost(OBJECT, entries.length), required(entries.map(([name]) => name))]);
}

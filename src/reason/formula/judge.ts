import {
  compareNumbers,
  duplicateIndexes,
  isMultipleOf,
  type JsonNumber,
  type JsonObject,
  type JsonValue,
} from "../../json/index.js";
import { code } from "../../text/index.js";
import { unknown, type Unknown } from "../answer.js";
import type { Effort } from "../effort.js";
import { atLeastOf, both, everyOne, negated, someOne, type Truth } from "../truth.js";
import { bodyOf, isListed, type Formula, type FormulaOf, type Kinds } from "./formula.js";
import { kindOf, mayFail, mayPass } from "./kinds.js";
import { partsOpenTo } from "./tags.js";
import { expandUnevaluated } from "./unevaluated.js";

/** A pattern with a repeated group runs under a time limit, and starting that costs far more than a match. */
const REPEATED_GROUP = /\)[*+{]/;
const STEPS_OF_TIME_LIMIT = 100;

function sizeOf(value: JsonValue): number {
  if (typeof value === "string") return Array.from(value).length;
  return Array.isArray(value) ? value.length : Object.keys(value as JsonObject).length;
}

function circular({ node }: FormulaOf<"lazy">): Unknown {
  const reason = "a reference leads back here without ever moving into the instance";
  return unknown("unreadable", reason, node && { node, keyword: undefined });
}

/** Tells whether values pass formulas, which steers the search. It lasts for one question. */
export class Judge {
  /** Why the last verdict that was left open was. */
  doubt: Unknown = unknown("incomplete", "the search found no instance and no proof", undefined);
  /** The last verdict of each subschema. It finds cycles, and keeps references that double from doubling the work. */
  readonly #last = new Map<Formula, { value: JsonValue; truth: Truth; doubt?: Unknown }>();

  constructor(private readonly effort: Effort) {}

  holds(formula: Formula, value: JsonValue, kind = kindOf(value)): Truth {
    this.effort.spend();
    if (!(mayPass(formula) & kind)) return false;
    if (!(mayFail(formula) & kind)) return true;
    const inPlace = (part: Formula): Truth => this.holds(part, value, kind);
    switch (formula.is) {
      case "lazy":
        return this.#remembered(formula, value, kind);
      case "not":
        return negated(inPlace(formula.inner));
      case "all":
        return everyOne(formula.parts, inPlace);
      case "any":
        return someOne(partsOpenTo(value, formula.parts), inPlace);
      case "several":
        return atLeastOf(2, partsOpenTo(value, formula.parts), inPlace);
      case "if": {
        const [condition, then, otherwise] = formula.parts;
        const isMet = inPlace(condition);
        return isMet === undefined ? undefined : inPlace(isMet ? then : otherwise);
      }
      case "unevaluated":
        return inPlace(expandUnevaluated(formula));
      case "opaque":
        this.doubt = formula.why;
        return undefined;
      default:
        return this.#holdsForType(formula, value);
    }
  }

  #remembered(wrapper: FormulaOf<"lazy">, value: JsonValue, kind: Kinds): Truth {
    const last = this.#last.get(wrapper);
    if (last?.value === value) {
      if (last.truth === undefined) this.doubt = last.doubt ?? circular(wrapper);
      return last.truth;
    }
    this.#last.set(wrapper, { value, truth: undefined });
    const truth = this.holds(bodyOf(wrapper), value, kind);
    this.#last.set(wrapper, { value, truth, doubt: this.doubt });
    return truth;
  }

  /** The value is of the type that the formula speaks of. */
  #holdsForType(formula: Formula, value: JsonValue): Truth {
    const [object, array] = [value as JsonObject, value as JsonValue[]];
    switch (formula.is) {
      case "values":
        return isListed(formula, value);
      case "bound": {
        const margin = formula.side * compareNumbers(value as JsonNumber, formula.limit);
        return margin > 0 || (margin === 0 && !formula.isExclusive);
      }
      case "multiple":
        return isMultipleOf(value as JsonNumber, formula.divisor);
      case "size":
        return formula.side * (sizeOf(value) - formula.limit) >= 0;
      case "pattern":
      case "format":
        return this.#tested(formula, value as string);
      case "required":
        return everyOne(formula.names, (name) => Object.hasOwn(object, name));
      case "properties": {
        const { names, schemaOf } = formula;
        return everyOne(names.length === 1 ? names : Object.keys(object), (name) => {
          const schema = Object.hasOwn(object, name) && schemaOf(name);
          return !schema || this.holds(schema, object[name]!);
        });
      }
      case "members":
        return everyOne(Object.keys(object), (name) =>
          negated(both(this.holds(formula.name, name), () => negated(this.holds(formula.value, object[name]!)))),
        );
      case "item":
        return formula.index >= array.length || this.holds(formula.value, array[formula.index]!);
      case "items":
        return everyOne(array.slice(formula.from), (one) => this.holds(formula.value, one));
      case "count": {
        const reaches = (least: number): Truth => atLeastOf(least, array, (one) => this.holds(formula.value, one));
        return formula.side === 1 ? reaches(formula.limit) : negated(reaches(formula.limit + 1));
      }
      case "unique":
        return duplicateIndexes(array).length === 0;
      default:
        return undefined;
    }
  }

  #tested(formula: FormulaOf<"pattern" | "format">, text: string): Truth {
    if (formula.is === "pattern" && REPEATED_GROUP.test(formula.source)) this.effort.spend(STEPS_OF_TIME_LIMIT);
    const truth = formula.test(text);
    if (truth !== undefined) return truth;
    const reason =
      formula.is === "pattern"
        ? `the pattern ${code(formula.source)} is invalid or too slow`
        : `the format ${code(formula.name)} can't be checked`;
    this.doubt = unknown(formula.is, reason, formula.place);
    return undefined;
  }
}

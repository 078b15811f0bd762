import { typeOf, type JsonType, type JsonValue } from "../../json/index.js";
import { bodyOf, placeOf, not, type Formula, type Kinds } from "./formula.js";
import type { KeywordPlace } from "../answer.js";

export const INTEGER = 1;
export const STRING = 2;
export const BOOLEAN = 4;
export const OBJECT = 8;
export const ARRAY = 16;
export const FRACTION = 32;
export const NULL = 64;
export const NUMBER = INTEGER | FRACTION;
export const EVERY_KIND = 127;

/** In the order in which they make good witnesses. */
export const KINDS: readonly Kinds[] = [INTEGER, STRING, BOOLEAN, OBJECT, ARRAY, FRACTION, NULL];

const KINDS_OF_TYPE: Record<JsonType, Kinds> = {
  integer: INTEGER,
  string: STRING,
  boolean: BOOLEAN,
  object: OBJECT,
  array: ARRAY,
  number: NUMBER,
  null: NULL,
};

export const kindsOfTypes = (types: readonly JsonType[]): Kinds =>
  types.reduce((kinds, type) => kinds | KINDS_OF_TYPE[type], 0);

export function kindOf(value: JsonValue): Kinds {
  const type = typeOf(value);
  return type === "number" ? FRACTION : KINDS_OF_TYPE[type];
}

/** The kinds that a formula speaks of. Instances of the others pass it. */
export function subjectOf(formula: Formula): Kinds {
  switch (formula.is) {
    case "bound":
    case "multiple":
      return NUMBER;
    case "pattern":
    case "format":
      return STRING;
    case "required":
    case "properties":
    case "members":
      return OBJECT;
    case "item":
    case "items":
    case "count":
    case "unique":
      return ARRAY;
    case "size":
    case "unevaluated":
    case "opaque":
      return formula.of;
    default:
      return EVERY_KIND;
  }
}

const outlook = (passing: Kinds, failing: Kinds): number => passing | (failing << 7);

function workOutOutlook(formula: Formula): number {
  switch (formula.is) {
    case "lazy":
      return outlookOf(bodyOf(formula));
    case "not":
      return outlook(mayFail(formula.inner), mayPass(formula.inner));
    case "all":
    case "any":
    case "several": {
      let [passOne, passTwo, passAll, failOne, failAll] = [0, 0, EVERY_KIND, 0, EVERY_KIND];
      for (const part of formula.parts) {
        passTwo |= passOne & mayPass(part);
        passOne |= mayPass(part);
        passAll &= mayPass(part);
        failOne |= mayFail(part);
        failAll &= mayFail(part);
      }
      if (formula.is === "several") return outlook(passTwo, EVERY_KIND);
      return formula.is === "all" ? outlook(passAll, failOne) : outlook(passOne, failAll);
    }
    case "if": {
      const [condition, then, otherwise] = formula.parts;
      const either = (may: typeof mayPass): Kinds =>
        (mayPass(condition) & may(then)) | (mayFail(condition) & may(otherwise));
      return outlook(either(mayPass), either(mayFail));
    }
    case "type":
      return outlook(formula.kinds, EVERY_KIND & ~formula.kinds);
    case "values":
      return outlook(
        formula.values.reduce<Kinds>((kinds, value) => kinds | kindOf(value), 0),
        EVERY_KIND,
      );
    default:
      return outlook(EVERY_KIND, subjectOf(formula));
  }
}

function outlookOf(formula: Formula): number {
  if (formula.outlook === undefined) {
    // A reference that leads back here finds that anything may happen.
    formula.outlook = outlook(EVERY_KIND, EVERY_KIND);
    formula.outlook = workOutOutlook(formula);
  }
  return formula.outlook;
}

/** The kinds of which an instance may pass, judged without looking at properties or items. No other kind can. */
export const mayPass = (formula: Formula): Kinds => outlookOf(formula) & EVERY_KIND;
export const mayFail = (formula: Formula): Kinds => outlookOf(formula) >> 7;

/** The keywords for which `mayPass` rules a kind out. `outer` stands in where a part has no place of its own. */
export function keywordsAgainst(kind: Kinds, start: Formula, outer: KeywordPlace | undefined): KeywordPlace[] {
  const places: KeywordPlace[] = [];
  const reached = new Map([[start, outer]]);
  const isAgainst = (part: Formula): boolean => !(mayPass(part) & kind);
  for (const [formula, inherited] of reached) {
    const place = placeOf(formula) ?? inherited;
    const isNegated = formula.is === "not";
    const core = isNegated ? formula.inner : formula;
    const signed = (part: Formula): Formula => (isNegated ? not(part) : part);
    let parts: Formula[] = [];
    if (core.is === "lazy") parts = [signed(bodyOf(core))];
    else if (core.is === "all" || core.is === "any") parts = core.parts.map(signed).filter(isAgainst);
    if (core.is === (isNegated ? "any" : "all")) parts = parts.slice(0, 1);
    if (place && (parts.length === 0 || place.keyword === "not")) places.push(place);
    for (const part of parts) if (!reached.has(part)) reached.set(part, place);
  }
  return places;
}

import { compareNumbers, decimalParts, isNumber, type JsonNumber } from "../../json/index.js";
import { unknown } from "../answer.js";
import type { FormulaOf } from "../formula/formula.js";
import { INTEGER, kindOf } from "../formula/kinds.js";
import {
  candidate,
  conflictOf,
  denialsOf,
  factsOf,
  type Context,
  type Fact,
  type Knowledge,
  type Outcome,
} from "../search/outcome.js";
import { leastCommonMultiple, multiplesWithin, placesOf, scaled, unscaled } from "./decimals.js";
import { examplesOf } from "./examples.js";

/** Powers of ten beyond this are too costly to write out. */
const LARGEST_EXPONENT = 2000;
/** How many numbers of few digits are tried, before those with one more digit. */
const TRIES_PER_PLACE = 12;

type Bound = Fact<FormulaOf<"bound">>;

function tightest(bounds: readonly Bound[], side: 1 | -1): Bound | undefined {
  return bounds
    .filter(({ formula }) => formula.side === side)
    .sort(({ formula: a }, { formula: b }) => {
      return side * compareNumbers(b.limit, a.limit) || Number(b.isExclusive) - Number(a.isExclusive);
    })[0];
}

/** An integer or a fraction. The arithmetic is exact, and the search complete. */
export function buildNumber(known: Knowledge, context: Context): Outcome {
  const { kind } = known;
  const objectionTo = (value: JsonNumber): Fact | undefined =>
    known.atoms.find(({ formula }) => context.judge.holds(formula, value, kind) === false);
  const plain = kind === INTEGER ? 1 : 0.5;
  const easy = [...examplesOf(known).filter(isNumber), plain].find((value) => !objectionTo(value));
  if (easy !== undefined) return candidate(easy);

  const bounds = factsOf(known, "bound");
  const [lower, upper] = [tightest(bounds, 1), tightest(bounds, -1)];
  const [multiples, nonMultiples] = [factsOf(known, "multiple"), denialsOf(known, "multiple")];
  const numbers = [
    ...[lower, upper].flatMap((bound) => bound?.formula.limit ?? []),
    ...[...multiples, ...nonMultiples].map(({ formula }) => formula.divisor),
    ...denialsOf(known, "values").flatMap(({ formula }) => formula.values.filter(isNumber)),
  ];
  context.effort.spend(numbers.length);
  if (numbers.some((number) => Math.abs(decimalParts(number).exponent) > LARGEST_EXPONENT)) {
    return candidate(plain, unknown("incomplete", "a number has too many digits", known.atoms[0]?.place));
  }
  // With one more digit than any number here, there is room between each two of them.
  const places = 1 + numbers.reduce<number>((most, number) => Math.max(most, placesOf(number)), 0);
  const one = scaled(1, places);
  const [low, high] = [lower, upper].map((bound) => {
    return bound && scaled(bound.formula.limit, places) + BigInt(bound.formula.isExclusive ? bound.formula.side : 0);
  });
  if (low !== undefined && high !== undefined && low > high) return conflictOf([lower, upper]);

  const divisors = multiples.map(({ formula }) => scaled(formula.divisor, places));
  const finest = divisors.reduce(leastCommonMultiple, kind === INTEGER ? one : 1n);
  const implied = nonMultiples.find(({ formula }) => finest % scaled(formula.divisor, places) === 0n);
  if (implied || (kind !== INTEGER && finest % one === 0n)) return conflictOf([...multiples, implied]);

  const objections = new Set<Fact | undefined>([lower, upper, ...multiples]);
  const coarser = finest === 1n ? Array.from({ length: places - 1 }, (_, at) => one / 10n ** BigInt(at + 1)) : [];
  for (const step of [...coarser, finest]) {
    let tries = step === finest ? Infinity : TRIES_PER_PLACE;
    for (const whole of multiplesWithin(step, low, high)) {
      if (tries-- === 0) break;
      context.effort.spend(2);
      const value = unscaled(whole, places);
      if (kindOf(value) !== kind) continue;
      const objection = objectionTo(value);
      if (!objection) return candidate(value);
      objections.add(objection);
    }
  }
  return conflictOf([...objections]);
}

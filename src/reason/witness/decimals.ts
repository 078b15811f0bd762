// Exact arithmetic on decimals, which are scaled to whole numbers.
import { decimalParts, parseNumber, type JsonNumber } from "../../json/index.js";

/** How many digits follow the point. */
export const placesOf = (number: JsonNumber): number => Math.max(0, -decimalParts(number).exponent);

/** The number times 10^`places`, which must be whole. */
export function scaled(number: JsonNumber, places: number): bigint {
  const { coefficient, exponent } = decimalParts(number);
  return coefficient * 10n ** BigInt(exponent + places);
}

export function unscaled(whole: bigint, places: number): JsonNumber {
  const digits = String(whole < 0n ? -whole : whole).padStart(places + 1, "0");
  const point = digits.length - places;
  const fraction = digits.slice(point).replace(/0+$/, "");
  return parseNumber(`${whole < 0n ? "-" : ""}${digits.slice(0, point)}${fraction && "."}${fraction}`);
}

export function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

const roundedDown = (value: bigint, step: bigint): bigint => value - (((value % step) + step) % step);

/** The multiples of `step` within the limits, from the one nearest to zero outwards. */
export function* multiplesWithin(step: bigint, low: bigint | undefined, high: bigint | undefined): Generator<bigint> {
  let up = low !== undefined && low > 0n ? -roundedDown(-low, step) : 0n;
  let down = high !== undefined && high < 0n ? roundedDown(high, step) : -step;
  for (; ; up += step, down -= step) {
    const [hasUp, hasDown] = [high === undefined || up <= high, low === undefined || down >= low];
    if (!hasUp && !hasDown) return;
    if (hasUp) yield up;
    if (hasDown) yield down;
  }
}

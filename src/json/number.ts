/** A number that no double holds, such as 9007199254740993. Compare it only through this folder. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

export type JsonNumber = number | ExactNumber;

/** ±0.`digits` × 10^`magnitude`, without leading or trailing zeros. Zero has no digits. */
interface Decimal {
  negative: boolean;
  digits: string;
  magnitude: number;
}

const DECIMAL = /^([-+]?)(\d*)\.?(\d*)(?:[eE]([-+]?\d+))?$/;

function toDecimal(number: JsonNumber | string): Decimal {
  const [, sign, whole = "", fraction = "", exponent = "0"] = DECIMAL.exec(String(number)) ?? [];
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { negative: false, digits: "", magnitude: 0 };
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return { negative: sign === "-", digits: all.slice(first, end), magnitude: whole.length - first + Number(exponent) };
}

function compareDecimals(a: Decimal, b: Decimal): number {
  const signOf = ({ digits, negative }: Decimal): number => (digits ? (negative ? -1 : 1) : 0);
  const sign = signOf(a);
  if (sign !== signOf(b)) return Math.sign(sign - signOf(b));
  if (a.magnitude !== b.magnitude) return a.magnitude < b.magnitude ? -sign : sign;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -sign : sign;
}

/** Reads a decimal literal: a double if that prints as the same number, else an `ExactNumber`. */
export function parseNumber(text: string): JsonNumber {
  const double = Number(text);
  if (text.length < 16 && !/e/i.test(text)) return double;
  const isHeld = Number.isFinite(double) && compareDecimals(toDecimal(text), toDecimal(double)) === 0;
  return isHeld ? double : new ExactNumber(text);
}

export function isNumber(value: unknown): value is JsonNumber {
  return typeof value === "number" || value instanceof ExactNumber;
}

/** The nearest double, which is what most validators see. */
export function toDouble(number: JsonNumber): number {
  return typeof number === "number" ? number : Number(number.text);
}

/** -1, 0 or 1. */
export function compareNumbers(a: JsonNumber, b: JsonNumber): number {
  const [x, y] = [toDouble(a), toDouble(b)];
  if (x !== y) return x < y ? -1 : 1;
  return typeof a === "number" && typeof b === "number" ? 0 : compareDecimals(toDecimal(a), toDecimal(b));
}

export function isInteger(value: unknown): value is JsonNumber {
  if (!(value instanceof ExactNumber)) return Number.isInteger(value);
  const { digits, magnitude } = toDecimal(value);
  return digits.length <= magnitude;
}

/** In decimal arithmetic, so that 0.07 is a multiple of 0.01. */
export function isMultipleOf(value: JsonNumber, divisor: JsonNumber): boolean {
  const [a, b] = [toDecimal(value), toDecimal(divisor)];
  if (!a.digits) return true;
  if (!b.digits) return false;
  const shift = a.magnitude - a.digits.length - (b.magnitude - b.digits.length);
  if (shift < 0) return false;
  // Powers of ten only cancel the divisor's twos and fives, and it has fewer than four of those a digit.
  const scale = 10n ** BigInt(Math.min(shift, 4 * b.digits.length));
  return (BigInt(a.digits) * scale) % BigInt(b.digits) === 0n;
}

/** The same text for every spelling of a number. */
export function canonicalNumber(number: JsonNumber): string {
  if (typeof number === "number") return String(number);
  const { negative, digits, magnitude } = toDecimal(number);
  return `${negative ? "-" : ""}0.${digits}e${magnitude}`;
}

/** The number as `coefficient` × 10^`exponent`, with the fewest digits. */
export function decimalParts(number: JsonNumber): { coefficient: bigint; exponent: number } {
  const { negative, digits, magnitude } = toDecimal(number);
  return { coefficient: negative ? -BigInt(digits) : BigInt(digits), exponent: magnitude - digits.length };
}

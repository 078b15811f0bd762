import fc from "fast-check";
import { expect, test } from "vitest";
import {
  canonicalNumber,
  compareNumbers,
  ExactNumber,
  isInteger,
  isMultipleOf,
  parseNumber,
  typeOf,
} from "../../src/json/index.js";

test.each(["1.0", "0.1", "1E+3", "9007199254740992", "1e308", "5e-324", "0e999", "1.50000000000000000000"])(
  "%s is a double",
  (text) => expect(parseNumber(text)).toBe(Number(text)),
);

test.each(["9007199254740993", "1e309", "-1e400", "1e-400", "0.10000000000000000001"])("%s stays exact", (text) =>
  expect(parseNumber(text)).toEqual(new ExactNumber(text)),
);

test("integers are told by value, not by spelling", () => {
  expect(["1.0", "1e400", "9007199254740993.000"].map((text) => typeOf(parseNumber(text)))).toEqual(
    Array(3).fill("integer"),
  );
  expect(["1.5", "1e-400", "9007199254740993.5"].some((text) => isInteger(parseNumber(text)))).toBe(false);
});

test("multiples are decimal", () => {
  expect(isMultipleOf(0.07, 0.01)).toBe(true);
  expect(isMultipleOf(0.075, 0.01)).toBe(false);
  expect(isMultipleOf(parseNumber("1e999999999"), 8)).toBe(true);
  expect(isMultipleOf(1, 0)).toBe(false);
});

test("arithmetic agrees with big integers", () => {
  const digits = fc.oneof(
    fc.bigInt(-30n, 30n),
    fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n),
    fc.bigInt(-(10n ** 25n), 10n ** 25n),
  );
  const decimals = fc.tuple(digits, fc.integer({ min: -3, max: 3 })).map(([whole, exponent]) => ({
    number: parseNumber(`${whole}e${exponent}`),
    thousandths: whole * 10n ** BigInt(exponent + 3),
  }));
  fc.assert(
    fc.property(decimals, decimals, (a, b) => {
      const order = Math.sign(Number(a.thousandths - b.thousandths));
      expect(compareNumbers(a.number, b.number)).toBe(order);
      expect(canonicalNumber(a.number) === canonicalNumber(b.number)).toBe(order === 0);
      expect(isInteger(a.number)).toBe(a.thousandths % 1000n === 0n);
      if (b.thousandths > 0n) expect(isMultipleOf(a.number, b.number)).toBe(a.thousandths % b.thousandths === 0n);
    }),
    { seed: 1, numRuns: 2000 },
  );
});

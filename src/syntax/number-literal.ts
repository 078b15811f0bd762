import { parseNumber, type JsonNumber } from "../json/index.js";

/** Reads a finite number of YAML, TOML or JSON5 exactly: also `+1`, `007`, `.5`, `5.`, `0x1F`, `0o17` and `0b11`. */
export function readNumberLiteral(literal: string): JsonNumber {
  const sign = literal.startsWith("-") ? "-" : "";
  const unsigned = literal.replace(/^[-+]/, "");
  if (/^0[xob]/i.test(unsigned)) return parseNumber(sign + BigInt(unsigned).toString());
  // An exact number is printed as it is spelt here, so the spelling must be JSON's.
  const [, whole, fraction, exponent] = /^0*(\d*)\.?(\d*)(.*)$/.exec(unsigned)!;
  return parseNumber(`${sign}${whole || "0"}${fraction ? `.${fraction}` : ""}${exponent}`);
}

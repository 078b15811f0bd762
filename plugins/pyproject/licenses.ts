// PEP 639: an SPDX expression, as in `MIT OR Apache-2.0`.
import exceptions from "spdx-exceptions/index.json" with { type: "json" };
import parse from "spdx-expression-parse";
import deprecated from "spdx-license-ids/deprecated.json" with { type: "json" };
import licenses from "spdx-license-ids/index.json" with { type: "json" };

/** The PEP takes names in any case, and the parser only as SPDX lists them. */
const SPELLINGS = new Map(
  [...licenses, ...deprecated, ...exceptions, "AND", "OR", "WITH"].map((name) => [name.toLowerCase(), name]),
);

/** A project can't refer to another SPDX document, so `DocumentRef-` is no licence here. */
function respelt(word: string): string {
  return /^LicenseRef-[a-z\d.-]+$/i.test(word) ? "LicenseRef-own" : (SPELLINGS.get(word.toLowerCase()) ?? "?");
}

export function isLicenseExpression(text: string): boolean {
  // The parser passes over empty parentheses.
  if (/\(\s*\)/.test(text)) return false;
  try {
    parse(text.replace(/\s/g, " ").replace(/[^ ()+]+/g, respelt));
    return true;
  } catch {
    return false;
  }
}

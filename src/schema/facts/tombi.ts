// The keywords that Tombi, the TOML toolkit, adds, and how it reads the schemas around them.
import type { Subschema } from "../graph/subschema.js";

export const TOMBI = {
  version: "x-tombi-toml-version",
  keysOrder: "x-tombi-table-keys-order",
  valuesOrder: "x-tombi-array-values-order",
  orderBy: "x-tombi-array-values-order-by",
  formats: "x-tombi-string-formats",
  keyLabel: "x-tombi-additional-key-label",
} as const;

/** The formats that Tombi checks on a string only if the root's `x-tombi-string-formats` lists them. */
export const TOMBI_OPTIONAL_FORMATS: readonly string[] =
  "email hostname uri uri-reference uuid ipv4 ipv6 time regex json-pointer".split(" ");

/** These ask for one of TOML's own date types. Listing one lets a string pass too. */
export const TOMBI_DATE_FORMATS: readonly string[] =
  "date-time date-time-local partial-date-time date time-local partial-time".split(" ");

const LONGEST_CHAIN = 32;

/** The subschema and the targets that it leads to, one after the other. */
export function referenceChain(node: Subschema): Subschema[] {
  const chain = [node];
  for (let next = node.target; next && chain.length < LONGEST_CHAIN; next = next.target) chain.push(next);
  return chain;
}

/** The branches of the `oneOf` or `anyOf` that a subschema is, or refers to. */
export function unionOf(node: Subschema): { keyword: string; branches: Subschema[] } | undefined {
  for (const link of referenceChain(node)) {
    const keyword = ["oneOf", "anyOf"].find((name) => link.has(name));
    if (keyword) return { keyword, branches: link.childrenOf(keyword) };
  }
  return undefined;
}

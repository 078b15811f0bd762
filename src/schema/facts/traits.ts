// Which kinds of keyword a subschema has, as bits. A rule that sees every subschema can pass most over with one test.
import { decidesVerdicts } from "../dialect/dialect.js";
import { DIALECTS } from "../dialect/dialects.js";
import { EMBEDDED_DIALECTS } from "../dialect/embedded-dialects.js";
import type { Subschema } from "../graph/subschema.js";

export const HAS = {
  type: 1 << 0,
  values: 1 << 1,
  $ref: 1 << 2,
  allOf: 1 << 3,
  anyOf: 1 << 4,
  oneOf: 1 << 5,
  not: 1 << 6,
  properties: 1 << 7,
  patternProperties: 1 << 8,
  additionalProperties: 1 << 9,
  required: 1 << 10,
  propertyNames: 1 << 11,
  dependencies: 1 << 12,
  minProperties: 1 << 13,
  maxProperties: 1 << 14,
  items: 1 << 15,
  minItems: 1 << 16,
  maxItems: 1 << 17,
  uniqueItems: 1 << 18,
  contains: 1 << 19,
  pattern: 1 << 20,
  length: 1 << 21,
  lowerBound: 1 << 22,
  upperBound: 1 << 23,
  multipleOf: 1 << 24,
  condition: 1 << 25,
  /** `unevaluated*` and the dynamic references, whose effect depends on the way to them. */
  dynamic: 1 << 26,
  /** Any other keyword that decides verdicts in some dialect. */
  other: 1 << 27,
  /** It is the schema `false`. */
  false: 1 << 28,
} as const;

const GROUPS: Partial<Record<keyof typeof HAS, readonly string[]>> = {
  values: ["enum", "const"],
  dependencies: ["dependencies", "dependentRequired", "dependentSchemas"],
  items: ["items", "prefixItems", "additionalItems"],
  contains: ["contains", "minContains", "maxContains"],
  length: ["minLength", "maxLength"],
  lowerBound: ["minimum", "exclusiveMinimum"],
  upperBound: ["maximum", "exclusiveMaximum"],
  condition: ["if", "then", "else"],
  dynamic: ["unevaluatedItems", "unevaluatedProperties", "$dynamicRef", "$recursiveRef"],
  other: [],
  false: [],
};

let bitsByKeyword: Map<string, number> | undefined;

function tableOfBits(): Map<string, number> {
  const table = new Map<string, number>();
  for (const { keywords } of [...DIALECTS, ...EMBEDDED_DIALECTS]) {
    for (const [name, keyword] of keywords) if (decidesVerdicts(keyword)) table.set(name, HAS.other);
  }
  for (const [trait, bit] of Object.entries(HAS)) {
    for (const name of GROUPS[trait as keyof typeof HAS] ?? [trait]) table.set(name, bit);
  }
  return table;
}

function workOut(node: Subschema): number {
  const table = (bitsByKeyword ??= tableOfBits());
  let traits = node.value === false ? HAS.false : 0;
  for (const key of node.keys) traits |= table.get(key) ?? 0;
  return (node.traits = traits);
}

/** A bit says only that the key is there: it may be malformed, of another dialect, or hidden by `$ref`. */
export const traitsOf = (node: Subschema): number => (node.traits < 0 ? workOut(node) : node.traits);

export function traitsOfAll(nodes: readonly Subschema[]): number {
  let traits = 0;
  for (let at = 0; at < nodes.length; at++) traits |= traitsOf(nodes[at]!);
  return traits;
}

import {
  conjunctsOf,
  inPlaceAncestors,
  isInTest,
  isNumber,
  isObject,
  mayBe,
  move,
  quote,
  sampleOf,
  surelyFails,
  surelyPasses,
  toDouble,
  until,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

/** Whether the subschema says what may follow the first item. */
function speaksOfTheRest({ schema }: Subschema): boolean {
  if (schema.additionalItems !== undefined || schema.unevaluatedItems !== undefined) return true;
  if (isObject(schema.items) || (Array.isArray(schema.items) && schema.items.length > 1)) return true;
  return isNumber(schema.maxItems) && toDouble(schema.maxItems) <= 1;
}

export const singleItemTuple: Rule = {
  id: "single_item_tuple",
  summary: "`items` with a list of one schema checks only the first item.",
  why: "A list in `items` describes a tuple, position by position. The schema for every item stands without brackets.",
  severity: "error",
  presets: ["bugs"],
  dialects: until("2019-09"),
  keywords: ["items"],
  fixes: "unsafe",

  check({ schema, node }) {
    const item = Array.isArray(schema.items) && schema.items.length === 1 && node.child("items", 0);
    if (!item || node.refHidesSiblings || isInTest(node) || !mayBe(node, "array")) return [];
    if (item.value === true || (item.value !== false && Object.keys(item.schema).length === 0)) return [];
    if ([node, ...inPlaceAncestors(node)].some((outer) => conjunctsOf(outer).some(speaksOfTheRest))) return [];
    const first = sampleOf(item);
    const stranger = ["x", 0, null].find((value) => surelyFails(item, value));
    const witness = first === undefined || stranger === undefined ? undefined : [first, stranger];
    const shown = witness && surelyPasses(node, witness) ? `: ${quote(witness)} passes` : "";
    return [
      {
        at: ["items"],
        message: `\`items\` is a list of one, so only the first item is checked${shown}`,
        help: "remove the brackets, to check every item",
        fix: { safety: "unsafe", edits: [move(["items", 0], ["items"])] },
      },
    ];
  },

  examples: {
    "brackets around the item's schema": {
      bad: `{ "type": "array", "items": [{ "type": "string" }] }`,
      fixed: `{ "type": "array", "items": { "type": "string" } }`,
      unsafe: true,
    },
    "allows a schema for the rest": { good: `{ "items": [{ "type": "string" }], "additionalItems": true }` },
    "allows an array of one": { good: `{ "items": [{ "type": "string" }], "maxItems": 1 }` },
    "allows a branch that picks by the first item": {
      good: `{ "items": { "type": "string" }, "anyOf": [{ "items": [{ "const": "run" }] }] }`,
    },
    "allows a test of the first item": {
      good: `{ "if": { "items": [{ "const": "run" }] }, "then": { "minItems": 2 } }`,
    },
    "allows an item that may be anything": { good: `{ "items": [{}] }` },
    "allows a pair": { good: `{ "items": [{ "type": "string" }, { "type": "number" }] }` },
  },
};

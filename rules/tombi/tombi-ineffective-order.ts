import {
  ALL_DIALECTS,
  allowanceOf,
  allowedValues,
  aType,
  code,
  isObject,
  possibleTypes,
  referenceChain,
  TOMBI,
  typeOf,
  unionOf,
  type Finding,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

const NEEDED_TYPES: readonly (readonly [string, JsonType, string])[] = [
  [TOMBI.keysOrder, "object", "move it to the schema of the table"],
  [TOMBI.valuesOrder, "array", "move it to the schema of the array"],
  [TOMBI.orderBy, "object", "move it to the schema of the tables in `items`"],
];

/** Tombi sorts the whole numbers of a `number`, so only listed values show that it will meet a float. */
function holdsFloats(item: Subschema): boolean {
  const allowance = allowanceOf(item);
  return allowance !== undefined && allowedValues(allowance).some((value) => typeOf(value) === "number");
}

/** What Tombi can't compare about an item of this schema, and the remedy. */
function obstacleIn(item: Subschema): [string, string] | undefined {
  if (unionOf(item)) return ["a union inside a union", "flatten the branches into one list"];
  const chain = referenceChain(item);
  const type = chain.find((link) => link.has("type"))?.schema.type;
  if (type === "array") return ["arrays", "remove the order"];
  if (holdsFloats(item)) return ["floats", "remove the order"];
  if (type !== "object" || chain.some((link) => link.has(TOMBI.orderBy))) return undefined;
  return ["tables with no key to compare", `name that key in the table's ${code(TOMBI.orderBy)}`];
}

function unsortableItems(node: Subschema): Finding[] {
  const items = node.child("items");
  const [what, help] = (items && (unionOf(items)?.branches ?? [items]).map(obstacleIn).find(Boolean)) ?? [];
  return what ? [{ at: [TOMBI.valuesOrder], message: `the items hold ${what}, so Tombi can't sort them`, help }] : [];
}

function unknownSortKey(node: Subschema): Finding[] {
  const name = node.schema[TOMBI.orderBy];
  const chain = referenceChain(node);
  if (typeof name !== "string" || unionOf(node) || chain.at(-1)!.has("$ref")) return [];
  const mayDeclare = ({ schema: { properties, allOf } }: Subschema): boolean =>
    allOf !== undefined || (isObject(properties) && Object.hasOwn(properties, name));
  if (chain.some(mayDeclare)) return [];
  const message = `the table declares no property ${code(name)}, so Tombi has nothing to sort by`;
  return [{ at: [TOMBI.orderBy], marks: "value", message, help: "name a key of `properties`" }];
}

export const tombiIneffectiveOrder: Rule = {
  id: "tombi_ineffective_order",
  summary: "Ask Tombi only for an order that it can apply.",
  why: "Tombi sorts the keys of tables, and arrays of plain values other than floats, or of tables with a named key. It leaves the rest as is.",
  severity: "error",
  presets: ["tombi"],
  dialects: ALL_DIALECTS,
  keywords: ["x-tombi-table-keys-order", "x-tombi-array-values-order", "x-tombi-array-values-order-by"],

  check: ({ node }) =>
    NEEDED_TYPES.flatMap(([keyword, type, help]): Finding[] => {
      if (!node.has(keyword)) return [];
      if (possibleTypes(node)?.includes(type) === false) {
        return [{ at: [keyword], message: `${code(keyword)} needs ${aType(type)}, so it sorts nothing here`, help }];
      }
      if (keyword === TOMBI.valuesOrder) return unsortableItems(node);
      return keyword === TOMBI.orderBy ? unknownSortKey(node) : [];
    }),

  examples: {
    "finds tables without a key to sort by": {
      bad: `{ "type": "array", "items": { "type": "object" }, "x-tombi-array-values-order": "ascending" }`,
    },
    "finds an order on the wrong type": { bad: `{ "type": "array", "x-tombi-table-keys-order": "ascending" }` },
    "finds arrays of arrays": { bad: `{ "items": { "type": "array" }, "x-tombi-array-values-order": "ascending" }` },
    "finds nested unions": {
      bad: `{ "items": { "oneOf": [{ "anyOf": [{}] }] }, "x-tombi-array-values-order": "ascending" }`,
    },
    "finds a key that is not declared": {
      bad: `{ "properties": { "id": {} }, "x-tombi-array-values-order-by": "name" }`,
    },
    "allows strings": { good: `{ "items": { "type": "string" }, "x-tombi-array-values-order": "ascending" }` },
    "follows a reference to the table": {
      good: `{ "items": { "$ref": "#/$defs/a" }, "x-tombi-array-values-order": "ascending", "$defs": { "a": { "type": "object", "properties": { "id": {} }, "x-tombi-array-values-order-by": "id" } } }`,
    },
    "finds floats": { bad: `{ "items": { "enum": [0.5, 1.5] }, "x-tombi-array-values-order": "ascending" }` },
    "allows numbers, which may all be whole": {
      good: `{ "items": { "type": "number" }, "x-tombi-array-values-order": "ascending" }`,
    },
  },
};

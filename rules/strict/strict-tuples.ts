import { code, counted, equal, remove, rename, set, type Fix, type Rule, type Subschema } from "../../src/rule/kit.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

/** A tuple whose items all have the schema of the rest is a plain list. */
function flattening(node: Subschema, keyword: string, rest: string): Fix | undefined {
  const others = node.child(rest);
  if (!others?.value || !node.childrenOf(keyword).every(({ value }) => equal(value, others.value))) return undefined;
  return { safety: "unsafe", edits: [remove([keyword]), ...(rest === "items" ? [] : [rename([rest], "items")])] };
}

/** Fixes the length of a tuple that has no end. One with an end and no minimum has optional items on purpose. */
function fixingLength(node: Subschema, length: number, rest: string): Fix | undefined {
  if (["maxItems", rest, "unevaluatedItems"].some((keyword) => node.has(keyword))) return undefined;
  // A bare list of one is rather meant for every item, and a branch may only pick by the first items.
  if ((node.schema.minItems ?? length) !== length || length === 1 || isBesideArrayChecks(node)) return undefined;
  const missing = ["minItems", "maxItems"].filter((bound) => !node.has(bound));
  return { safety: "unsafe", edits: missing.map((bound) => set([bound], length)) };
}

const isBesideArrayChecks = ({ inPlace, keyword, parent }: Subschema): boolean =>
  inPlace && (!/^(any|one)Of$/.test(keyword!) || parent!.has("items") || parent!.has("prefixItems"));

export const strictTuples: Rule = {
  ...STRICT_RULE,
  id: "strict_tuples",
  summary: "Fix the length of a tuple.",
  why: "A tuple alone passes shorter and longer arrays, so Ajv's strict mode wants both ends stated.",
  fixes: "unsafe",

  check: (context) =>
    strictFindings(context, "openTuple", (complaints, node) =>
      complaints.map(({ keyword, length }) => {
        const { schema } = node;
        const rest = keyword === "items" ? "additionalItems" : "items";
        const wanted = [];
        if (schema.minItems !== length) wanted.push(`\`minItems\` to ${length}`);
        if (schema.maxItems !== length && schema[rest] !== false) {
          wanted.push(`\`maxItems\` to ${length} or ${code(rest)} to \`false\``);
        }
        const forAll = length === 1 ? "; to check every item, give `items` the schema without the list" : "";
        const flat = flattening(node, keyword, rest);
        return {
          at: [keyword],
          message: `${code(keyword)} is a tuple of ${counted(length, "item")} whose length is not fixed, so strict mode refuses it`,
          help: flat ? "all items have one schema: give it to `items` alone" : `set ${wanted.join(", and ")}${forAll}`,
          fix: flat ?? fixingLength(node, length, rest),
        };
      }),
    ),

  examples: {
    "fixes the length of a pair": {
      bad: `{ "type": "array", "prefixItems": [{ "type": "string" }, { "type": "object" }] }`,
      fixed: `{ "type": "array", "prefixItems": [{ "type": "string" }, { "type": "object" }], "minItems": 2, "maxItems": 2 }`,
      unsafe: true,
    },
    "leaves the items of a closed tuple optional": { bad: `{ "prefixItems": [{}, {}], "items": false }` },
    "makes a list of a tuple with one schema": {
      dialect: "draft-07",
      bad: `{ "items": [{ "type": "string" }], "additionalItems": { "type": "string" } }`,
      fixed: `{ "items": { "type": "string" } }`,
      unsafe: true,
    },
    "leaves a head with a tail": { bad: `{ "prefixItems": [{ "type": "string" }], "items": { "type": "object" } }` },
    "leaves a test of the first items": { bad: `{ "not": { "prefixItems": [{ "const": "rm" }, { "const": "-r" }] } }` },
    "finds an optional item": {
      dialect: "draft-07",
      bad: `{ "type": "array", "items": [{}, {}], "minItems": 1, "maxItems": 2 }`,
    },
    "allows both bounds": { good: `{ "type": "array", "prefixItems": [{}, {}], "minItems": 2, "maxItems": 2 }` },
    "allows a closed end": {
      dialect: "draft-07",
      good: `{ "type": "array", "items": [{}], "minItems": 1, "additionalItems": false }`,
    },
  },
};

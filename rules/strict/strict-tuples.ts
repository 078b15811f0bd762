import type { Rule } from "../../src/rule/index.js";
import { STRICT_RULE, strictFindings } from "../../src/rule/strict.js";
import { code, counted } from "../../src/schema/index.js";

export const strictTuples: Rule = {
  ...STRICT_RULE,
  id: "strict_tuples",
  summary: "Fix the length of a tuple.",
  why: "A tuple alone passes shorter and longer arrays, so Ajv's strict mode wants both ends stated.",

  check: (context) =>
    strictFindings(context, "openTuple", (complaints, { schema }) =>
      complaints.map(({ keyword, length }) => {
        const rest = keyword === "items" ? "additionalItems" : "items";
        const wanted = [];
        if (schema.minItems !== length) wanted.push(`\`minItems\` to ${length}`);
        if (schema.maxItems !== length && schema[rest] !== false) {
          wanted.push(`\`maxItems\` to ${length} or ${code(rest)} to \`false\``);
        }
        const forAll = length === 1 ? "; to check every item, give `items` the schema without the list" : "";
        return {
          at: [keyword],
          message: `${code(keyword)} is a tuple of ${counted(length, "item")} whose length is not fixed, so strict mode refuses it`,
          help: `set ${wanted.join(", and ")}${forAll}`,
        };
      }),
    ),

  examples: {
    "finds an open tuple": { bad: `{ "type": "array", "prefixItems": [{ "type": "string" }, { "type": "object" }] }` },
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

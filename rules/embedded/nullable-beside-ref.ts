import { type Rule } from "../../src/rule/kit.js";
import { refusalOfNull } from "../shared/nullable.js";

export const nullableBesideRef: Rule = {
  id: "nullable_beside_ref",
  summary: "`nullable` beside `$ref` is ignored.",
  why: "OpenAPI 3.0 ignores all that stands beside `$ref`. Validators refuse the null, and generators make a type that can't hold it.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["openapi-3.0"],
  keywords: ["nullable"],
  supersedes: ["draft_ref_siblings"],

  check({ schema, node }) {
    if (schema.nullable !== true || !node.target || !refusalOfNull(node.target)) return [];
    return [
      {
        at: ["nullable"],
        message: "`nullable` is ignored beside `$ref`, so null is refused",
        help: "make the target nullable, or put `$ref` into an `anyOf` with a branch that takes null",
      },
    ];
  },

  examples: {
    "finds it": {
      bad: `{ "$ref": "pet.json", "nullable": true }`,
      files: { "pet.json": `{ "type": "object" }` },
    },
    "allows it if the target takes null": {
      good: `{ "$ref": "pet.json", "nullable": true }`,
      files: { "pet.json": `{ "type": "object", "nullable": true }` },
    },
    "allows false": {
      good: `{ "$ref": "pet.json", "nullable": false }`,
      files: { "pet.json": `{ "type": "object" }` },
    },
    "allows it without a reference": { good: `{ "type": "object", "nullable": true }` },
  },
};

import { branchesOf, move, type Fix, type Rule, type Subschema } from "../../src/rule/kit.js";
import { refusalOfNull } from "../shared/nullable.js";

/** One branch that takes null is enough, and for `oneOf` it must be only one. */
function movingIntoBranch(node: Subschema): Fix | undefined {
  const [keyword, ...others] = ["anyOf", "oneOf", "allOf", "not", "enum"].filter((name) => node.has(name));
  if (others.length > 0 || (keyword !== "anyOf" && keyword !== "oneOf")) return undefined;
  const isPlain = (branch: Subschema): boolean =>
    branch.has("type") &&
    !["$ref", "nullable", "enum", "allOf", "anyOf", "oneOf", "not"].some((key) => branch.has(key));
  const branch = branchesOf(node, keyword).find(isPlain);
  return branch && { safety: "unsafe", edits: [move(["nullable"], [...branch.steps, "nullable"])] };
}

export const nullableWithoutType: Rule = {
  id: "nullable_without_type",
  summary: "`nullable` needs a `type` beside it.",
  why: "In OpenAPI 3.0 it only adds null to the `type` in the same subschema. Branches that refuse null go on refusing it, and Ajv won't load the schema.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["openapi-3.0"],
  keywords: ["nullable"],
  fixes: "unsafe",

  check({ schema, node }) {
    if (schema.nullable !== true || node.has("type") || node.has("$ref")) return [];
    const refusal = refusalOfNull(node);
    if (refusal?.node === node && refusal.keyword === "enum") return [];
    if (!refusal) {
      const message = "`nullable` does nothing without a `type`, and null passes anyway";
      return [{ at: ["nullable"], message, help: "remove it, or add the `type`", harmless: true }];
    }
    const fix = movingIntoBranch(node);
    const otherwise = "make the schema that has the `type` nullable, or add a branch of `anyOf` that takes null";
    const message = "`nullable` does nothing without a `type`, so null is refused";
    return [{ at: ["nullable"], message, help: fix ? "move it into a branch that has a `type`" : otherwise, fix }];
  },

  examples: {
    "moves it into a branch": {
      bad: `{ "nullable": true, "oneOf": [{ "type": "string" }, { "type": "number" }] }`,
      fixed: `{ "oneOf": [{ "type": "string", "nullable": true }, { "type": "number" }] }`,
      unsafe: true,
    },
    "has no fix around a reference": {
      bad: `{ "nullable": true, "allOf": [{ "$ref": "pet.json" }] }`,
      files: { "pet.json": `{ "type": "object" }` },
    },
    "allows it beside a type": { good: `{ "type": "string", "nullable": true }` },
    "only warns where null passes anyway": { bad: `{ "nullable": true }` },
    "allows false": { good: `{ "nullable": false, "oneOf": [{ "type": "string" }] }` },
    "leaves an enum to its own rule": { good: `{ "nullable": true, "enum": ["a"] }` },
  },
};

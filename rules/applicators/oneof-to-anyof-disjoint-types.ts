import {
  allowedValues,
  declaredTypes,
  ownAllowance,
  rename,
  since,
  statedTypes,
  typeOf,
  type JsonType,
  type Rule,
  type Subschema,
  type Types,
} from "../../src/rule/kit.js";

/** Whether no two share a type. Listed fractions, such as `0.5`, share none with `integer`. */
function areDisjoint(branches: readonly Subschema[], typesOf: (branch: Subschema) => Types): boolean {
  const seen = new Set<JsonType>();
  return branches.every((branch) => {
    const allowance = ownAllowance(branch, { isCertain: true, types: typesOf(branch) });
    if (!allowance) return false;
    const types = [...allowance.unlistedTypes, ...allowedValues(allowance).map(typeOf)];
    if (allowance.unlistedTypes.includes("number")) types.push("integer");
    if (types.some((type) => seen.has(type))) return false;
    for (const type of types) seen.add(type);
    return true;
  });
}

function obstacleIn(node: Subschema, branches: readonly Subschema[]): string | undefined {
  if (node.has("anyOf")) return "`anyOf` is taken here";
  if (node.has("discriminator")) return "`discriminator` needs `oneOf`";
  if (branches.some((branch) => branch.refHidesSiblings)) return "a `$ref` switches off the type of its branch";
  return areDisjoint(branches, statedTypes) ? undefined : "`nullable` lets null pass two branches";
}

export const oneofToAnyofDisjointTypes: Rule = {
  id: "oneof_to_anyof_disjoint_types",
  summary: "Use `anyOf` for branches of different types.",
  why: "Two such branches can't both pass, so `oneOf` says no more than `anyOf`, yet makes a validator try them all.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["oneOf"],
  fixes: "safe",

  check({ schema, node }) {
    if (!Array.isArray(schema.oneOf) || schema.oneOf.length < 2) return [];
    const branches = node.childrenOf("oneOf");
    if (branches.length !== schema.oneOf.length || !areDisjoint(branches, (branch) => declaredTypes(branch.schema)))
      return [];
    const finding = { at: ["oneOf"], message: "the branches of `oneOf` have no type in common" };
    const obstacle = obstacleIn(node, branches);
    if (obstacle) return [{ ...finding, help: `\`anyOf\` would do, but ${obstacle}` }];
    return [{ ...finding, help: "write `anyOf`", fix: { safety: "safe", edits: [rename(["oneOf"], "anyOf")] } }];
  },

  examples: {
    "renames the keyword": {
      bad: `{ "oneOf": [{ "type": "string" }, { "type": "array" }] }`,
      fixed: `{ "anyOf": [{ "type": "string" }, { "type": "array" }] }`,
    },
    "reads types from values": {
      bad: `{ "oneOf": [{ "enum": [0.5, "auto"] }, { "const": false }, { "type": "integer" }] }`,
      fixed: `{ "anyOf": [{ "enum": [0.5, "auto"] }, { "const": false }, { "type": "integer" }] }`,
    },
    "never overwrites `anyOf`": {
      bad: `{ "oneOf": [{ "type": "string" }, { "type": "null" }], "anyOf": [{ "minLength": 1 }] }`,
    },
    "has no fix beside `discriminator`": {
      bad: `{ "discriminator": { "propertyName": "kind" }, "oneOf": [{ "type": "object" }, { "type": "null" }] }`,
    },
    "has no fix where `nullable` overlaps": {
      bad: `{ "oneOf": [{ "type": "string", "nullable": true }, { "type": "null" }] }`,
    },
    "has no fix where `$ref` hides a type": {
      dialect: "draft-07",
      bad: `{ "oneOf": [{ "type": "string", "$ref": "#/items" }, { "type": "null" }], "items": true }`,
    },
    "knows that integers are numbers": { good: `{ "oneOf": [{ "const": 1.0 }, { "type": "number" }] }` },
    "allows a branch of any type": { good: `{ "oneOf": [{ "minLength": 1 }, { "type": "null" }] }` },
    "knows that draft-04 lacks `const`": {
      dialect: "draft-04",
      good: `{ "oneOf": [{ "const": 1 }, { "type": "null" }] }`,
    },
  },
};

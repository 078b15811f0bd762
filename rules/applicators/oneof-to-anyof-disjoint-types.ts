import {
  declaredTypes,
  listedValues,
  rename,
  since,
  typeOf,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

/** One bit for each kind of value. A number is an integer or a fraction. */
const KINDS: Record<JsonType, number> = {
  null: 1,
  boolean: 2,
  string: 4,
  array: 8,
  object: 16,
  integer: 32,
  number: 96,
};
const FRACTION = 64;

/** The kinds of value that a branch allows at most, if it says. */
function kindsOf({ schema, dialect }: Subschema): number | undefined {
  if (schema.type !== undefined) return declaredTypes(schema)?.reduce((kinds, type) => kinds | KINDS[type], 0);
  const values = Array.isArray(schema.enum)
    ? schema.enum
    : dialect.keywords.has("const")
      ? listedValues(schema)
      : undefined;
  return values?.map(typeOf).reduce((kinds, type) => kinds | (type === "number" ? FRACTION : KINDS[type]), 0);
}

function areDisjoint(branches: readonly Subschema[], kindsIn: (branch: Subschema) => number | undefined): boolean {
  let seen = 0;
  for (const branch of branches) {
    const kinds = kindsIn(branch);
    if (kinds === undefined || seen & kinds) return false;
    seen |= kinds;
  }
  return true;
}

function obstacleIn(node: Subschema, branches: readonly Subschema[]): string | undefined {
  if (node.has("anyOf")) return "`anyOf` is taken here";
  if (node.has("discriminator")) return "`discriminator` needs `oneOf`";
  if (branches.some((branch) => branch.refHidesSiblings)) return "a `$ref` switches off the type of its branch";
  const forAjv = (branch: Subschema): number => kindsOf(branch)! | (branch.schema.nullable ? KINDS.null : 0);
  return areDisjoint(branches, forAjv) ? undefined : "`nullable` lets null pass two branches";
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
    if (branches.length !== schema.oneOf.length || !areDisjoint(branches, kindsOf)) return [];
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

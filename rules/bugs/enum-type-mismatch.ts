import {
  ajvNeedsType,
  ALL_DIALECTS,
  aType,
  bothTypes,
  branchesOf,
  fitsTypes,
  insert,
  isObject,
  listed,
  move,
  possibleTypes,
  quote,
  remove,
  rename,
  set,
  statedTypes,
  typeOf,
  type Edit,
  type Finding,
  type JsonType,
  type JsonValue,
  type Rule,
  type Subschema,
  type Types,
} from "../../src/rule/kit.js";

interface Repair {
  help: string;
  edits?: Edit[];
}

function repairOf(
  node: Subschema,
  keyword: string,
  types: readonly JsonType[],
  misfits: JsonValue[],
  isAll: boolean,
): Repair {
  const { type, items, const: constant } = node.schema;
  const isList = keyword === "const" && Array.isArray(constant) && constant.length > 0;
  if (isList && !node.has("enum") && constant.every((value) => fitsTypes(value, types))) {
    return { help: "write the list as `enum`", edits: [rename(["const"], "enum")] };
  }
  // With both keywords, a type that suits the one may refuse the other.
  const isTorn = isAll && node.has("enum") && node.has("const");
  if (type === undefined || isTorn) return { help: "correct the values or the type" };
  if (type === "array" && isAll) {
    const help = `move \`${keyword}\` into \`items\``;
    const edit = move([keyword], ["items", keyword]);
    if (items === undefined) return { help, edits: [set(["items"], {}, keyword), edit] };
    const hasRoom = isObject(items) && ["enum", "const", "$ref"].every((name) => items[name] === undefined);
    return hasRoom ? { help, edits: [edit] } : { help };
  }
  let added = [...new Set(misfits.map(typeOf))];
  if (added.includes("number")) added = added.filter((name) => name !== "integer");
  const otherwise = "unless the values are what is wrong";
  if (node.dialect.keywords.has("nullable") && added.every((name) => name === "null"))
    return { help: `add \`nullable: true\`, ${otherwise}`, edits: [set(["nullable"], true)] };
  // Ajv's strict mode refuses a union of types, so none is made where one type or none will do.
  if (typeof type === "string" && type !== "null" && added.some((name) => name !== "null")) {
    if (added.length === 1 && (isAll || (type === "integer" && added[0] === "number"))) {
      return { help: `set \`type\` to ${quote(added[0]!)}, ${otherwise}`, edits: [set(["type"], added[0]!)] };
    }
    // Code is generated from the `type` of a schema in an API description.
    if (node.dialect.base) return { help: "correct the values or the type" };
    if (!ajvNeedsType(node)) return { help: `remove \`type\`, ${otherwise}`, edits: [remove(["type"])] };
  }
  const edits = Array.isArray(type)
    ? added.map((name, at) => insert(["type", type.length + at], name))
    : [set(["type"], [type, ...added])];
  return { help: `add ${listed(added.map(quote))} to \`type\`, ${otherwise}`, edits };
}

function inheritedTypes(node: Subschema): Types {
  if (node.refHidesSiblings || (!node.target && !node.has("allOf"))) return undefined;
  const heads = [...(node.target ? [node.target] : []), ...branchesOf(node, "allOf")];
  const types = heads.map(possibleTypes).reduce(bothTypes, undefined);
  return types?.length ? types : undefined;
}

function findingFor(
  node: Subschema,
  keyword: "enum" | "const",
  values: readonly JsonValue[],
  types: readonly JsonType[],
): Finding[] {
  const first = values.findIndex((value) => !fitsTypes(value, types));
  if (first < 0) return [];
  const misfits = values.filter((value) => !fitsTypes(value, types));
  const isAll = misfits.length === values.length;
  const { help, edits } = repairOf(node, keyword, types, misfits, isAll);
  const source = node.has("type") ? "`type`" : node.target ? "`$ref`" : "`allOf`";
  const effect = isAll ? "nothing passes" : misfits.length === 1 ? "it is rejected" : "they are rejected";
  const shown = listed(misfits.map(quote), "and", 4);
  return [
    {
      at: keyword === "enum" && !isAll ? ["enum", first] : [keyword],
      message: `\`${keyword}\` has ${shown}, but ${source} wants ${listed(types.map(aType), "or")}, so ${effect}`,
      help,
      fix: edits && { safety: "unsafe", edits },
      covers: [
        ["type"],
        ...["default", "examples"].filter((key) => isAll || misfits.includes(node.schema[key]!)).map((key) => [key]),
      ],
    },
  ];
}

export const enumTypeMismatch: Rule = {
  id: "enum_type_mismatch",
  summary: "The values of `enum` and `const` must fit `type`.",
  why: "An instance must pass both keywords, so a listed value of another type is offered by editors and then rejected.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["enum", "const"],
  fixes: "unsafe",
  supersedes: [
    "const_in_enum",
    "const_with_type",
    "enum_to_const",
    "enum_with_type",
    "valid_default",
    "valid_examples",
  ],

  check({ schema, node, dialect }) {
    const types = schema.type === undefined ? inheritedTypes(node) : statedTypes(node);
    if (!types) return [];
    const inEnum = Array.isArray(schema.enum) ? findingFor(node, "enum", schema.enum, types) : [];
    if (inEnum.length > 0 || schema.const === undefined || !dialect.keywords.has("const")) return inEnum;
    return findingFor(node, "const", [schema.const], types);
  },

  examples: {
    "null among strings": {
      bad: `{ "type": "string", "enum": ["on", "off", null] }`,
      fixed: `{ "type": ["string", "null"], "enum": ["on", "off", null] }`,
      unsafe: true,
    },
    "adds to a list of types": {
      bad: `{ "type": ["string", "null"], "enum": ["auto", 1, 1.5] }`,
      fixed: `{ "type": ["string", "null", "number"], "enum": ["auto", 1, 1.5] }`,
      unsafe: true,
    },
    "values that all have another type": {
      preset: "bugs",
      bad: `{ "type": "integer", "enum": ["1", "2"] }`,
      fixed: `{ "type": "string", "enum": ["1", "2"] }`,
      unsafe: true,
    },
    "a fraction among integers": {
      preset: "bugs",
      bad: `{ "type": "integer", "enum": [1, 1.5] }`,
      fixed: `{ "type": "number", "enum": [1, 1.5] }`,
      unsafe: true,
    },
    "a flag among strings": {
      preset: "bugs",
      bad: `{ "type": "string", "enum": ["auto", false] }`,
      fixed: `{ "enum": ["auto", false] }`,
      unsafe: true,
    },
    "a list in `const`": {
      bad: `{ "type": "string", "const": ["on", "off"] }`,
      fixed: `{ "type": "string", "enum": ["on", "off"] }`,
      unsafe: true,
    },
    "the items' values on the array": {
      bad: `{ "type": "array", "enum": ["mon", "tue"] }`,
      fixed: `{ "type": "array", "items": { "enum": ["mon", "tue"] } }`,
      unsafe: true,
    },
    "has no fix if the items have values": { bad: `{ "type": "array", "enum": ["a"], "items": { "const": "b" } }` },
    "has no fix for a type behind a reference": {
      bad: `{ "$ref": "#/$defs/a", "enum": ["1"], "$defs": { "a": { "type": "integer" } } }`,
    },
    "allows null with `nullable`": { good: `{ "type": "string", "nullable": true, "enum": ["on", null] }` },
    "allows a spare type": { good: `{ "type": ["string", "null"], "enum": ["on"] }` },
    "allows whole numbers either way": {
      good: `{ "type": "integer", "enum": [1.0], "not": { "type": "number", "const": 2 } }`,
    },
    "leaves draft-04's `const` to its rule": { dialect: "draft-04", good: `{ "type": "string", "const": 1 }` },
    "picks no side between `enum` and `const`": { bad: `{ "enum": ["a"], "const": 1, "type": "string" }` },
  },
};

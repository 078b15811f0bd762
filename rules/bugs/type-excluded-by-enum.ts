import {
  allowanceOf,
  ALL_DIALECTS,
  aType,
  bothTypes,
  branchesOf,
  code,
  declaredTypes,
  hasEnumLabels,
  insert,
  isInTest,
  listed,
  ownAllowance,
  that,
  inquiring,
  type Finding,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { MORE_SPECIFIC_RULES } from "../shared/clash-words.js";

/** Generators write so many types for "any value". */
const ALL_TYPES = 5;

const lacks = (types: readonly JsonType[] | undefined, type: JsonType): boolean =>
  bothTypes(types, [type])!.length === 0;

/** The keyword that shuts a type out. */
function excluderOf(node: Subschema, type: JsonType): string | undefined {
  if (lacks(ownAllowance(node)?.types, type)) return node.has("const") ? "const" : "enum";
  const excludes = (part: Subschema): boolean => lacks(allowanceOf(part)?.types, type);
  if (node.target && excludes(node.target)) return "$ref";
  if (branchesOf(node, "allOf").some(excludes)) return "allOf";
  return ["anyOf", "oneOf"].find((choice) => node.has(choice) && branchesOf(node, choice).every(excludes));
}

const findingsAt = inquiring((node, inquiry): Finding[] => {
  const allowed = allowanceOf(node)!.types;
  const excluded = declaredTypes(node.schema)!.filter(
    (type) => lacks(allowed, type) && inquiry.proofAgainst([node, that.hasType(type)]),
  );
  const keyword = excluded[0] && excluderOf(node, excluded[0]);
  if (!keyword) return [];
  const { enum: values, default: preset } = node.schema;
  const isNull = excluded.join() === "null";
  const canAddNull = isNull && keyword === "enum" && Array.isArray(values) && !hasEnumLabels(node.schema);
  const types = listed(excluded.map(aType));
  const lack =
    keyword === "enum" || keyword === "const"
      ? "has no such value"
      : keyword.endsWith("yOf") || keyword === "oneOf"
        ? "has no branch for it"
        : "doesn't";
  const remedy =
    keyword === "enum" ? `add ${isNull ? "null" : "such a value"} to \`enum\`` : `allow it in ${code(keyword)} too`;
  return [
    {
      at: ["type", (node.schema.type as JsonType[]).indexOf(excluded[0]!)],
      message: `\`type\` allows ${types}, but ${code(keyword)} ${lack}, so it is refused`,
      help: `${remedy}, or take it out of \`type\``,
      fix: canAddNull ? { safety: "unsafe", edits: [insert(["enum", values.length], null)] } : undefined,
      covers: isNull && preset === null ? [["default"]] : [],
      restsOn: [{ node, keyword }],
    },
  ];
});

export const typeExcludedByEnum: Rule = {
  id: "type_excluded_by_enum",
  summary: "Each type in `type` must have a value in the `enum` beside it.",
  why: "A value must pass both keywords, so adding `null` to `type` alone doesn't allow null. The same holds for `const`, `$ref` and branches beside a list of types.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["enum", "const", "$ref", "allOf", "anyOf", "oneOf"],
  fixes: "unsafe",
  yieldsTo: MORE_SPECIFIC_RULES,

  check({ schema, node }) {
    const types = Array.isArray(schema.type) && !node.refHidesSiblings ? declaredTypes(schema) : undefined;
    if (!types || types.length < 2 || types.length >= ALL_TYPES) return [];
    const allowed = allowanceOf(node)?.types;
    if (!allowed?.length) return [];
    const isNumeric = (type: JsonType): boolean => type === "integer" || type === "number";
    const isMissing = (type: JsonType): boolean =>
      lacks(allowed, type) && !(isNumeric(type) && allowed.some(isNumeric));
    return types.some(isMissing) && !isInTest(node) ? findingsAt(node) : [];
  },

  examples: {
    "null in `type` alone": {
      bad: `{ "type": ["string", "null"], "enum": ["S", "M"] }`,
      fixed: `{ "type": ["string", "null"], "enum": ["S", "M", null] }`,
      unsafe: true,
    },
    "flags that are written as strings": {
      bad: `{ "type": ["string", "boolean"], "enum": ["auto", "true", "false"] }`,
    },
    "a constant": { bad: `{ "type": ["string", "null"], "const": "v1" }` },
    "a target that isn't nullable": {
      bad: `{ "type": ["object", "null"], "$ref": "#/$defs/user", "$defs": { "user": { "type": "object" } } }`,
    },
    "branches that list the values": {
      bad: `{ "type": ["string", "null"], "oneOf": [{ "const": "a" }, { "const": "b" }] }`,
    },
    "has no fix where the values have labels": {
      bad: `{ "type": ["string", "null"], "enum": ["a"], "enumDescriptions": ["A"] }`,
    },
    "allows a value of each type": { good: `{ "type": ["string", "null"], "enum": ["S", null] }` },
    "allows a generator's list of all types": {
      good: `{ "type": ["number", "string", "boolean", "object", "array", "null"], "enum": ["a"] }`,
    },
    "allows `integer` beside `number`": { good: `{ "type": ["integer", "number"], "enum": [0.5] }` },
    "leaves values of no listed type to their rule": { good: `{ "type": ["string", "null"], "enum": [1] }` },
  },
};

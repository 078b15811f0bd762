import {
  ALL_DIALECTS,
  code,
  deadValues,
  describeViolation,
  equal,
  inquiring,
  listed,
  listedValues,
  quote,
  rivalsOfValues,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { isWithin, MORE_SPECIFIC_RULES, whereIs } from "../shared/clash-words.js";
import { isNegated } from "../shared/negated.js";

const findingsAt = inquiring((node, inquiry): Finding[] => {
  const dead = deadValues(node, rivalsOfValues(node), inquiry);
  const [first] = dead;
  if (!first) return [];
  const { violation } = first;
  const isAll = dead.length === listedValues(node.schema)!.length;
  // The rules for dead branches, conditions and properties say what follows from a list that its context empties.
  if (isAll && !isWithin(violation.node, node) && !node.target && !node.has("allOf")) return [];
  const keyword = node.has("const") ? "const" : "enum";
  const refuser = code(violation.keyword ?? violation.node.keyword ?? "false") + whereIs(violation.node, node);
  const others =
    dead.length > 1
      ? `; ${listed(
          dead.slice(1).map(({ value }) => quote(value)),
          "and",
          4,
        )} can't pass either`
      : "";
  const isDefault = dead.some(({ value }) => equal(value, node.schema.default));
  return [
    {
      at: keyword === "enum" ? ["enum", first.index] : ["const"],
      message: `\`${keyword}\` has ${quote(first.value)}, but ${refuser} refuses it${others}`,
      help: `correct the value or the keyword: ${describeViolation(violation)}`,
      covers: [...(isAll ? [[keyword], ["examples"]] : []), ...(isAll || isDefault ? [["default"]] : [])],
      restsOn: [{ node: violation.node, keyword: violation.keyword }],
    },
  ];
});

const listsValues = ({ schema, dialect, refHidesSiblings }: Subschema): boolean =>
  !refHidesSiblings && (schema.const === undefined || dialect.keywords.has("const"));

export const deadEnumValue: Rule = {
  id: "dead_enum_value",
  summary: "Each value of `enum` and `const` must pass the other keywords that apply.",
  why: "Editors offer the value, and validators then reject it. A subtype can only narrow the values of its base, never add to them.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  keywords: ["enum", "const"],
  supersedes: ["valid_default", "valid_examples"],
  yieldsTo: MORE_SPECIFIC_RULES,

  check({ node }) {
    return listsValues(node) && rivalsOfValues(node).length > 0 && !isNegated(node) ? findingsAt(node) : [];
  },

  examples: {
    "a value that fails the pattern": { bad: `{ "enum": ["eu-west", "AP-south"], "pattern": "^[a-z-]+$" }` },
    "a value that a subtype adds": {
      bad: `{
  "allOf": [{ "$ref": "#/$defs/base" }, { "properties": { "level": { "enum": ["info", "trace"] } } }],
  "$defs": { "base": { "properties": { "level": { "enum": ["info", "debug"] } } } }
}`,
    },
    "a value out of range": { bad: `{ "enum": [0, 1, 2], "minimum": 1 }` },
    "a constant that is too long": { bad: `{ "const": "abc", "maxLength": 2 }` },
    "a value that the target lacks": {
      bad: `{ "$ref": "#/$defs/a", "enum": [1, 3], "$defs": { "a": { "enum": [1, 2] } } }`,
    },
    "a misspelt value in a test": {
      bad: `{ "properties": { "os": { "enum": ["mac", "linux"] } }, "if": { "properties": { "os": { "enum": ["mac", "Linux"] } } }, "then": false }`,
    },
    "a value of a branch that the parent's type refuses": {
      bad: `{ "type": "string", "anyOf": [{ "enum": ["auto", false] }, { "minLength": 9 }] }`,
    },
    "allows a subtype that narrows a shared `enum`": {
      good: `{ "$ref": "#/$defs/a", "enum": [1], "$defs": { "a": { "enum": [1, 2] } } }`,
    },
    "allows a `then` that narrows a property": {
      good: `{ "properties": { "a": { "enum": [1, 2] } }, "if": { "required": ["b"] }, "then": { "properties": { "a": { "const": 1 } } } }`,
    },
    "allows a later branch that narrows an earlier one": {
      good: `{ "allOf": [{ "enum": [1, 2] }, { "maximum": 1 }] }`,
    },
    "allows a value that `not` takes out": { good: `{ "enum": ["a", "b"], "not": { "const": "b" } }` },
    "allows a value of another type than the keyword's": { good: `{ "enum": ["auto", 4], "minimum": 1 }` },
  },
};

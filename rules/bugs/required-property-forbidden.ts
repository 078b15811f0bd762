import { closest, code, isObject, listed, propertyClashes, since, type Clash, type Rule } from "../../src/rule/kit.js";
import { barrierPath, barrierWords, CLASH_KEYWORDS, placeOf } from "../shared/property-clash.js";

function helpFor({ name, barrier }: Clash): string {
  if (barrier.keyword === "properties" || barrier.keyword === "propertyNames") return "allow it, or stop requiring it";
  const { properties } = barrier.node.schema;
  const meant = isObject(properties) && barrier.node.children.length < 2000 && closest(name, Object.keys(properties));
  return meant
    ? `did you mean ${code(meant)}?`
    : "declare it in the `properties` of the closed subschema, or stop requiring it";
}

export const requiredPropertyForbidden: Rule = {
  id: "required_property_forbidden",
  summary: "A required property must be allowed.",
  why: "An object fails with the property and fails without it. `additionalProperties` sees only the `properties` beside it.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["required", ...CLASH_KEYWORDS],
  supersedes: [
    "closed_allof_conflict",
    "required_near_miss",
    "required_properties_in_properties",
    "valid_default",
    "valid_examples",
  ],

  check({ schema, node }) {
    const clashes = propertyClashes(node, "required");
    const first = clashes.find(({ isCertain }) => isCertain) ?? clashes[0];
    if (!first) return [];
    const { claimant, barrier, barrierHead, isCertain } = first;
    const names = clashes
      .filter((clash) => clash.claimant === claimant && clash.barrier.node === barrier.node)
      .map(({ name }) => code(name));
    const [is, it] = names.length === 1 ? ["is", "it"] : ["are", "them"];
    const where = claimant === node ? "" : ` by ${placeOf(claimant, node)}`;
    const effect = isCertain ? "no object passes" : "no object passes that branch";
    const isOwn = claimant === node && barrierHead === node && Array.isArray(schema.required);
    return [
      {
        at: isOwn ? ["required", (schema.required as unknown[]).indexOf(first.name)] : barrierPath(first, node),
        message: `${listed(names)} ${is} required${where}, but ${barrierWords(first, node)} rejects ${it}, so ${effect}`,
        help: helpFor(first),
        covers: [barrierPath(first, node), ["required"], ...(isCertain ? [["default"], ["examples"]] : [])],
      },
    ];
  },

  examples: {
    "a name left over from a renaming": {
      bad: `{ "properties": { "created_at": {} }, "required": ["created"], "additionalProperties": false }`,
    },
    "a name that only a branch declares": {
      bad: `{ "additionalProperties": false, "anyOf": [{ "properties": { "url": {} }, "required": ["url"] }] }`,
    },
    "a name that `then` requires": {
      bad: `{ "properties": { "a": {} }, "additionalProperties": false, "if": { "required": ["a"] }, "then": { "required": ["b"] } }`,
    },
    "a closed target": {
      bad: `{ "$ref": "#/$defs/a", "required": ["b"], "$defs": { "a": { "additionalProperties": false } } }`,
    },
    "a closed branch": {
      bad: `{ "required": ["kind"], "oneOf": [{ "additionalProperties": false }, { "minProperties": 2 }] }`,
    },
    "a property that is `false`": { bad: `{ "properties": { "id": false }, "required": ["id"] }` },
    "a name that nothing evaluates": { bad: `{ "required": ["id"], "unevaluatedProperties": false }` },
    "a name that `propertyNames` rejects": {
      bad: `{ "required": ["Id"], "propertyNames": { "pattern": "^[a-z]+$" } }`,
    },
    "allows a name that a pattern matches": {
      good: `{ "patternProperties": { "^x-": {} }, "required": ["x-id"], "additionalProperties": false }`,
    },
    "allows a name that a branch evaluates": {
      good: `{ "allOf": [{ "properties": { "id": {} } }], "required": ["id"], "unevaluatedProperties": false }`,
    },
    "allows `required` in a test": {
      good: `{ "additionalProperties": false, "not": { "required": ["a"] }, "if": { "required": ["b"] }, "then": false }`,
    },
    "allows rival branches": { good: `{ "oneOf": [{ "required": ["a"] }, { "additionalProperties": false }] }` },
    "allows a branch for another type": {
      good: `{ "required": ["a"], "anyOf": [{ "type": "string", "additionalProperties": false }, {}] }`,
    },
    "allows ruling out one of two options": {
      good: `{ "properties": { "a": false }, "anyOf": [{ "required": ["a"] }, { "required": ["b"] }] }`,
    },
  },
};

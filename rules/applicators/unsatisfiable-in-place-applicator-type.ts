import {
  code,
  declaredTypes,
  evaluates,
  holdsDocumentation,
  isObservedOnFailure,
  listed,
  set,
  sharedTypes,
  since,
  type Finding,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { AJV_ORDER } from "../shared/branch-lists.js";
import { LOSES_DOCUMENTATION, withoutFix, withUnsafeFix } from "../shared/drop-keyword.js";

const OUTCOMES = new Map([
  ["allOf", "nothing passes"],
  ["anyOf", "this branch never passes"],
  ["oneOf", "this branch never passes"],
  ["not", "`not` rules nothing out"],
  ["if", "the condition never holds"],
  ["then", "all that passes `if` fails"],
  ["else", "all that fails `if` fails"],
]);

const allowsNull = ({ schema }: Subschema): boolean =>
  schema.nullable === true || declaredTypes(schema)!.includes("null");

const either = (types: readonly JsonType[]): string => listed(types.map(code), "or");

function findingFor(node: Subschema, branch: Subschema): Finding {
  const [inner, outer] = [declaredTypes(branch.schema)!, declaredTypes(node.schema)!];
  const remedy = "widen the parent's `type`, or correct this one";
  const finding: Finding = {
    at: branch.steps,
    message: `${either(inner)} is not allowed by the parent's type ${either(outer)}, so ${OUTCOMES.get(branch.keyword!)}`,
    help: `${remedy}; the fix writes \`false\``,
    fix: { safety: "safe", buriesBug: true, edits: [set(branch.steps, false)] },
    // Ruling out what is ruled out already does no harm.
    pedantic: branch.keyword === "not",
  };
  if (allowsNull(node) && allowsNull(branch)) return { ...withoutFix(finding, remedy), pedantic: true };
  if (!node.dialect.hasBooleanSchemas || branch.refHidesSiblings || node.has("discriminator"))
    return withoutFix(finding, remedy);
  if (holdsDocumentation(branch)) return withUnsafeFix(finding, LOSES_DOCUMENTATION);
  return evaluates(branch) && isObservedOnFailure(branch) ? withUnsafeFix(finding, AJV_ORDER) : finding;
}

export const unsatisfiableInPlaceApplicatorType: Rule = {
  id: "unsatisfiable_in_place_applicator_type",
  summary: "Give a branch a type that its parent allows.",
  why: "A branch or condition sees the same instance as its parent. If their types have nothing in common it never passes, so what it describes is rejected or never checked.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["allOf", "anyOf", "oneOf", "not", "if", "then", "else"],
  fixes: "safe",

  check({ schema, node }) {
    const outer = declaredTypes(schema);
    if (!outer) return [];
    const findings: Finding[] = [];
    for (const branch of node.children) {
      if (!branch.inPlace || !branch.isLinted || !OUTCOMES.has(branch.keyword!)) continue;
      const inner = declaredTypes(branch.schema);
      if (inner && sharedTypes(outer, inner).length === 0) findings.push(findingFor(node, branch));
    }
    return findings;
  },

  examples: {
    "finds a choice that the parent rules out": {
      bad: `{ "type": "string", "anyOf": [{ "minLength": 1 }, { "type": "null" }] }`,
      fixed: `{ "type": "string", "anyOf": [{ "minLength": 1 }, false] }`,
    },
    "hides no bug by default": {
      preset: "bugs",
      bad: `{ "type": "object", "if": { "type": "array" }, "then": false }`,
      fixed: `{ "type": "object", "if": false, "then": false }`,
      unsafe: true,
    },
    "minds the branch's documentation": {
      bad: `{ "type": "string", "allOf": [{ "type": "array", "title": "Paths" }] }`,
      fixed: `{ "type": "string", "allOf": [false] }`,
      unsafe: true,
    },
    "minds what Ajv keeps of a failed `if`": {
      bad: `{ "type": "object", "if": { "type": "null", "properties": { "a": true } }, "then": false }`,
      fixed: `{ "type": "object", "if": false, "then": false }`,
      unsafe: true,
    },
    "has no fix in draft-04, which lacks `false`": {
      dialect: "draft-04",
      bad: `{ "type": "string", "oneOf": [{ "type": "null" }] }`,
    },
    "has no fix where `$ref` hides the type": {
      dialect: "draft-07",
      bad: `{ "type": "string", "anyOf": [{ "type": "null", "$ref": "#/items" }], "items": true }`,
    },
    "has no fix where `nullable` lets null in": {
      bad: `{ "type": "string", "nullable": true, "anyOf": [{ "type": "null" }] }`,
    },
    "allows that by default": {
      preset: "bugs",
      good: `{ "type": "string", "nullable": true, "anyOf": [{ "type": "null" }] }`,
    },
    "allows a needless `not` by default": { preset: "bugs", good: `{ "type": "string", "not": { "type": "null" } }` },
    "knows that integers are numbers": { good: `{ "type": "integer", "anyOf": [{ "type": "number" }] }` },
    "leaves properties, which are other instances": {
      good: `{ "type": "object", "anyOf": [true], "properties": { "id": { "type": "string" } } }`,
    },
  },
};

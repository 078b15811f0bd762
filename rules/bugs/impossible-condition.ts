import {
  code,
  contextOf,
  faultAtEveryUse,
  faultInContext,
  inquiring,
  isInTest,
  memberFaultsInContext,
  ownFaults,
  shadowingCondition,
  since,
  type Fault,
  type Finding,
  type Inquiry,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import {
  clashWords,
  groundsOf,
  memberWords,
  MORE_SPECIFIC_RULES,
  placeOfFault,
  whereIs,
} from "../shared/clash-words.js";
import { isGuard } from "../shared/negated.js";

const HELP = "correct the test, or allow what it tests for";

function findingFor(condition: Subschema, whole: Fault | undefined, member: Fault | undefined): Finding {
  const fault = (member ?? whole)!;
  const place = member ? placeOfFault(member, condition) : { node: condition, at: [] };
  const effect = whole
    ? `\`if\` never holds${whole.types?.length === 1 ? ` for any ${whole.types[0]}` : ""}`
    : `\`if\` holds for no value of ${memberWords(fault.path)}`;
  return {
    ...place,
    message: `${effect}: ${clashWords(fault.keywords, place.node)}`,
    help: HELP,
    restsOn: groundsOf(fault, condition),
  };
}

/** Without `required`, a test of a property that can't be there holds for every object. */
function testOfRefusedName(condition: Subschema, inquiry: Inquiry): Finding[] {
  for (const closed of contextOf(condition)) {
    if (closed.schema.additionalProperties !== false || closed.has("patternProperties") || closed.refHidesSiblings)
      continue;
    const test = condition
      .childrenOf("properties")
      .find(({ key, value }) => inquiry.affords() && value !== false && !closed.child("properties", key));
    if (!test) continue;
    const message = `\`if\` tests ${code(String(test.key))}, but \`additionalProperties: false\`${whereIs(closed, test)} lets no object have it`;
    return [{ node: test, at: [], message, help: HELP }];
  }
  return [];
}

const findingsAt = inquiring((condition, inquiry): Finding[] => {
  const own = ownFaults(condition, inquiry);
  const whole =
    own.find(({ path }) => path.length === 0) ??
    faultInContext(condition, inquiry) ??
    faultAtEveryUse(condition, inquiry);
  const [member] = [...own.filter(({ path }) => path.length > 0), ...memberFaultsInContext(condition, inquiry)];
  if (whole || member) return isGuard((whole ?? member)!, condition) ? [] : [findingFor(condition, whole, member)];
  const earlier = shadowingCondition(condition, inquiry);
  if (!earlier) return condition.refHidesSiblings ? [] : testOfRefusedName(condition, inquiry);
  const message = `\`if\` never holds: all that passes it passes the \`if\`${whereIs(earlier.parent!, condition)} too, and so doesn't reach that one's \`else\``;
  return [{ node: condition, at: [], message, help: "correct the test, or put the narrower one first" }];
});

export const impossibleCondition: Rule = {
  id: "impossible_condition",
  summary: "An `if` must be able to hold.",
  why: "If it tests for something that the schema rules out, its `then` never applies where it was meant to. Usually a value was misspelt or renamed.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-07"),
  keywords: ["if"],
  yieldsTo: MORE_SPECIFIC_RULES,

  check({ node }) {
    const condition = node.child("if");
    if (!condition || node.refHidesSiblings || !(node.has("then") || node.has("else")) || isInTest(node)) return [];
    return findingsAt(condition);
  },

  examples: {
    "a value that the `enum` lacks": {
      bad: `{
  "properties": { "colour": { "enum": ["red", "blue"] } },
  "if": { "properties": { "colour": { "const": "Red" } }, "required": ["colour"] },
  "then": { "required": ["shade"] }
}`,
    },
    "a string for a flag": {
      bad: `{
  "properties": { "tls": { "type": "boolean" } },
  "allOf": [{ "if": { "properties": { "tls": { "const": "true" } } }, "then": { "required": ["key"] } }]
}`,
    },
    "a name that a closed object refuses": {
      bad: `{ "additionalProperties": false, "if": { "required": ["mode"] }, "then": { "minProperties": 2 } }`,
    },
    "the same without `required`": {
      bad: `{ "additionalProperties": false, "if": { "properties": { "mode": { "const": 1 } } }, "then": { "minProperties": 2 } }`,
    },
    "a value where a list is declared": {
      bad: `{ "properties": { "os": { "type": "array" } }, "if": { "properties": { "os": { "const": "linux" } } }, "then": false }`,
    },
    "a test that an earlier one takes": {
      bad: `{ "if": { "required": ["a"] }, "then": true, "else": { "if": { "required": ["a", "b"] }, "then": false } }`,
    },
    "allows a listed value": {
      good: `{ "properties": { "a": { "enum": [1, 2] } }, "if": { "properties": { "a": { "const": 1 } } }, "then": false }`,
    },
    "allows a test for absence": {
      good: `{ "properties": { "a": { "type": "string" } }, "if": { "properties": { "a": false } }, "then": false }`,
    },
    "allows a needless guard": { good: `{ "type": "object", "if": { "not": { "type": "object" } }, "then": false }` },
    "allows `false`": { good: `{ "type": "object", "minProperties": 1, "if": false, "else": { "required": ["a"] } }` },
  },
};

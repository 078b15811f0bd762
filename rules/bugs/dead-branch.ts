import {
  code,
  faultAtEveryUse,
  faultInContext,
  inquiring,
  mayKillBranches,
  since,
  type Finding,
  type Rule,
} from "../../src/rule/kit.js";
import { clashWords, groundsOf, MORE_SPECIFIC_RULES, nothingOf, restsOnOverlap } from "../shared/clash-words.js";
import { isGuard, isNegated } from "../shared/negated.js";

const findingsAt = inquiring((node, inquiry): Finding[] => {
  return [...node.childrenOf("anyOf"), ...node.childrenOf("oneOf")].flatMap((branch): Finding[] => {
    const near = faultInContext(branch, inquiry);
    const fault = near ?? faultAtEveryUse(branch, inquiry);
    if (!fault || isGuard(fault, branch) || restsOnOverlap(fault)) return [];
    const where = near ? "" : " where the definition is used";
    return [
      {
        node: branch,
        at: [],
        message: `${nothingOf(fault.types)} passes branch ${branch.key} of ${code(branch.keyword!)}${where}: ${clashWords(fault.keywords, branch)}`,
        help: "allow what the branch describes, or remove the branch",
        restsOn: [
          ...groundsOf(fault, branch)!,
          ...(fault.keywords.some(({ keyword }) => keyword === undefined) ? [{ node, keyword: branch.keyword }] : []),
        ],
      },
    ];
  });
});

export const deadBranch: Rule = {
  id: "dead_branch",
  summary: "Something must be able to pass each branch of `anyOf` and `oneOf`.",
  why: "The keywords around a choice hold for all of its branches. If they rule one out, what it describes is rejected.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["anyOf", "oneOf"],
  yieldsTo: [...MORE_SPECIFIC_RULES, "unsatisfiable"],

  check: ({ node }) => (node.refHidesSiblings || !mayKillBranches(node) || isNegated(node) ? [] : findingsAt(node)),

  examples: {
    "a tag that the parent's `enum` lacks": {
      bad: `{
  "required": ["kind"],
  "properties": { "kind": { "enum": ["cat", "dog"] } },
  "oneOf": [{ "properties": { "kind": { "const": "cat" } } }, { "properties": { "kind": { "const": "bird" } } }]
}`,
    },
    "a target of another type": {
      bad: `{ "type": "object", "anyOf": [{ "$ref": "#/$defs/path" }, { "required": ["a"] }], "$defs": { "path": { "type": "string" } } }`,
    },
    "a range outside the parent's": {
      bad: `{ "type": "integer", "minimum": 0, "anyOf": [{ "const": -1 }, { "minimum": 8 }] }`,
    },
    "a sibling in `allOf`": {
      bad: `{ "allOf": [{ "type": "string" }, { "anyOf": [{ "type": "null" }, { "minLength": 1 }] }] }`,
    },
    "allows a branch that is alive at another use": {
      good: `{
  "properties": { "any": { "$ref": "#/$defs/size" }, "count": { "$ref": "#/$defs/size", "type": "integer" } },
  "$defs": { "size": { "anyOf": [{ "type": "integer" }, { "type": "string" }] } }
}`,
    },
    "allows a last branch for all other values": {
      good: `{ "enum": ["a", "b"], "oneOf": [{ "const": "a" }, { "const": "b" }, { "not": { "enum": ["a", "b"] } }] }`,
    },
    "allows `false`": { good: `{ "type": "string", "minLength": 1, "anyOf": [false, { "maxLength": 8 }] }` },
    "allows ruling out one of two options": {
      good: `{ "properties": { "a": false }, "anyOf": [{ "required": ["a"] }, { "required": ["b"] }] }`,
    },
    "allows a needless branch under `not`": {
      good: `{ "type": "string", "not": { "anyOf": [{ "const": 1 }, { "const": "a" }] } }`,
    },
  },
};

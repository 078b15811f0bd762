import {
  code,
  hasOpenGroups,
  inquiring,
  isInTest,
  loopholeIn,
  quote,
  rename,
  since,
  type Finding,
  type Rule,
} from "../../src/rule/kit.js";

const findingsAt = inquiring((node, inquiry): Finding[] => {
  const loophole = loopholeIn(node, inquiry);
  if (!loophole) return [];
  const { name, instance, declaring, open } = loophole;
  // The parent may require so much that the property would be cut from the message.
  const isCut = quote(instance).endsWith("…`");
  const sample = isCut ? `an object with ${quote({ [name]: instance[name]! })}` : quote(instance);
  const canBeAllOf = loophole.isSetOfGroups && !node.has("allOf");
  return [
    {
      at: ["anyOf"],
      message: `${sample} passes \`anyOf\`: branch ${declaring.key} refuses that ${code(name)}, but branch ${open.key} requires nothing and lets any other property in`,
      help: canBeAllOf
        ? "use `allOf`, so that every branch checks its properties"
        : "give each branch `required`, or declare the properties outside `anyOf`",
      fix: canBeAllOf ? { safety: "unsafe", edits: [rename(["anyOf"], "allOf")] } : undefined,
    },
  ];
});

export const anyofChecksNothing: Rule = {
  id: "anyof_checks_nothing",
  summary: "Open branches of `anyOf` that require nothing don't check their properties.",
  why: "A wrong value fails the branch that declares its property, and then passes another that has never heard of it.",
  severity: "error",
  presets: ["bugs"],
  dialects: since("draft-04"),
  keywords: ["anyOf"],
  fixes: "unsafe",

  check({ node }) {
    // The tools for API descriptions choose the branch by the discriminator.
    if (node.refHidesSiblings || node.has("discriminator") || !hasOpenGroups(node) || isInTest(node)) return [];
    return findingsAt(node);
  },

  examples: {
    "groups of optional properties": {
      bad: `{ "anyOf": [{ "properties": { "host": { "type": "string" } } }, { "properties": { "port": { "type": "integer" } } }] }`,
      fixed: `{ "allOf": [{ "properties": { "host": { "type": "string" } } }, { "properties": { "port": { "type": "integer" } } }] }`,
      unsafe: true,
    },
    "has no fix beside a branch of another type": {
      bad: `{ "anyOf": [{ "type": "null" }, { "properties": { "a": { "type": "string" } } }, { "properties": { "b": {} } }] }`,
    },
    "allows branches that require their property": {
      good: `{ "anyOf": [{ "properties": { "a": { "type": "string" } }, "required": ["a"] }, { "properties": { "b": {} }, "required": ["b"] }] }`,
    },
    "allows a shared tag": {
      good: `{ "anyOf": [{ "properties": { "kind": { "const": 1 }, "a": { "type": "string" } } }, { "properties": { "kind": { "const": 2 } } }] }`,
    },
    'allows "not both"': { good: `{ "anyOf": [{ "properties": { "a": false } }, { "properties": { "b": false } }] }` },
    "allows a property that the parent checks": {
      good: `{ "properties": { "a": { "type": "string" } }, "anyOf": [{ "properties": { "a": { "minLength": 1 } } }, { "properties": { "b": {} } }] }`,
    },
    "allows a branch that takes any object on purpose": {
      good: `{ "anyOf": [{ "properties": { "a": { "type": "string" } } }, { "type": "object" }] }`,
    },
    "allows what `unevaluatedProperties` refuses": {
      good: `{ "anyOf": [{ "properties": { "a": { "type": "string" } } }, { "properties": { "b": {} } }], "unevaluatedProperties": false }`,
    },
  },
};

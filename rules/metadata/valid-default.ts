import { ALL_DIALECTS, remove, type Conditional, type Rule } from "../../src/rule/kit.js";
import { isProse } from "../shared/prose-values.js";
import { isNullableNull, refusedValue, remedyFor } from "../shared/refused-value.js";

export const validDefault: Rule = {
  id: "valid_default",
  summary: "A `default` must pass its own subschema.",
  why: "Editors insert the default and some validators fill it in, which makes the document invalid. Generators write `null` for “unset”, so only the preset `sourcemeta` reports that. An empty string, which means the same, and a description in place of the value get a warning.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["default"],
  fixes: "unsafe",

  check({ schema, node }) {
    if (node.refHidesSiblings) return [];
    const ifInvalid: Conditional["ifInvalid"] = (violation) => ({
      at: ["default"],
      marks: "value",
      message: refusedValue("the default", node, violation),
      help: remedyFor("the default", node, schema.default!),
      fix: { safety: "unsafe", edits: [remove(["default"])] },
      harmless: schema.default === "" || isProse(node, schema.default!),
      pedantic: schema.default === null || isNullableNull(violation),
    });
    return [{ schema: node, instance: schema.default!, ifInvalid }];
  },

  examples: {
    "a number in quotes": {
      bad: `{ "type": "integer", "default": "8080" }`,
      fixed: `{ "type": "integer" }`,
      unsafe: true,
    },
    "follows references": {
      bad: `{ "$ref": "#/$defs/port", "default": 70000, "$defs": { "port": { "maximum": 65535 } } }`,
      fixed: `{ "$ref": "#/$defs/port", "$defs": { "port": { "maximum": 65535 } } }`,
      unsafe: true,
    },
    "null, when asked for": {
      bad: `{ "type": "string", "default": null }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "allows null by default": { preset: "bugs", good: `{ "type": "string", "default": null }` },
    "allows null where `nullable` does": {
      preset: "bugs",
      good: `{ "items": { "type": "string", "nullable": true }, "default": [null] }`,
    },
    "allows a default that passes": { good: `{ "enum": ["on", "off"], "default": "off" }` },
    "doesn't assert formats": { good: `{ "format": "email", "default": "nobody" }` },
    "can't judge through a dead reference": { good: `{ "$ref": "missing.json", "default": 1 }` },
    "spares a default that `$ref` hides": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#/definitions/a", "default": 1 }, "definitions": { "a": { "type": "string" } } }`,
    },
    "allows among real bugs an empty string": { preset: "bugs", good: `{ "enum": ["a", "b"], "default": "" }` },
    "allows among real bugs a description": {
      preset: "bugs",
      good: `{ "type": "boolean", "default": "true on Linux" }`,
    },
    "finds a phrase that is not listed": {
      preset: "bugs",
      bad: `{ "enum": ["ask me each time"], "default": "ask me every time" }`,
      fixed: `{ "enum": ["ask me each time"] }`,
      unsafe: true,
    },
  },
};

import { ALL_DIALECTS, type Rule } from "../../src/rule/kit.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const propertiesDefault: Rule = {
  id: "properties_default",
  summary: "Remove an empty `properties`.",
  why: "It declares nothing. In particular it doesn't close the object, which takes `additionalProperties: false`.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],
  fixes: "safe",

  check({ schema, node }) {
    if (!isEmptyObject(schema.properties)) return [];
    return [redundantKeyword(node, "properties", "`properties` declares no property")];
  },

  examples: {
    "removes an empty map": {
      bad: `{ "type": "object", "properties": {}, "additionalProperties": false }`,
      fixed: `{ "type": "object", "additionalProperties": false }`,
    },
    "allows a declared property": { good: `{ "properties": { "name": {} } }` },
    "allows a property called `properties`": { good: `{ "properties": { "properties": {} } }` },
    "minds that Ajv skips an `if` whose `then` is empty": {
      bad: `{ "if": { "properties": { "id": true } }, "then": { "properties": {} }, "unevaluatedProperties": false }`,
      fixed: `{ "if": { "properties": { "id": true } }, "then": {}, "unevaluatedProperties": false }`,
      unsafe: true,
    },
  },
};

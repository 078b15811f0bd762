import {
  code,
  listed,
  quote,
  typesServing,
  type Complaint,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { addedType, narrowedType, typeValue } from "../shared/strict-type-fixes.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

const oneOf = (types: readonly string[]): string => listed(types.map(code), "or");

/** One finding for each type that is missing. */
function missingTypes(complaints: Complaint<"missingType">[], node: Subschema): Finding[] {
  const uses = [...new Set(complaints.map(({ use }) => use))];
  const isUntyped = complaints.every(({ context }) => context.length === 0);
  const added = isUntyped
    ? addedType(
        node,
        uses.reduce((all, use) => all | use),
      )
    : undefined;
  return uses.map((use) => {
    const alike = complaints.filter((complaint) => complaint.use === use);
    const [first, ...others] = alike.map(({ keyword }) => [keyword]);
    const { context } = alike[0]!;
    const [subject, it] = [listed(alike.map(({ keyword }) => code(keyword))), others.length > 0 ? "them" : "it"];
    const instead = context.length > 0 ? `the type here is ${oneOf(context)}` : "none is in force here";
    const otherwise = isUntyped ? `move ${it} to a branch that has that \`type\`` : `remove ${it}, or correct \`type\``;
    return {
      at: first!,
      also: others,
      message: `strict mode wants the type ${oneOf(typesServing(use))} for ${subject}, but ${instead}`,
      help: added ? `add a \`type\` of ${quote(typeValue(added.types))}` : otherwise,
      fix: added?.fix,
    };
  });
}

function foreignTypes(complaints: Complaint<"foreignType">[], node: Subschema): Finding[] {
  return complaints.map(({ types, context }) => {
    const narrowed = narrowedType(node, context);
    return {
      at: ["type"],
      message: `strict mode refuses the type ${oneOf(types)} here, as the enclosing schema allows only ${oneOf(context)}`,
      help: narrowed ? `narrow it to ${quote(typeValue(narrowed.types))}` : "correct one of the two types",
      fix: narrowed?.fix,
    };
  });
}

export const strictTypes: Rule = {
  ...STRICT_RULE,
  id: "strict_types",
  summary: "Give each keyword the `type` that it is for.",
  why:
    "`properties` passes every string, and `minLength` every number. Ajv's strict mode wants a `type` in the same " +
    "subschema, or in one that encloses it in place. It looks neither into branches nor through references.",
  fixes: "safe",

  check: (context) => [
    ...strictFindings(context, "missingType", missingTypes),
    ...strictFindings(context, "foreignType", foreignTypes),
  ],

  examples: {
    "adds the type that the keywords are for": {
      bad: `{ "title": "Server", "properties": { "port": { "type": "integer" } } }`,
      fixed: `{ "title": "Server", "type": "object", "properties": { "port": { "type": "integer" } } }`,
      unsafe: true,
    },
    "adds no type that only Ajv would apply": {
      dialect: "draft-07",
      bad: `{ "$ref": "#/definitions/any", "items": {}, "definitions": { "any": {} } }`,
    },
    "adds the type that the values force": {
      bad: `{ "enum": ["a", "bc"], "minLength": 2 }`,
      fixed: `{ "type": "string", "enum": ["a", "bc"], "minLength": 2 }`,
    },
    "adds the type that a target forces, with the null of nullable": {
      bad: `{ "$ref": "#/$defs/a", "minLength": 2, "$defs": { "a": { "type": "string", "nullable": true } } }`,
      fixed: `{ "$ref": "#/$defs/a", "type": ["string", "null"], "minLength": 2, "$defs": { "a": { "type": "string", "nullable": true } } }`,
    },
    "adds the type that another branch forces": {
      bad: `{ "allOf": [{ "type": "array" }, { "minItems": 1 }] }`,
      fixed: `{ "allOf": [{ "type": "array" }, { "type": "array", "minItems": 1 }] }`,
    },
    "adds the type that a property is declared with": {
      bad: `{ "type": "object", "properties": { "a": { "type": "number" } }, "not": { "properties": { "a": { "minimum": 1 } } } }`,
      fixed: `{ "type": "object", "properties": { "a": { "type": "number" } }, "not": { "properties": { "a": { "type": "number", "minimum": 1 } } } }`,
    },
    "adds the type that the condition tests": {
      bad: `{ "if": { "type": "string" }, "then": { "minLength": 1 } }`,
      fixed: `{ "if": { "type": "string" }, "then": { "type": "string", "minLength": 1 } }`,
    },
    "types only the outermost subschema": {
      bad: `{ "minLength": 1, "not": { "maxLength": 1 } }`,
      fixed: `{ "type": "string", "minLength": 1, "not": { "maxLength": 1 } }`,
      unsafe: true,
    },
    "doesn't count on a type that a reference hides": {
      dialect: "draft-07",
      bad: `{ "allOf": [{ "$ref": "#/definitions/a", "type": "array" }], "minItems": 1, "definitions": { "a": {} } }`,
      fixed: `{ "type": "array", "allOf": [{ "$ref": "#/definitions/a", "type": "array" }], "minItems": 1, "definitions": { "a": {} } }`,
      unsafe: true,
    },
    "keeps a default of null valid": {
      bad: `{ "default": null, "format": "int32" }`,
      fixed: `{ "default": null, "type": ["integer", "null"], "format": "int32" }`,
      unsafe: true,
    },
    "narrows a type to what the enclosing schema allows": {
      bad: `{ "type": "integer", "not": { "type": "number", "minimum": 5 } }`,
      fixed: `{ "type": "integer", "not": { "type": "integer", "minimum": 5 } }`,
    },
    "can't choose between two types": { bad: `{ "minLength": 1, "minItems": 1 }` },
    "doesn't contradict a default": { bad: `{ "minLength": 1, "default": 5 }` },
    "doesn't contradict a branch": {
      bad: `{ "minLength": 1, "anyOf": [{ "type": "array" }, { "not": { "const": 1 } }] }`,
    },
    "doesn't contradict a reference": {
      bad: `{ "$ref": "#/$defs/a", "type": ["boolean", "object"], "$defs": { "a": { "minProperties": 1 } } }`,
    },
    "doesn't contradict the values": { bad: `{ "enum": [1, 2], "minLength": 1 }` },
    "leaves a keyword for another type": { bad: `{ "type": "string", "minItems": 1 }` },
    "leaves types that share nothing": { bad: `{ "type": "string", "anyOf": [{ "type": "array" }] }` },
    "lets a type flow into branches": { good: `{ "type": "integer", "anyOf": [{ "minimum": 1 }, { "const": -1 }] }` },
    "knows that names are strings": { good: `{ "type": "object", "propertyNames": { "minLength": 1 } }` },
    "spares a file on ajvNotStrictMode": {
      good: `{ "minLength": 1 }`,
      settings: { store: { validation: { ajvNotStrictMode: ["schema.json"] }, catalog: undefined } },
    },
    "narrows no type so far that it refuses a listed value": {
      bad: `{ "type": "string", "allOf": [{ "type": ["string", "null"], "enum": ["a", null] }] }`,
    },
    "adds no type where nothing passes": { bad: `{ "not": {}, "minLength": 1 }` },
    "adds no type below two that contradict each other": {
      bad: `{ "type": "number", "anyOf": [{ "type": "array", "allOf": [{ "minItems": 1 }] }] }`,
    },
  },
};

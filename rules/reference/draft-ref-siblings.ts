import {
  ajvNeedsType,
  code,
  conjunctsOf,
  coversType,
  decidesVerdicts,
  declaredTypes,
  equal,
  insert,
  isAnnotation,
  isObject,
  keywordHoldsDocumentation,
  listed,
  move,
  possibleTypes,
  remove,
  set,
  until,
  type Finding,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { propertyShutOut } from "../shared/closing.js";
import { isEmptySchema } from "../shared/drop-keyword.js";
import { asksNothing } from "../shared/vacuous-keywords.js";

const isConditional = (name: string): boolean => name === "if" || name === "then" || name === "else";

/** Whether the target is known to ask no less than this keyword beside the reference does. */
function isImplied(node: Subschema, name: string, target: Subschema): boolean {
  const value = node.schema[name]!;
  const conjuncts = conjunctsOf(target);
  if (
    asksNothing(name, value) ||
    (isConditional(name) && isEmptySchema(value)) ||
    conjuncts.some(({ schema }) => equal(schema[name], value))
  )
    return true;
  if (name === "required" && Array.isArray(value)) {
    const asked = new Set(conjuncts.flatMap(({ schema }) => (Array.isArray(schema.required) ? schema.required : [])));
    return value.every((one) => asked.has(one));
  }
  if (name === "properties" && isObject(value)) {
    const isNew = (property: Subschema): boolean =>
      Object.keys(property.schema).some((key) => decidesVerdicts(node.dialect.keywords.get(key))) || !property.value;
    return !node.childrenOf(name).some(isNew);
  }
  const types = name === "type" ? declaredTypes(node.schema) : undefined;
  return types !== undefined && possibleTypes(target)?.every((type) => coversType(types, type)) === true;
}

const wrapperOf = ({ dialect }: Subschema): string => (dialect.keywords.has("extends") ? "extends" : "allOf");

/** Moves the reference into a branch, which makes the specification's reading the same as Ajv's. */
function wrapping(node: Subschema): Fix | undefined {
  const wrapper = wrapperOf(node);
  // An id beside `$ref` would start to count, and change what references mean.
  if (node.parent && node.has(node.dialect.idKeyword)) return undefined;
  const { [wrapper]: branches = [] } = node.schema;
  if (!Array.isArray(branches)) return undefined;
  const branch = node.has(wrapper) ? insert([wrapper, branches.length], {}) : set([wrapper], [{}], "$ref");
  return { safety: "unsafe", edits: [branch, move(["$ref"], [wrapper, branches.length, "$ref"])] };
}

/** One finding for all the checks that are lost, since one edit brings them all back. */
function lostChecks(node: Subschema, names: readonly string[]): Finding {
  const [at, ...also] = names.map((name) => [name]);
  const them = also.length > 0 ? "them" : "it";
  const shutOut = propertyShutOut(node, node.schema.additionalProperties);
  return {
    at: at!,
    also,
    message: `${node.dialect.name} ignores ${listed(names.map(code))} beside \`$ref\`, though Ajv applies ${them}`,
    help:
      shutOut === undefined
        ? `move \`$ref\` into \`${wrapperOf(node)}\`, so that every validator applies ${them}`
        : `move \`additionalProperties\` to the target, since here it takes ${code(shutOut)} for an additional property`,
    fix: shutOut === undefined ? wrapping(node) : undefined,
  };
}

function redundantSibling(node: Subschema, name: string, isDroppable: boolean): Finding {
  const isCheck = decidesVerdicts(node.dialect.keywords.get(name));
  // Ids and definitions serve references, and editors read their own keywords wherever they stand.
  const canGo = isDroppable && (isCheck || name === "format") && !keywordHoldsDocumentation(node, name);
  // Ajv's strict mode wants `type` for as long as a keyword that needs it stays.
  const mustWait = name === "type" && ajvNeedsType(node);
  return {
    at: [name],
    message: `${node.dialect.name} ignores ${code(name)} beside \`$ref\`${isCheck ? ", though Ajv applies it" : ""}`,
    help: `${canGo ? "remove it, or " : ""}move \`$ref\` into \`${wrapperOf(node)}\` so that both count`,
    fix: canGo && !mustWait ? { safety: "unsafe", edits: [remove([name])] } : undefined,
    pedantic: true,
  };
}

export const draftRefSiblings: Rule = {
  id: "draft_ref_siblings",
  summary: "Up to draft-07, `$ref` switches off the keywords beside it.",
  why: "Validators that follow the specification skip them and Ajv applies them, so the two disagree. By default only a check that adds to the target is reported.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: until("draft-07"),
  keywords: ["$ref"],
  fixes: "unsafe",

  check({ node, dialect }) {
    if (!node.refHidesSiblings) return [];
    const names = node.keys.filter((name) => {
      if (name === "$ref" || name === "$schema" || name === "x-lint-exclude") return false;
      return name === "format" || !isAnnotation(name, dialect);
    });
    if (names.length === 0) return [];
    const { target } = node;
    const lost = names.filter(
      (name) => target && decidesVerdicts(dialect.keywords.get(name)) && !isImplied(node, name, target),
    );
    const rest = names
      .filter((name) => !lost.includes(name))
      .map((name) => redundantSibling(node, name, lost.length === 0));
    return lost.length > 0 ? [lostChecks(node, lost), ...rest] : rest;
  },

  examples: {
    "a limit that is never checked": {
      preset: "bugs",
      bad: `{ "items": { "$ref": "#/definitions/name", "maxLength": 8 }, "definitions": { "name": { "type": "string" } } }`,
      fixed: `{ "items": { "allOf": [{ "$ref": "#/definitions/name" }], "maxLength": 8 }, "definitions": { "name": { "type": "string" } } }`,
      unsafe: true,
    },
    "joins the branches that are there": {
      bad: `{ "items": { "$ref": "#", "allOf": [{ "minItems": 1 }], "maxItems": 2 } }`,
      fixed: `{ "items": { "allOf": [{ "minItems": 1 }, { "$ref": "#" }], "maxItems": 2 } }`,
      unsafe: true,
    },
    "drops a check that the target makes anyway": {
      bad: `{ "type": "array", "items": { "$ref": "#", "type": "array" } }`,
      fixed: `{ "type": "array", "items": { "$ref": "#" } }`,
      unsafe: true,
    },
    "never wakes an id": { bad: `{ "items": { "$id": "#item", "$ref": "#", "maxItems": 2 } }` },
    "never removes definitions": { bad: `{ "$ref": "#/definitions/name", "definitions": { "name": {} } }` },
    "never removes an editor's keyword": { bad: `{ "items": { "$ref": "#", "markdownDescription": "A **list**" } }` },
    "never removes documented properties": {
      bad: `{ "items": { "$ref": "#", "properties": { "id": { "description": "The key" } } } }`,
    },
    "keeps the type that a remaining keyword needs": {
      bad: `{ "type": "object", "items": { "$ref": "#", "type": "object", "properties": { "id": { "description": "The key" } } } }`,
    },
    "allows by default a type that the target implies": {
      preset: "bugs",
      good: `{ "items": { "$ref": "#/definitions/mode", "type": "string" }, "definitions": { "mode": { "enum": ["a", "b"] } } }`,
    },
    "allows by default a keyword that checks nothing": {
      preset: "bugs",
      good: `{ "items": { "$ref": "#", "additionalProperties": true } }`,
    },
    "allows annotations": { good: `{ "items": { "$ref": "#", "description": "A nested list", "default": [] } }` },
    "allows a comment in draft-06": { dialect: "draft-06", good: `{ "items": { "$ref": "#", "$comment": "Nested" } }` },
    "spares later dialects": { dialect: "2019-09", good: `{ "items": { "$ref": "#", "maxItems": 3 } }` },
    "never closes an object against the target's properties": {
      preset: "bugs",
      bad: `{ "items": { "$ref": "#/definitions/a", "additionalProperties": false }, "definitions": { "a": { "properties": { "id": {} } } } }`,
    },
    "allows by default names that the target requires": {
      preset: "bugs",
      good: `{ "required": ["a", "b"], "items": { "$ref": "#", "required": ["a"] } }`,
    },
  },
};

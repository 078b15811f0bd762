import { equal, isObject, type JsonValue } from "../../src/json/index.js";
import { isEmptySchema } from "../../src/rule/drop-keyword.js";
import { remove, until, type Finding, type Rule } from "../../src/rule/index.js";
import { allowanceOf, conjunctsOf } from "../../src/schema/branches.js";
import {
  ajvNeedsType,
  code,
  coversType,
  decidesVerdicts,
  declaredTypes,
  fitsTypes,
  isAnnotation,
  keywordHoldsDocumentation,
  type Subschema,
} from "../../src/schema/index.js";

function acceptsAll(name: string, value: JsonValue): boolean {
  if (name === "uniqueItems" || (name === "required" && !Array.isArray(value))) return value === false;
  if (name === "required") return equal(value, []);
  if (name === "minItems" || name === "minLength" || name === "minProperties") return value === 0;
  return !["const", "not", "contains"].includes(name) && isEmptySchema(value);
}

/** Whether the target is known to ask no less than this keyword beside the reference does. */
function isImplied(node: Subschema, name: string, target: Subschema): boolean {
  const value = node.schema[name]!;
  const conjuncts = conjunctsOf(target);
  if (acceptsAll(name, value) || conjuncts.some(({ schema }) => equal(schema[name], value))) return true;
  if (name === "properties" && isObject(value)) {
    const isNew = (property: Subschema): boolean =>
      Object.keys(property.schema).some((key) => decidesVerdicts(node.dialect.keywords.get(key))) || !property.value;
    return !node.childrenOf(name).some(isNew);
  }
  const types = name === "type" ? declaredTypes(node.schema) : undefined;
  const allowed = types && allowanceOf(target);
  if (!allowed) return false;
  return allowed.types.every((type) => coversType(types, type)) && allowed.values.every((v) => fitsTypes(v, types));
}

function findingFor(node: Subschema, name: string): Finding {
  const { dialect, target } = node;
  const keyword = dialect.keywords.get(name);
  const wrapper = dialect.rank === 3 ? "extends" : "allOf";
  const isCheck = decidesVerdicts(keyword);
  // Ids and definitions serve references, and editors read their own keywords wherever they stand.
  const canGo = (isCheck || name === "format") && !keywordHoldsDocumentation(node, name);
  // Ajv's strict mode wants `type` for as long as a keyword that needs it stays.
  const mustWait = name === "type" && ajvNeedsType(node);
  return {
    at: [name],
    message: `${dialect.name} ignores ${code(name)} beside \`$ref\`${isCheck ? ", though Ajv applies it" : ""}`,
    help: `${canGo ? "remove it, or " : ""}move \`$ref\` into \`${wrapper}\` so that both count`,
    fix: canGo && !mustWait ? { safety: "unsafe", edits: [remove([name])] } : undefined,
    pedantic: !isCheck || !target || isImplied(node, name, target),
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

  check({ schema, node, dialect }) {
    if (!node.refHidesSiblings) return [];
    const findings: Finding[] = [];
    for (const name in schema) {
      if (name === "$ref" || name === "$schema" || name === "x-lint-exclude") continue;
      if (name === "format" || !isAnnotation(name, dialect)) findings.push(findingFor(node, name));
    }
    return findings;
  },

  examples: {
    "a limit that is never checked": {
      preset: "bugs",
      bad: `{ "items": { "$ref": "#/definitions/name", "maxLength": 8 }, "definitions": { "name": { "type": "string" } } }`,
      fixed: `{ "items": { "$ref": "#/definitions/name" }, "definitions": { "name": { "type": "string" } } }`,
      unsafe: true,
    },
    "never removes definitions": { bad: `{ "$ref": "#/definitions/name", "definitions": { "name": {} } }` },
    "never removes an editor's keyword": { bad: `{ "items": { "$ref": "#", "markdownDescription": "A **list**" } }` },
    "never removes documented properties": {
      bad: `{ "items": { "$ref": "#", "properties": { "id": { "description": "The key" } } } }`,
    },
    "keeps the type that a remaining keyword needs": {
      bad: `{ "items": { "$ref": "#", "type": "object", "properties": { "id": { "description": "The key" } } } }`,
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
  },
};

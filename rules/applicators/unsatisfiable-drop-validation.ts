import {
  code,
  decidesVerdicts,
  inGroups,
  isObservedOnFailure,
  keywordEvaluates,
  keywordHoldsDocumentation,
  remove,
  since,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { AJV_ORDER } from "../shared/branch-lists.js";
import { isEmptySchema, LOSES_DOCUMENTATION } from "../shared/drop-keyword.js";

function riskOf(node: Subschema, keywords: readonly string[]): string | undefined {
  const isDocumented = keywords.some((key) => keywordHoldsDocumentation(node, key));
  if (isDocumented) return LOSES_DOCUMENTATION;
  return keywords.some((key) => keywordEvaluates(node, key)) && isObservedOnFailure(node) ? AJV_ORDER : undefined;
}

export const unsatisfiableDropValidation: Rule = {
  id: "unsatisfiable_drop_validation",
  summary: "Remove the constraints beside a `not` that rejects everything.",
  why: "No instance passes the subschema, so its other constraints describe values that can't occur.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["not"],
  fixes: "safe",

  check({ schema, node, dialect }) {
    if (!isEmptySchema(schema.not) || node.references.length > 0) return [];
    const isConstraint = (key: string): boolean => key !== "not" && decidesVerdicts(dialect.keywords.get(key));
    // Partners go together, so that no `then` is left without its `if`, or `nullable` without its `type`.
    const groups = [...inGroups(Object.keys(schema)).values()].filter((keys) => keys.some(isConstraint));
    const risks = groups.map((keys) => riskOf(node, keys));
    const needsType = node.has("format") || risks.some(Boolean);
    return groups.flatMap((keys, at) => {
      const risk = risks[at] ?? (needsType && keys.includes("type") ? "Ajv's strict mode may need it" : undefined);
      const fix: Fix = { safety: risk ? "unsafe" : "safe", edits: keys.map((key) => remove([key])) };
      return keys.filter(isConstraint).map((key) => ({
        at: [key],
        message: `${code(key)} decides nothing, as \`not\` rejects every instance`,
        help: risk ? `remove it; ${risk}` : "remove it",
        fix,
      }));
    });
  },

  examples: {
    "removes the constraints": {
      bad: `{ "description": "No longer read", "type": "string", "minLength": 1, "not": {} }`,
      fixed: `{ "description": "No longer read", "not": {} }`,
    },
    "takes `nullable` along with `type`": {
      bad: `{ "type": "string", "nullable": true, "not": true }`,
      fixed: `{ "not": true }`,
    },
    "minds documentation, and the type that it needs": {
      bad: `{ "type": "array", "items": { "title": "Path" }, "not": true }`,
      fixed: `{ "not": true }`,
      unsafe: true,
    },
    "keeps definitions": { good: `{ "not": true, "$defs": { "id": { "type": "string" } } }` },
    "leaves a subschema whose `$ref` may hide the `not`": {
      dialect: "draft-07",
      good: `{ "items": { "$ref": "#", "not": {}, "minItems": 1 } }`,
    },
    "allows a real `not`": { good: `{ "type": "string", "not": { "const": "" } }` },
  },
};

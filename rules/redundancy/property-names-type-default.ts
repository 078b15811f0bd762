import { declaredTypes, remove, since, type Finding, type Rule } from "../../src/rule/kit.js";
import { pedanticUnlessSafe, withoutFix } from "../shared/drop-keyword.js";

export const propertyNamesTypeDefault: Rule = {
  id: "property_names_type_default",
  summary: 'Remove `type: "string"` from `propertyNames`.',
  why: "The name of a property is always a string.",
  severity: "warning",
  presets: ["codegen", "sourcemeta"],
  dialects: since("draft-06"),
  keywords: ["propertyNames"],
  fixes: "safe",

  check({ node }) {
    const names = node.child("propertyNames");
    const types = names && declaredTypes(names.schema);
    if (!types?.every((type) => type === "string")) return [];
    const at = ["propertyNames", "type"];
    const finding: Finding = {
      at,
      message: "`type` checks nothing here, as every name is a string",
      help: "remove `type`",
      fix: { safety: "safe", edits: [remove(at)] },
    };
    if (names!.isEntryPoint)
      return [pedanticUnlessSafe(withoutFix(finding, "keep it if references apply this to other values"))];
    if (names!.has("nullable")) return [pedanticUnlessSafe(withoutFix(finding, "remove `type` and `nullable`"))];
    return [finding];
  },

  examples: {
    "removes the type": {
      bad: `{ "propertyNames": { "type": "string", "pattern": "^[a-z]+$" } }`,
      fixed: `{ "propertyNames": { "pattern": "^[a-z]+$" } }`,
    },
    "removes a list of one": {
      bad: `{ "propertyNames": { "type": ["string"], "minLength": 1 } }`,
      fixed: `{ "propertyNames": { "minLength": 1 } }`,
    },
    "has no fix where a reference uses the subschema": {
      bad: `{ "propertyNames": { "type": "string" }, "additionalProperties": { "$ref": "#/propertyNames" } }`,
    },
    "has no fix where `nullable` needs the type": {
      bad: `{ "propertyNames": { "type": "string", "nullable": false } }`,
    },
    "leaves another type": { good: `{ "propertyNames": { "type": "integer" } }` },
  },
};

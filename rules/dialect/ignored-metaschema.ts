import { ALL_DIALECTS, dialectOfUri, remove, type Rule, type Subschema } from "../../src/rule/kit.js";

/** The `$schema` in force, as it is written. */
function declaredFor(node: Subschema): string {
  for (let root: Subschema | undefined = node.resource.root; root; root = root.parent?.resource.root) {
    if (typeof root.schema.$schema === "string") return root.schema.$schema;
  }
  return node.document.defaultDialect ?? node.dialect.uri;
}

export const ignoredMetaschema: Rule = {
  id: "ignored_metaschema",
  summary: "A nested `$schema` needs an id beside it.",
  why: "Only the root of a resource can switch the dialect. Anywhere else `$schema` promises a reading that validators don't give.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  keywords: ["$schema"],
  fixes: "safe",

  check({ schema, node, dialect }) {
    const { $schema } = schema;
    if (!node.parent || typeof $schema !== "string" || $schema === declaredFor(node.parent)) return [];
    const { idKeyword, refHidesSiblings } = dialectOfUri($schema) ?? dialect;
    const id = schema[idKeyword];
    const isHidden = refHidesSiblings && node.has("$ref");
    if (typeof id === "string" && !id.startsWith("#") && !isHidden) return [];
    // Beside any id, some validators do switch.
    const safety = node.has("$id") || node.has("id") ? "unsafe" : "safe";
    return [
      {
        at: ["$schema"],
        message: `\`$schema\` has no effect ${isHidden ? "beside `$ref`" : `without \`${idKeyword}\` beside it`}`,
        help: "remove it, or make the subschema a resource of its own",
        fix: { safety, edits: [remove(["$schema"])] },
      },
    ];
  },

  examples: {
    "a pasted schema that kept its dialect": {
      bad: `{ "items": { "$schema": "http://json-schema.org/draft-07/schema#", "type": "string" } }`,
      fixed: `{ "items": { "type": "string" } }`,
    },
    "is unsafe beside another dialect's id": {
      bad: `{ "items": { "$schema": "http://json-schema.org/draft-04/schema#", "$id": "urn:example:tag" } }`,
      fixed: `{ "items": { "$id": "urn:example:tag" } }`,
      unsafe: true,
    },
    "allows an embedded resource": {
      good: `{ "items": { "$schema": "http://json-schema.org/draft-07/schema#", "$id": "urn:example:tag" } }`,
    },
    "allows the dialect in force": {
      good: `{ "items": { "$schema": "https://json-schema.org/draft/2020-12/schema" } }`,
    },
    "allows the root's": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
  },
};

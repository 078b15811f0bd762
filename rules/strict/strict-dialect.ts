import { ajvSupports, ALL_DIALECTS, code, described, dialectOfUri, set, type Rule } from "../../src/rule/kit.js";
import { isExempt } from "../shared/store.js";
import { STRICT_RULE } from "../shared/strict.js";

export const strictDialect: Rule = {
  ...STRICT_RULE,
  id: "strict_dialect",
  summary: "Name a dialect from draft-04 to 2020-12 by its exact official URI.",
  why: "SchemaStore's CI picks its Ajv by comparing `$schema` with five strings, and stops at any other spelling.",
  dialects: ALL_DIALECTS,
  scope: "file",
  fixes: "unsafe",
  // Ajv itself compiles such a file, so this finding mustn't free fixes from strict mode.
  guards: undefined,

  check({ schema, node, dialect, file }) {
    const named = schema.$schema;
    const isSupported = ajvSupports(dialect);
    if ((named === dialect.uri && isSupported) || !node.document.isSchema || isExempt(file)) return [];

    const isOfficial =
      typeof named === "string" && (dialectOfUri(named) || /^https?:\/\/json-schema\.org\//.test(named));
    const canFix = isSupported && typeof node.value !== "boolean" && (named === undefined || isOfficial);
    const edits = [set(["$schema"], dialect.uri, Object.keys(schema)[0])];
    return [
      {
        at: named === undefined ? [] : ["$schema"],
        marks: "value",
        message:
          named === undefined
            ? "there is no `$schema`, so SchemaStore's CI can't choose a validator"
            : `${described(named)} is not the exact URI of a dialect that SchemaStore's CI compiles`,
        help: canFix ? `set \`$schema\` to ${code(dialect.uri)}` : "use an official dialect, best draft-07",
        fix: canFix ? { safety: "unsafe", edits } : undefined,
      },
    ];
  },

  examples: {
    "corrects the spelling": {
      bad: `{ "$schema": "https://json-schema.org/draft-07/schema", "type": "object" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "object" }`,
      unsafe: true,
    },
    "adds the dialect that the file is read in": {
      dialect: "none",
      bad: `{ "type": "object" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "object" }`,
      unsafe: true,
    },
    "can't upgrade draft-03": { bad: `{ "$schema": "http://json-schema.org/draft-03/schema#" }` },
    "keeps a custom metaschema": { bad: `{ "$schema": "https://example.com/meta" }` },
    "has nowhere to write in a boolean": { bad: `true` },
    "allows an exact URI": { good: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "spares a file on skiptest": {
      good: `{ "type": "object" }`,
      settings: { store: { validation: { skiptest: ["schema.json"] }, catalog: undefined } },
    },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";
import { isExempt } from "../shared/store.js";

export const schemastoreHighDialect: Rule = {
  id: "schemastore_high_dialect",
  summary: "Stay with draft-07 or earlier in SchemaStore.",
  why: "Many editors support no later dialect, so SchemaStore's CI refuses one unless the file is listed as an exception.",
  severity: "error",
  presets: ["schemastore"],
  dialects: since("2019-09"),
  scope: "root",

  check({ node, dialect, file }) {
    if (isExempt(file, "highSchemaVersion")) return [];
    return [
      {
        at: node.has("$schema") ? ["$schema"] : [],
        marks: "value",
        message: `${dialect.name} is later than SchemaStore's CI allows`,
        help: "use draft-07, or list the file under `highSchemaVersion` in `schema-validation.jsonc`",
      },
    ];
  },

  examples: {
    "finds a late dialect": { bad: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "allows draft-07": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
    "spares a listed file": {
      good: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }`,
      settings: { store: { validation: { highSchemaVersion: ["schema.json"] }, catalog: undefined } },
    },
  },
};

import { since, type Rule } from "../../src/rule/kit.js";

export const pythonDialect: Rule = {
  id: "python_dialect",
  summary: "Stay with draft-07 or earlier for Python's validators.",
  why: "validate-pyproject refuses a later dialect, and fastjsonschema passes over keywords such as `unevaluatedProperties`.",
  severity: "error",
  presets: ["python"],
  dialects: since("2019-09"),
  scope: "root",

  check: ({ node, dialect }) => [
    {
      at: node.has("$schema") ? ["$schema"] : [],
      marks: "value",
      message: `${dialect.name} is later than fastjsonschema and validate-pyproject support`,
      help: "write the schema in draft-07",
    },
  ],

  examples: {
    "finds a late dialect": { bad: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "allows draft-07": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
  },
};

import { ALL_DIALECTS, code, type Rule } from "../../src/rule/kit.js";

/** validate-pyproject compares `$schema` with this text, apart from the `#`. */
const DRAFT_07 = "http://json-schema.org/draft-07/schema#";

export const pythonDialect: Rule = {
  id: "python_dialect",
  summary: "Write schemas for Python's validators in draft-07.",
  why: "validate-pyproject refuses any other `$schema`, and fastjsonschema passes over later keywords such as `unevaluatedProperties`.",
  severity: "error",
  presets: ["python"],
  dialects: ALL_DIALECTS,
  scope: "root",

  check({ schema: { $schema }, node, dialect }) {
    const place = { at: node.has("$schema") ? ["$schema"] : [], marks: "value" } as const;
    const help = "write the schema in draft-07";
    if (dialect.hasUnevaluated) {
      return [
        { ...place, message: `${dialect.name} is later than fastjsonschema and validate-pyproject support`, help },
      ];
    }
    if (typeof $schema !== "string" || $schema === DRAFT_07 || `${$schema}#` === DRAFT_07) return [];
    const message = `validate-pyproject refuses any \`$schema\` but ${code(DRAFT_07)}`;
    return [{ ...place, message, help: dialect.name === "draft-07" ? "write exactly that" : help }];
  },

  examples: {
    "finds a late dialect": { bad: `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    "allows draft-07": { good: `{ "$schema": "http://json-schema.org/draft-07/schema#" }` },
    "finds an early dialect": { bad: `{ "$schema": "http://json-schema.org/draft-04/schema#" }` },
    "finds draft-07 under `https`": { bad: `{ "$schema": "https://json-schema.org/draft-07/schema#" }` },
    "allows draft-07 without its `#`": { good: `{ "$schema": "http://json-schema.org/draft-07/schema" }` },
    "allows no `$schema` at all": { dialect: "draft-04", good: `{ "type": "object" }` },
  },
};

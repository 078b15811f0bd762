import { ALL_DIALECTS, code, declaredTypes, type Rule } from "../../src/rule/kit.js";

const PYPROJECT_FORMAT = /^(?:pep\d.*|python-.+|trove-classifier|SPDX|import-name|url|u?int\d*)$/;

export const pythonUnknownFormat: Rule = {
  id: "python_unknown_format",
  summary: "Use only the dialect's formats and validate-pyproject's.",
  why: "Older releases of fastjsonschema refuse to compile any other format on a string, and newer ones don't check it.",
  severity: "error",
  presets: ["python"],
  dialects: ALL_DIALECTS,
  keywords: ["format"],

  check({ schema, dialect, file }) {
    const { format } = schema;
    if (typeof format !== "string" || declaredTypes(schema)?.includes("string") === false) return [];
    if (dialect.formats.has(format) || PYPROJECT_FORMAT.test(format)) return [];
    if (file.settings.knownFormats.includes(format)) return [];
    return [
      {
        at: ["format"],
        marks: "value",
        message: `neither ${dialect.name} nor validate-pyproject has the format ${code(format)}, so fastjsonschema refuses or ignores it`,
        help: "use a `pattern`, or list it in `lint.knownFormats` if your code registers it",
      },
    ];
  },

  examples: {
    "finds a format of a later dialect": { dialect: "draft-07", bad: `{ "type": "string", "format": "uuid" }` },
    "allows the dialect's own": { dialect: "draft-07", good: `{ "type": "string", "format": "date" }` },
    "allows validate-pyproject's": { good: `{ "type": "string", "format": "pep508-identifier" }` },
    "spares a number's format": { good: `{ "type": "number", "format": "double" }` },
    "allows a declared format": { good: `{ "format": "color" }`, settings: { knownFormats: ["color"] } },
  },
};

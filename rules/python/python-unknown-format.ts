import { ALL_DIALECTS, closest, code, declaredTypes, type Rule } from "../../src/rule/kit.js";

/** One for each public function of `validate_pyproject.formats`. */
const PYPROJECT_FORMATS = `pep440 pep508 pep508-identifier pep508-versionspec pep517-backend-reference pep561-stub-name
  python-identifier python-qualified-identifier python-module-name python-module-name-relaxed python-entrypoint-group
  python-entrypoint-name python-entrypoint-reference trove-classifier SPDX import-name url
  int int8 int16 int32 int64 uint uint8 uint16 uint32 uint64`.split(/\s+/);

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
    if (dialect.formats.has(format) || PYPROJECT_FORMATS.includes(format)) return [];
    if (file.settings.knownFormats.includes(format)) return [];
    const meant = closest(format, PYPROJECT_FORMATS);
    const remedy = meant ? `write ${code(meant)}` : "use a `pattern`";
    return [
      {
        at: ["format"],
        marks: "value",
        message: `neither ${dialect.name} nor validate-pyproject has the format ${code(format)}, so fastjsonschema refuses or ignores it`,
        help: `${remedy}, or list it in \`lint.knownFormats\` if your code registers it`,
      },
    ];
  },

  examples: {
    "finds a format of a later dialect": { dialect: "draft-07", bad: `{ "type": "string", "format": "uuid" }` },
    "allows the dialect's own": { dialect: "draft-07", good: `{ "type": "string", "format": "date" }` },
    "allows validate-pyproject's": { good: `{ "type": "string", "format": "pep508-identifier" }` },
    "spares a number's format": { good: `{ "type": "number", "format": "double" }` },
    "allows a declared format": { good: `{ "format": "color" }`, settings: { knownFormats: ["color"] } },
    "finds a name that only looks like validate-pyproject's": { bad: `{ "format": "python-module" }` },
  },
};

import type { Rule } from "../../src/rule/index.js";
import { storeOption } from "../../src/rule/store.js";
import { STRICT_RULE, strictFindings } from "../../src/rule/strict.js";
import { closest, code } from "../../src/schema/index.js";
import { ajvFormats } from "../../src/schema/strict/known.js";

export const strictUnknownFormat: Rule = {
  ...STRICT_RULE,
  id: "strict_unknown_format",
  summary: "Use only formats that Ajv knows.",
  why: "In strict mode Ajv refuses a schema with a format that it can't check, unless that format is declared.",

  check(context) {
    const { file, dialect } = context;
    return strictFindings(context, "unknownFormat", (complaints) =>
      complaints.flatMap(({ format }) => {
        if ([...file.settings.knownFormats, ...storeOption(file, "unknownFormat")].includes(format)) return [];
        const meant = /^u?int\d*$/.test(format) ? undefined : closest(format, ajvFormats(dialect));
        const remedy = "remove it, or list it in `lint.knownFormats` (in SchemaStore, in the file's `unknownFormat`)";
        return {
          at: ["format"],
          marks: "value",
          message: `Ajv doesn't know the format ${code(format)} in ${dialect.name}, so strict mode refuses the schema`,
          help: meant ? `did you mean ${code(meant)}? If not, ${remedy}` : remedy,
        };
      }),
    );
  },

  examples: {
    "finds a generator's format": { bad: `{ "type": "integer", "format": "uint32" }` },
    "finds a format of a later dialect": { dialect: "draft-06", bad: `{ "type": "string", "format": "iri" }` },
    "allows Ajv's extra formats": { good: `{ "type": "integer", "format": "int32" }` },
    "allows a declared format": {
      good: `{ "type": "string", "format": "color" }`,
      settings: { knownFormats: ["color"] },
    },
    "allows one that SchemaStore declares for the file": {
      good: `{ "type": "string", "format": "color" }`,
      settings: {
        store: { validation: { options: { "schema.json": { unknownFormat: ["color"] } } }, catalog: undefined },
      },
    },
  },
};

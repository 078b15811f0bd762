import {
  ajvFormats,
  closest,
  code,
  declaredTypes,
  lettersOfName,
  remove,
  set,
  type Fix,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { storeOption } from "../shared/store.js";
import { STRICT_RULE, strictFindings } from "../shared/strict.js";

/** Generators write an integer's width as a format. Bounds say the same to every validator. */
function asBounds(node: Subschema, format: string): Fix | undefined {
  const [isWidth, unsigned, bits] = /^(u?)int(8|16|32|64|128)?$/.exec(format) ?? [];
  if (!isWidth || !declaredTypes(node.schema)?.includes("integer")) return undefined;
  // Wider bounds don't fit a double.
  const size = Number(bits) <= 32 ? 2 ** Number(bits) : undefined;
  const bounds = unsigned
    ? { minimum: 0, maximum: size && size - 1 }
    : size
      ? { minimum: -size / 2, maximum: size / 2 - 1 }
      : {};
  const added = Object.entries(bounds).flatMap(([keyword, bound]) => {
    return bound === undefined || node.has(keyword) ? [] : set([keyword], bound, "format");
  });
  return { safety: "unsafe", edits: [...added, remove(["format"])] };
}

function repairOf(node: Subschema, format: string, known: ReadonlySet<string>): { help: string; fix?: Fix } {
  const declare = "list it in `lint.knownFormats` (in SchemaStore, in the file's `unknownFormat`)";
  const bounds = asBounds(node, format);
  if (bounds) return { help: `state the range with \`minimum\` and \`maximum\` instead, or ${declare}`, fix: bounds };
  const respelt = [...known].find((name) => lettersOfName(name) === lettersOfName(format));
  if (respelt) return { help: `write ${code(respelt)}`, fix: { safety: "unsafe", edits: [set(["format"], respelt)] } };
  const meant = /^u?int\d*$/.test(format) ? undefined : closest(format, known);
  return { help: `${meant ? `did you mean ${code(meant)}? If not, ` : ""}remove it, or ${declare}` };
}

export const strictUnknownFormat: Rule = {
  ...STRICT_RULE,
  id: "strict_unknown_format",
  summary: "Use only formats that Ajv knows.",
  why: "In strict mode Ajv refuses a schema with a format that it can't check, unless that format is declared.",
  fixes: "unsafe",
  supersedes: ["misspelt_format"],

  check(context) {
    const { file, dialect } = context;
    return strictFindings(context, "unknownFormat", (complaints, node) =>
      complaints.flatMap(({ format }) => {
        if ([...file.settings.knownFormats, ...storeOption(file, "unknownFormat")].includes(format)) return [];
        return {
          at: ["format"],
          marks: "value",
          message: `Ajv doesn't know the format ${code(format)} in ${dialect.name}, so strict mode refuses the schema`,
          ...repairOf(node, format, ajvFormats(dialect)),
        };
      }),
    );
  },

  examples: {
    "writes an integer's width as bounds": {
      bad: `{ "type": "integer", "format": "uint8", "minimum": 1 }`,
      fixed: `{ "type": "integer", "maximum": 255, "minimum": 1 }`,
      unsafe: true,
    },
    "knows the bounds of a signed one": {
      bad: `{ "type": "integer", "format": "int16" }`,
      fixed: `{ "type": "integer", "minimum": -32768, "maximum": 32767 }`,
      unsafe: true,
    },
    "corrects a spelling": {
      bad: `{ "type": "string", "format": "dateTime" }`,
      fixed: `{ "type": "string", "format": "date-time" }`,
      unsafe: true,
    },
    "keeps a format that another tool may check": { bad: `{ "type": "string", "format": "uint64" }` },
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

import { ALL_DIALECTS, code, type Finding, type Fix, type Rule } from "../../src/rule/kit.js";
import { isExempt } from "../shared/store.js";

export const schemastorePlainJson: Rule = {
  id: "schemastore_plain_json",
  summary: "Save the schema as plain JSON in a `.json` file.",
  why: "SchemaStore's CI reads schemas with `JSON.parse`, as do many of the tools that download them.",
  severity: "error",
  presets: ["schemastore"],
  dialects: ALL_DIALECTS,
  scope: "file",
  fixes: "unsafe",

  check({ node, file }) {
    if (node.document.embedding) return [];
    const { name, format, layout } = file;
    const findings: Finding[] = [];
    const refuse = (what: string, help: string, more?: Partial<Finding>): void => {
      findings.push({ at: [], message: `SchemaStore's CI refuses ${what}`, help, ...more });
    };
    if (name !== undefined && !name.endsWith(".json")) {
      refuse(`${code(name)}, as the name doesn't end in \`.json\``, "save the schema as JSON under such a name");
    }
    if (layout.hasBom) {
      const fix: Fix = { safety: "unsafe", edits: [], strips: "bom" };
      refuse("a byte order mark", "save the file as UTF-8 without one", { marks: { start: 0, end: 1 }, fix });
    }
    if (format === "json") {
      const fix: Fix = { safety: "unsafe", edits: [], strips: "trailing-commas" };
      for (const marks of layout.comments) refuse("a comment", "move the text into `$comment`", { marks });
      for (const marks of layout.trailingCommas) refuse("a trailing comma", "remove it", { marks, fix });
    }
    return findings.length === 0 || isExempt(file) ? [] : findings;
  },

  examples: {
    "removes trailing commas": { bad: `{ "enum": [1, 2,], }`, fixed: `{ "enum": [1, 2] }`, unsafe: true },
    "removes a byte order mark": { bad: `\uFEFF{ "type": "object" }`, fixed: `{ "type": "object" }`, unsafe: true },
    "keeps a comment": { bad: `{ /* any table */ "type": "object" }` },
    "finds another ending": { name: "tool.yaml", bad: `type: object\n` },
    "allows plain JSON": { good: `{ "$comment": "// not a comment, ]" }` },
    "spares a file on skiptest": {
      good: `{ "enum": [1, 2,] }`,
      settings: { store: { validation: { skiptest: ["schema.json"] }, catalog: undefined } },
    },
    "leaves an API description alone": { name: "api.yaml", good: `{ "openapi": "3.1.0" }` },
  },
};

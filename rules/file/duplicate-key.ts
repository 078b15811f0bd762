import { ALL_DIALECTS, code, type Finding, type Fix, type Rule } from "../../src/rule/kit.js";

export const duplicateKey: Rule = {
  id: "duplicate_key",
  summary: "Write each key of an object once.",
  why: "Most parsers keep the last of two equal keys without a word, and some refuse the file. Either way the first has no effect. A repeat with the same value loses nothing, and gets a warning.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",
  fixes: "safe",

  check({ node, file }) {
    return file.layout.duplicateKeys.map(({ path, span, isSame, cut }): Finding => {
      const holder = node.document.enclosing(path.slice(0, -1));
      const place = { node: holder.node, at: [...holder.rest, path.at(-1)!], marks: span };
      const key = code(String(path.at(-1)));
      if (!isSame) {
        return {
          ...place,
          message: `${key} is written again, so the earlier value is lost`,
          help: "merge the two, or rename one",
        };
      }
      const message = `${key} is written again, with the same value`;
      const fix: Fix | undefined = cut && { safety: "safe", edits: [], cuts: cut };
      return { ...place, message, help: "remove the repeat", fix, harmless: true };
    });
  },

  examples: {
    "a property declared twice": {
      bad: `{ "properties": { "port": { "type": "string" }, "port": { "type": "integer" } } }`,
    },
    "a repeat with the same value": {
      bad: `{ "type": "string", "minLength": 1, "type": "string" }`,
      fixed: `{ "type": "string", "minLength": 1 }`,
    },
    "keys that differ only by an escape": { bad: String.raw`{ "type": "string", "t\u0079pe": "null" }` },
    "allows one key in two objects": { good: `{ "type": "array", "items": { "type": "string" } }` },
    "allows the same value among real bugs": { preset: "bugs", good: `{ "type": "string", "type": "string" }` },
    "removes repeats within repeats": {
      bad: `{ "not": { "const": 1, "const": 1 }, "not": { "const": 1, "const": 1 }, "title": "A" }`,
      fixed: `{ "not": { "const": 1 }, "title": "A" }`,
    },
    "keeps a repeat with a comment": { bad: `{ "type": "string", /* again */ "type": "string" }` },
    "keeps a repeat that a comment follows": { bad: `{\n  "type": "string",\n  "type": "string" // again\n}` },
    "removes a repeat in YAML": {
      name: "schema.yaml",
      bad: `required:\n  - a\ndescription: |\n  Text\nrequired:\n  - a\ntitle: A\n`,
      fixed: `required:\n  - a\ndescription: |\n  Text\ntitle: A\n`,
    },
    "keeps a key that YAML 1.1 reads in two ways": { name: "schema.yaml", bad: `properties:\n  on: {}\n  "on": {}\n` },
  },
};

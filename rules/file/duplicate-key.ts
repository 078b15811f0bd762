import { ALL_DIALECTS, code, type Finding, type Rule } from "../../src/rule/kit.js";

export const duplicateKey: Rule = {
  id: "duplicate_key",
  summary: "Write each key of an object once.",
  why: "Most parsers keep the last of two equal keys without a word, and some refuse the file. Either way the first has no effect. A repeat with the same value loses nothing, and gets a warning.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",

  check({ node, file }) {
    return file.layout.duplicateKeys.map(({ path, span, isSame }): Finding => {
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
      return { ...place, message, help: "remove the repeat", harmless: true };
    });
  },

  examples: {
    "a property declared twice": {
      bad: `{ "properties": { "port": { "type": "string" }, "port": { "type": "integer" } } }`,
    },
    "keys that differ only by an escape": { bad: String.raw`{ "type": "string", "t\u0079pe": "null" }` },
    "allows one key in two objects": { good: `{ "type": "array", "items": { "type": "string" } }` },
    "allows the same value among real bugs": { preset: "bugs", good: `{ "type": "string", "type": "string" }` },
  },
};

import { ALL_DIALECTS, code, type Rule } from "../../src/rule/kit.js";

export const duplicateKey: Rule = {
  id: "duplicate_key",
  summary: "Write each key of an object once.",
  why: "Most parsers keep the last of two equal keys without a word, and some refuse the file. Either way the first has no effect.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",

  check({ node, file }) {
    return file.layout.duplicateKeys.map(({ path, span }) => {
      const holder = node.document.enclosing(path.slice(0, -1));
      return {
        node: holder.node,
        at: [...holder.rest, path.at(-1)!],
        marks: span,
        message: `${code(String(path.at(-1)))} is written again, so the earlier value is lost`,
        help: "merge the two, or rename one",
      };
    });
  },

  examples: {
    "a property declared twice": {
      bad: `{ "properties": { "port": { "type": "string" }, "port": { "type": "integer" } } }`,
    },
    "keys that differ only by an escape": { bad: String.raw`{ "type": "string", "t\u0079pe": "null" }` },
    "allows one key in two objects": { good: `{ "type": "array", "items": { "type": "string" } }` },
  },
};

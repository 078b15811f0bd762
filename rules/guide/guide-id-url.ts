import { ALL_DIALECTS, code, decodeFragment, type Rule } from "../../src/rule/kit.js";
import { idFix, STORE_URLS, storeAddressOf } from "../shared/store.js";

export const guideIdUrl: Rule = {
  id: "guide_id_url",
  summary: "Use the schema's address in SchemaStore as its id.",
  why: "Relative references start from the id, so any other address sends them to the wrong place.",
  severity: "warning",
  presets: ["schemastore-guide"],
  dialects: ALL_DIALECTS,
  scope: "root",
  fixes: "unsafe",

  check({ schema, node, dialect: { idKeyword }, file }) {
    const [id, address] = [schema[idKeyword], storeAddressOf(file)];
    if (address === undefined) return [];
    const isRight = (text: string): boolean =>
      STORE_URLS.some((url) => text === url + file.name || decodeFragment(text) === url + file.name);
    if (typeof id === "string" && isRight(id)) return [];
    return [
      {
        at: id === undefined ? [] : [idKeyword],
        message: `the root's ${code(idKeyword)} is not the address at which SchemaStore serves this file`,
        help: `set it to ${code(address)}`,
        fix: idFix(node, address),
      },
    ];
  },

  examples: {
    "corrects the address of a copied file": {
      name: "tool-2.json",
      bad: `{ "$id": "https://www.schemastore.org/tool-1.json" }`,
      fixed: `{ "$id": "https://www.schemastore.org/tool-2.json" }`,
      unsafe: true,
    },
    "allows the older host": { good: `{ "$id": "https://json.schemastore.org/schema.json" }` },
    "reads draft-04's id": { dialect: "draft-04", good: `{ "id": "https://www.schemastore.org/schema.json" }` },
  },
};

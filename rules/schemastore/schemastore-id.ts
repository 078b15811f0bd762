import { code, since, type Rule } from "../../src/rule/kit.js";
import { idFix, isExempt, storeAddressOf } from "../shared/store.js";

const isWebAddress = (id: unknown): id is string => typeof id === "string" && /^https?:\/\//.test(id);

export const schemastoreId: Rule = {
  id: "schemastore_id",
  summary: "Give the root an id that is a web address.",
  why: "SchemaStore's CI refuses a schema whose `$id` (`id` in draft-04) doesn't start with `http://` or `https://`.",
  severity: "error",
  presets: ["schemastore"],
  dialects: since("draft-03"),
  scope: "root",
  fixes: "unsafe",
  supersedes: ["guide_id_url"],

  check({ schema, node, dialect: { idKeyword }, file }) {
    const id = schema[idKeyword];
    if (isWebAddress(id) || isExempt(file)) return [];
    const misspelt = schema[idKeyword === "id" ? "$id" : "id"];
    const address = id === undefined && isWebAddress(misspelt) ? misspelt : storeAddressOf(file);
    const fault = id === undefined ? `the root has no ${code(idKeyword)}` : `${code(idKeyword)} is no web address`;
    return [
      {
        at: id === undefined ? [] : [idKeyword],
        message: `${fault}, so SchemaStore's CI refuses the file`,
        help: `set ${code(idKeyword)} to ${address ? code(address) : "the address at which the schema is served"}`,
        fix: address === undefined ? undefined : idFix(node, address),
      },
    ];
  },

  examples: {
    "adds the store's address": {
      name: "tool.json",
      bad: `{ "$schema": "http://json-schema.org/draft-07/schema#", "type": "object" }`,
      fixed: `{ "$schema": "http://json-schema.org/draft-07/schema#", "$id": "https://www.schemastore.org/tool.json", "type": "object" }`,
      unsafe: true,
    },
    "replaces a relative id": {
      bad: `{ "$id": "schema.json" }`,
      fixed: `{ "$id": "https://www.schemastore.org/schema.json" }`,
      unsafe: true,
    },
    "keeps an address under the other dialect's keyword": {
      dialect: "draft-04",
      bad: `{ "$id": "https://example.com/tool.json" }`,
      fixed: `{ "id": "https://example.com/tool.json" }`,
      unsafe: true,
    },
    "allows any host": { good: `{ "$id": "https://example.com/tool.json" }` },
    "spares a file on skiptest": {
      good: `{}`,
      settings: { store: { validation: { skiptest: ["schema.json"] }, catalog: undefined } },
    },
  },
};

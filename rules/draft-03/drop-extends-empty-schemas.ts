import type { Rule } from "../../src/rule/kit.js";
import { dropItems, indexesWhere } from "../shared/branch-lists.js";
import { redundantKeyword, isEmptyObject } from "../shared/drop-keyword.js";

export const dropExtendsEmptySchemas: Rule = {
  id: "drop_extends_empty_schemas",
  summary: "Remove empty schemas from `extends`.",
  why: "Extending a schema that accepts everything adds nothing.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["extends"],
  fixes: "safe",

  check({ schema, node }) {
    if (isEmptyObject(schema.extends)) return [redundantKeyword(node, "extends", "`extends` names an empty schema")];
    const empty = indexesWhere(schema.extends, isEmptyObject);
    if (empty.length === 0) return [];
    const fix = dropItems(node, "extends", empty);
    return empty.map((at) => ({ at: ["extends", at], message: "this schema is empty", help: "remove it", fix }));
  },

  examples: {
    "removes an entry": { bad: `{ "extends": [{ "minimum": 0 }, {}] }`, fixed: `{ "extends": [{ "minimum": 0 }] }` },
    "removes the keyword": { bad: `{ "type": "string", "extends": {} }`, fixed: `{ "type": "string" }` },
    "leaves no empty list": { bad: `{ "type": "string", "extends": [{}, {}] }`, fixed: `{ "type": "string" }` },
    "allows a constraint": { good: `{ "extends": { "minimum": 0 } }` },
  },
};

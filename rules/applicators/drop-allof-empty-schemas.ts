import { since, type Rule } from "../../src/rule/kit.js";
import { branchesAt, dropItems, indexesWhere } from "../shared/branch-lists.js";
import { isEmptySchema, pedanticUnlessSafe } from "../shared/drop-keyword.js";

export const dropAllofEmptySchemas: Rule = {
  id: "drop_allof_empty_schemas",
  summary: "Remove the empty branches of `allOf`.",
  why: "Every instance passes them, so they add nothing to the others.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
  dialects: since("draft-04"),
  keywords: ["allOf"],
  fixes: "safe",

  check({ schema, node }) {
    const empty = indexesWhere(schema.allOf, isEmptySchema);
    if (empty.length === 0) return [];
    const message = `\`allOf\` checks nothing in ${branchesAt(empty)}`;
    return [
      pedanticUnlessSafe({
        at: ["allOf"],
        message,
        help: "remove what is empty",
        fix: dropItems(node, "allOf", empty),
      }),
    ];
  },

  examples: {
    "removes each": { bad: `{ "allOf": [{}, { "minimum": 0 }, true] }`, fixed: `{ "allOf": [{ "minimum": 0 }] }` },
    "leaves no empty list": { bad: `{ "type": "string", "allOf": [{}] }`, fixed: `{ "type": "string" }` },
    "allows a branch of documentation": { good: `{ "allOf": [{ "title": "Port" }] }` },
  },
};

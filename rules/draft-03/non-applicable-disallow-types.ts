import { indexesWhere, dropItems } from "../../src/rule/branch-lists.js";
import { type Rule } from "../../src/rule/index.js";
import { typesOfEntry } from "../../src/schema/draft-03-types.js";
import { declaredTypes, holdsDocumentation, sharedTypes } from "../../src/schema/index.js";

export const nonApplicableDisallowTypes: Rule = {
  id: "non_applicable_disallow_types",
  summary: "Remove from `disallow` what `type` already rules out.",
  why: "Such an entry matches no instance that gets that far, so it forbids nothing.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["disallow"],
  fixes: "safe",

  check({ schema, node }) {
    const allowed = declaredTypes(schema);
    if (!allowed) return [];
    const idle = indexesWhere(schema.disallow, (entry) => {
      const types = typesOfEntry(entry);
      return types !== undefined && sharedTypes(types, allowed).length === 0;
    });
    const droppable = new Set(
      idle.filter((at) => {
        const entry = node.child("disallow", at);
        return !entry || !holdsDocumentation(entry);
      }),
    );
    const fix = droppable.size > 0 ? dropItems(node, "disallow", [...droppable]) : undefined;
    return idle.map((at) => ({
      at: ["disallow", at],
      message: "this entry forbids what `type` doesn't allow anyway",
      help: "remove it",
      fix: droppable.has(at) ? fix : undefined,
    }));
  },

  examples: {
    "removes the entry": {
      bad: `{ "type": "string", "disallow": ["null", { "maxLength": 0 }] }`,
      fixed: `{ "type": "string", "disallow": [{ "maxLength": 0 }] }`,
    },
    "leaves no empty list": {
      bad: `{ "type": "string", "disallow": [{ "type": "array", "minItems": 1 }] }`,
      fixed: `{ "type": "string" }`,
    },
    "has no fix for a documented entry": {
      bad: `{ "type": "string", "disallow": [{ "type": "null", "title": "Unset" }] }`,
    },
    "knows that integers are numbers": { good: `{ "type": "number", "disallow": ["integer"] }` },
    "allows it without `type`": { good: `{ "disallow": ["null"] }` },
  },
};

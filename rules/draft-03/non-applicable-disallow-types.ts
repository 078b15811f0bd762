import { declaredTypes, holdsDocumentation, sharedTypes, typesOfEntry, type Rule } from "../../src/rule/kit.js";
import { dropItems, indexesWhere } from "../shared/branch-lists.js";
import { LOSES_DOCUMENTATION } from "../shared/drop-keyword.js";

export const nonApplicableDisallowTypes: Rule = {
  id: "non_applicable_disallow_types",
  summary: "Remove from `disallow` what `type` already rules out.",
  why: "Such an entry matches no instance that gets that far, so it forbids nothing.",
  severity: "warning",
  presets: ["recommended", "sourcemeta"],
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
    const dropAll = droppable.size < idle.length ? dropItems(node, "disallow", idle) : undefined;
    const unsafeFix = dropAll && ({ ...dropAll, safety: "unsafe" } as const);
    return idle.map((at) => {
      const finding = { at: ["disallow", at], message: "this entry forbids what `type` doesn't allow anyway" };
      if (droppable.has(at)) return { ...finding, help: "remove it", fix };
      return { ...finding, help: `remove it; ${LOSES_DOCUMENTATION}`, fix: unsafeFix, pedantic: true };
    });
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
    "minds a documented entry": {
      bad: `{ "type": "string", "disallow": [{ "type": "null", "title": "Unset" }] }`,
      fixed: `{ "type": "string" }`,
      unsafe: true,
    },
    "knows that integers are numbers": { good: `{ "type": "number", "disallow": ["integer"] }` },
    "allows it without `type`": { good: `{ "disallow": ["null"] }` },
  },
};

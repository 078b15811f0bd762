import {
  code,
  isTypeName,
  removeItems,
  sharedTypes,
  typesOfEntry,
  type Fix,
  type JsonType,
  type JsonValue,
  type Rule,
} from "../../src/rule/kit.js";
import { dropItems, indexesWhere, soleValue } from "../shared/branch-lists.js";

/** The type that an entry names, as `"null"` and `{ "type": "null" }` do. */
function nameIn(entry: JsonValue): JsonType | undefined {
  const name = soleValue(entry, "type") ?? entry;
  return isTypeName(name) ? name : undefined;
}

export const disallowNarrowsType: Rule = {
  id: "disallow_narrows_type",
  summary: "Leave out of `type` what `disallow` forbids.",
  why: "A type that is allowed in one list and forbidden in the next is simply not allowed, which a shorter `type` says at once.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ["draft-03"],
  keywords: ["disallow"],
  fixes: "safe",

  check({ schema: { type, disallow }, node }) {
    if (!Array.isArray(type) || !Array.isArray(disallow)) return [];
    const allowed = new Set(type.filter(isTypeName));
    const entries = indexesWhere(disallow, (entry) => allowed.has(nameIn(entry)!));
    const names = [...new Set(entries.map((at) => nameIn(disallow[at]!)!))];
    const isForbidden = (entry: JsonValue): boolean => isTypeName(entry) && names.includes(entry);
    const rest = type.filter((entry) => !isForbidden(entry));
    if (entries.length === 0 || rest.length === 0) return [];
    // Beside `number` or `any`, it is `disallow` alone that keeps integers out.
    const isIndependent = rest.map(typesOfEntry).every((types) => types && sharedTypes(types, names).length === 0);
    const edits = [
      ...removeItems(["type"], indexesWhere(type, isForbidden)),
      ...dropItems(node, "disallow", entries).edits,
    ];
    const fix: Fix | undefined = isIndependent ? { safety: "safe", edits } : undefined;
    return entries.map((at) => ({
      at: ["disallow", at],
      message: `${code(nameIn(disallow[at]!)!)} is both in \`type\` and in \`disallow\``,
      help: fix ? "remove it from both" : "remove it from `type`",
      fix,
    }));
  },

  examples: {
    "removes the type from both lists": {
      bad: `{ "type": ["string", "null"], "disallow": ["null"] }`,
      fixed: `{ "type": ["string"] }`,
    },
    "reads a bare subschema, and keeps other entries": {
      bad: `{ "type": ["string", "null"], "disallow": [{ "type": "null" }, { "maxLength": 0 }] }`,
      fixed: `{ "type": ["string"], "disallow": [{ "maxLength": 0 }] }`,
    },
    "has no fix where another type overlaps": { bad: `{ "type": ["integer", "number"], "disallow": ["integer"] }` },
    "never empties `type`": { good: `{ "type": ["string", "null"], "disallow": ["null", "string"] }` },
    "allows forbidding part of a type": {
      good: `{ "type": ["string", "null"], "disallow": [{ "type": "string", "maxLength": 0 }] }`,
    },
  },
};

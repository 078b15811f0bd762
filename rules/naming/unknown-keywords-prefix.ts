import {
  ALL_DIALECTS,
  code,
  isAnnotation,
  rename,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

function isDeclaredByMetaschema({ resource: { metaschemaUri }, document }: Subschema, name: string): boolean {
  if (metaschemaUri === undefined) return false;
  return document.project.documents.get(metaschemaUri)?.root.child("properties", name) !== undefined;
}

export const unknownKeywordsPrefix: Rule = {
  id: "unknown_keywords_prefix",
  summary: "Start keywords of your own with `x-`.",
  why: "The prefix tells an extension from a typo, and no later dialect will claim it. Editors and Ajv read many such keywords by their present names, which makes the fix unsafe.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: ALL_DIALECTS,
  scope: "unknown-keys",
  fixes: "unsafe",

  check({ schema, node, dialect, file }) {
    const findings: Finding[] = [];
    for (const name in schema) {
      if (dialect.keywords.has(name) || name.startsWith("x-") || file.settings.knownKeywords.includes(name)) continue;
      if (isAnnotation(name, dialect) || isDeclaredByMetaschema(node, name)) continue;
      const prefixed = `x-${name}`;
      const isFree = !node.has(prefixed);
      findings.push({
        at: [name],
        message: `${code(name)} is no keyword of ${dialect.name}`,
        help: `${isFree ? "rename it to" : "merge it into"} ${code(prefixed)}`,
        fix: isFree ? { safety: "unsafe", edits: [rename([name], prefixed)] } : undefined,
      });
    }
    return findings;
  },

  examples: {
    "a hint for a form": {
      bad: `{ "type": "string", "widget": "textarea" }`,
      fixed: `{ "type": "string", "x-widget": "textarea" }`,
      unsafe: true,
    },
    "never overwrites": { bad: `{ "widget": "textarea", "x-widget": "input" }` },
    "allows the prefix, and any property": { good: `{ "x-widget": "textarea", "properties": { "widget": {} } }` },
    "allows `definitions` in every dialect": { good: `{ "definitions": {} }` },
    "allows draft-07's annotations in draft-06": { dialect: "draft-06", good: `{ "$comment": "Keep sorted" }` },
    "allows a configured keyword": { settings: { knownKeywords: ["widget"] }, good: `{ "widget": "textarea" }` },
    "allows a keyword of a custom metaschema": {
      good: `{ "$schema": "house.json", "widget": "textarea" }`,
      files: { "house.json": `{ "properties": { "widget": { "type": "string" } } }` },
    },
  },
};

import { code, rename, since, type Reference, type Rule } from "../../src/rule/kit.js";

function isStatic({ keyword, fragment, target }: Reference): boolean {
  if (!target) return false;
  return keyword === "$recursiveRef"
    ? target.schema.$recursiveAnchor !== true
    : target.schema.$dynamicAnchor !== fragment;
}

export const dynamicRefToStaticRef: Rule = {
  id: "dynamic_ref_to_static_ref",
  summary: "Use `$ref` for a target that is no dynamic anchor.",
  why: "By the specification such a reference can't be overridden, so it only looks extensible. Ajv resolves it in a way of its own, which makes the fix unsafe.",
  severity: "warning",
  presets: ["sourcemeta"],
  dialects: since("2019-09"),
  keywords: ["$dynamicRef", "$recursiveRef"],
  fixes: "unsafe",

  check({ node, dialect }) {
    const reference = node.references.find(({ keyword }) => dialect.keywords.has(keyword));
    if (!reference || node.has("$ref") || !isStatic(reference)) return [];
    const { keyword, text } = reference;
    const anchor = keyword === "$dynamicRef" ? "$dynamicAnchor" : "$recursiveAnchor";
    return [
      {
        at: [keyword],
        message: `${code(text)} names no \`${anchor}\`, so nothing can override it`,
        help: `write \`$ref\`, or give the target a \`${anchor}\``,
        fix: { safety: "unsafe", edits: [rename([keyword], "$ref")] },
      },
    ];
  },

  examples: {
    "a plain anchor": {
      bad: `{ "$anchor": "node", "items": { "$dynamicRef": "#node" } }`,
      fixed: `{ "$anchor": "node", "items": { "$ref": "#node" } }`,
      unsafe: true,
    },
    "a root without `$recursiveAnchor`": {
      dialect: "2019-09",
      bad: `{ "items": { "$recursiveRef": "#" } }`,
      fixed: `{ "items": { "$ref": "#" } }`,
      unsafe: true,
    },
    "allows a dynamic anchor": { good: `{ "$dynamicAnchor": "node", "items": { "$dynamicRef": "#node" } }` },
    "allows a recursive anchor": {
      dialect: "2019-09",
      good: `{ "$recursiveAnchor": true, "items": { "$recursiveRef": "#" } }`,
    },
    "never overwrites `$ref`": { good: `{ "items": { "$ref": "#", "$dynamicRef": "#" } }` },
    "can't judge a target out of reach": { good: `{ "$dynamicRef": "https://example.com/tree#node" }` },
  },
};

import {
  code,
  forbiddenUses,
  moveInto,
  remove,
  rename,
  set,
  type Edit,
  type Finding,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { crdFinding } from "../shared/crd.js";

/** The server knows these, and refuses them whatever the client. */
const UNSUPPORTED = new Set(["$ref", "id", "definitions", "dependencies", "patternProperties", "additionalItems"]);
const SCALARS = new Set<unknown>(["string", "integer", "number", "boolean"]);

function unknownField(node: Subschema, key: string): Finding {
  const at = [key];
  if (UNSUPPORTED.has(key)) {
    const help =
      key === "$ref" ? "write the schema out in its place" : "remove it, or say it in `x-kubernetes-validations`";
    return { at, message: `${code(key)} is not supported, so the API server refuses the CRD`, help };
  }
  const message = `the API server doesn't know ${code(key)}, so \`kubectl\` refuses the CRD, and other clients lose the key`;
  if (key === "const" && !node.has("enum")) {
    const edits = [set(["enum"], [], key), moveInto(at, ["enum", 0])];
    return { at, message, help: "write it as an `enum` of one", fix: { safety: "unsafe", edits } };
  }
  // Some products read extensions of their own from the file, before it reaches a server.
  return { at, message, help: "remove it", harmless: key.startsWith("x-") && !key.startsWith("x-kubernetes-") };
}

function repairOf({ schema }: Subschema, kind: string): Edit[] | undefined {
  if (schema[kind] === false) return [remove([kind])];
  const isOfScalars = SCALARS.has((schema.items as { type?: unknown } | null | undefined)?.type);
  if (kind !== "uniqueItems" || !isOfScalars || schema["x-kubernetes-list-type"] !== undefined) return undefined;
  return [set([kind], "set"), rename([kind], "x-kubernetes-list-type")];
}

export const crdForbiddenKeyword: Rule = {
  id: "crd_forbidden_keyword",
  summary: "The schema of a CustomResourceDefinition may only use what the API server supports.",
  why: "Kubernetes has no `$ref`, `const` or `patternProperties`, and forbids some values of the keywords that it has. The CRD can't be installed.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["kubernetes"],
  fixes: "unsafe",
  supersedes: ["keyword_wrong_dialect", "unknown_keywords_prefix"],

  check({ node, dialect, file }) {
    const isKnown = (key: string): boolean =>
      dialect.keywords.has(key) || key === "x-lint-exclude" || file.settings.knownKeywords.includes(key);
    const findings = node.keys.filter((key) => !isKnown(key)).map((key) => unknownField(node, key));
    for (const fault of forbiddenUses(node)) {
      const edits = repairOf(node, fault.kind);
      findings.push({ ...crdFinding(fault), fix: edits && { safety: "unsafe", edits } });
    }
    return findings;
  },

  examples: {
    "writes unique items as a set": {
      bad: `{ "type": "array", "items": { "type": "string" }, "uniqueItems": true }`,
      fixed: `{ "type": "array", "items": { "type": "string" }, "x-kubernetes-list-type": "set" }`,
      unsafe: true,
    },
    "finds a reference": { bad: `{ "type": "object", "properties": { "spec": { "$ref": "#/definitions/spec" } } }` },
    "allows a map": { good: `{ "type": "object", "additionalProperties": { "type": "string" } }` },
    "opens a closed object": {
      bad: `{ "type": "object", "properties": { "a": { "type": "string" } }, "additionalProperties": false }`,
      fixed: `{ "type": "object", "properties": { "a": { "type": "string" } } }`,
      unsafe: true,
    },
    "writes const as an enum": {
      bad: `{ "type": "string", "const": "a" }`,
      fixed: `{ "type": "string", "enum": ["a"] }`,
      unsafe: true,
    },
    "finds a keyword of OpenAPI": { bad: `{ "type": "string", "readOnly": true }` },
    "finds a key of a map that may be absent": {
      bad: `{ "type": "array", "x-kubernetes-list-type": "map", "x-kubernetes-list-map-keys": ["a"], "items": { "type": "object", "properties": { "a": { "type": "string" } } } }`,
    },
    "allows a key with a default": {
      good: `{ "type": "array", "x-kubernetes-list-type": "map", "x-kubernetes-list-map-keys": ["a"], "items": { "type": "object", "properties": { "a": { "type": "string", "default": "" } } } }`,
    },
    "finds a list type on an object": { bad: `{ "type": "object", "x-kubernetes-list-type": "set" }` },
    "allows a key that the configuration knows": {
      good: `{ "type": "string", "unit": "s" }`,
      settings: { knownKeywords: ["unit"] },
    },
    "finds a lookahead": { bad: `{ "type": "string", "pattern": "^(?!kube-)" }` },
    "allows its characters in a class": { good: `{ "type": "string", "pattern": "^[(?!]+$" }` },
  },
};

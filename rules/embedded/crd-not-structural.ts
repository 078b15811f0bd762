import {
  move,
  set,
  structuralFaults,
  typeOf,
  type CrdFault,
  type Finding,
  type JsonType,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";
import { crdFinding } from "../shared/crd.js";

/** The one type that a subschema's other keywords or listed values speak of. */
function evidentType({ keys, schema, dialect, parent }: Subschema): JsonType | undefined {
  if (!parent || schema["x-kubernetes-embedded-resource"] === true) return "object";
  const values = Array.isArray(schema.enum) ? schema.enum.filter((value) => value !== null) : [];
  const types = new Set<JsonType>(values.map(typeOf));
  if (values.length === 0) for (const key of keys) types.add(dialect.keywords.get(key)?.appliesTo ?? "null");
  types.delete("null");
  // Bounds don't say whether a number is whole.
  return types.size === 1 && (values.length > 0 || !types.has("number")) ? [...types][0] : undefined;
}

function findingFor(fault: CrdFault, node: Subschema): Finding {
  const finding = crdFinding(fault);
  const type = fault.kind === "no type" && evidentType(node);
  if (type) {
    const edits = [
      set(
        ["type"],
        type,
        node.keys.find((key) => key !== "description" && key !== "title"),
      ),
    ];
    return { ...finding, help: `add \`type: ${type}\``, fix: { safety: "unsafe", edits } };
  }
  const { parent, keyword, steps } = node;
  const [key] = fault.at as string[];
  // What a branch of `allOf` says holds for its parent anyway.
  if (keyword !== "allOf" || key === undefined || key === "additionalProperties" || parent!.inPlace || parent!.has(key))
    return finding;
  const at = [...steps, key];
  return {
    ...finding,
    node: parent!,
    at,
    help: "move it out, beside `allOf`",
    fix: { safety: "unsafe", edits: [move(at, [key], "allOf")] },
  };
}

export const crdNotStructural: Rule = {
  id: "crd_not_structural",
  summary: "The schema of a CustomResourceDefinition must be structural.",
  why: "The Kubernetes API server refuses the CRD unless every field and item has a `type`, and `allOf`, `anyOf`, `oneOf` and `not` only narrow the values.",
  severity: "error",
  presets: ["bugs"],
  dialects: ["kubernetes"],
  fixes: "unsafe",

  check: ({ node }) => (node.has("$ref") ? [] : structuralFaults(node).map((fault) => findingFor(fault, node))),

  examples: {
    "adds the type of the values": {
      bad: `{ "type": "object", "properties": { "mode": { "enum": ["fast", "slow"] } } }`,
      fixed: `{ "type": "object", "properties": { "mode": { "type": "string", "enum": ["fast", "slow"] } } }`,
      unsafe: true,
    },
    "finds a type inside a branch": {
      bad: `{ "type": "object", "properties": { "size": { "type": "string", "oneOf": [{ "type": "string" }] } } }`,
    },
    "allows an integer or a string": {
      good: `{
  "type": "object",
  "properties": {
    "port": { "x-kubernetes-int-or-string": true, "anyOf": [{ "type": "integer" }, { "type": "string" }] }
  }
}`,
    },
    "allows a field that may be anything": {
      good: `{ "type": "object", "properties": { "raw": { "x-kubernetes-preserve-unknown-fields": true } } }`,
    },
    "allows branches that only narrow": {
      good: `{ "type": "object", "properties": { "a": { "type": "string" } }, "oneOf": [{ "properties": { "a": { "minLength": 1 } } }] }`,
    },
    "has no fix where the type is open": { bad: `{ "type": "object", "properties": { "size": { "minimum": 1 } } }` },
    "moves a description out of allOf": {
      bad: `{ "type": "object", "allOf": [{ "description": "A", "required": ["a"] }] }`,
      fixed: `{ "type": "object", "description": "A", "allOf": [{ "required": ["a"] }] }`,
      unsafe: true,
    },
    "finds a field that only a branch names": { bad: `{ "type": "object", "anyOf": [{ "properties": { "a": {} } }] }` },
    "finds a top level that is no object": { bad: `{ "type": "string" }` },
    "finds a map at the top level": { bad: `{ "type": "object", "additionalProperties": { "type": "string" } }` },
    "finds demands on metadata": {
      bad: `{ "type": "object", "properties": { "metadata": { "type": "object", "properties": { "labels": { "type": "object" } } } } }`,
    },
    "allows demands on the name": {
      good: `{ "type": "object", "properties": { "metadata": { "type": "object", "properties": { "name": { "type": "string" } } } } }`,
    },
    "finds an embedded resource without fields": {
      bad: `{ "type": "object", "properties": { "pod": { "type": "object", "x-kubernetes-embedded-resource": true } } }`,
    },
  },
};

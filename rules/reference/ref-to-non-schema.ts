import {
  ALL_DIALECTS,
  code,
  described,
  isObject,
  type Finding,
  type Reference,
  type Rule,
} from "../../src/rule/kit.js";

function findingFor({ keyword, text, resolution }: Reference): Finding[] {
  if (resolution.kind !== "found" || resolution.node) return [];
  const { value, path } = resolution;
  const { document } = resolution.resource.root;
  if (document.embedding && isObject(value) && document.enclosing(path).node === document.root) {
    const message = `${code(text)} points at a part of the API description that is no schema, so tools refuse or misread it`;
    return [{ at: [keyword], marks: "value", message, help: "point at the schema inside it" }];
  }
  const isCollection = isObject(value) || (Array.isArray(value) && isObject(value[0]));
  const target = isObject(value) ? `the whole ${code(String(path.at(-1)))} map` : described(value);
  const message = `${code(text)} points at ${target}, which is not a schema, so validators refuse or misread it`;
  const help = isCollection
    ? "point at one of its entries, or at the subschema that holds it"
    : "point at the subschema that holds it";
  return [{ at: [keyword], marks: "value", message, help }];
}

export const refToNonSchema: Rule = {
  id: "ref_to_non_schema",
  summary: "A reference must point at a schema.",
  why: "`$ref` applies a schema and doesn't copy a value. A map of properties, read as a schema, checks nothing.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",
  supersedes: ["invalid_external_ref", "unknown_local_ref"],

  check({ node }) {
    const suspects = node.document.references.filter(({ target, from }) => !target && from.isLinted);
    return suspects.flatMap((reference) =>
      findingFor(reference).map((finding) => ({ ...finding, node: reference.from })),
    );
  },

  examples: {
    "a whole `properties` map": {
      bad: `{ "$ref": "#/$defs/base/properties", "$defs": { "base": { "properties": { "id": {} } } } }`,
    },
    "a list of values": { bad: `{ "items": { "$ref": "#/$defs/a/enum" }, "$defs": { "a": { "enum": [1, 2] } } }` },
    "a string in another file": {
      bad: `{ "$ref": "other.json#/title" }`,
      files: { "other.json": `{ "title": "Other" }` },
    },
    "allows a schema under an unknown keyword": { good: `{ "$ref": "#/components/id", "components": { "id": {} } }` },
    "allows a property called `properties`": {
      good: `{ "items": { "$ref": "#/properties/properties" }, "properties": { "properties": {} } }`,
    },
    "leaves a dead reference to its rule": { good: `{ "$ref": "#/$defs/gone" }` },
    "finds a response in the place of a schema": {
      bad: `{ "openapi": "3.1.0", "components": { "responses": { "Gone": {} }, "schemas": { "A": { "$ref": "#/components/responses/Gone" } } } }`,
    },
  },
};

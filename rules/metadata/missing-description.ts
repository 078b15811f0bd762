import {
  ALL_DIALECTS,
  branchesOf,
  code,
  inPlaceAncestors,
  listed,
  listedValues,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

/** Below these, `properties` tests or narrows what is declared elsewhere. */
const CONDITIONS = new Set(["if", "then", "else", "not", "contains", "dependencies", "dependentSchemas"]);
const BRANCHES = ["allOf", "anyOf", "oneOf"];
const MOST_PLACES = 64;

const isText = (value: unknown): value is string => typeof value === "string" && value.trim() !== "";
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function describes({ schema }: Subschema, name: string): boolean {
  if (isText(schema.description) || isText(schema.markdownDescription)) return true;
  if (isText(schema["x-intellij-html-description"])) return true;
  return isText(schema.title) && lettersOf(schema.title) !== lettersOf(name);
}

function needsDescription(entry: Subschema): boolean {
  const name = String(entry.key);
  // The API server refuses a CRD that describes its `metadata`.
  if (name === "metadata" && entry.dialect.name === "kubernetes" && !entry.parent?.parent) return false;
  if (name === "$schema" || describes(entry, name) || entry.keys.length === 0) return false;
  if (entry.references.length === 0 && entry.children.length === 0) return listedValues(entry.schema)?.length !== 1;
  const reached = new Set([entry]);
  for (const place of reached) {
    if (describes(place, name)) return false;
    const isWhole = place === entry || place === entry.target;
    if (isWhole && listedValues(place.schema)?.length === 1) return false;
    for (const { target } of place.references) {
      // What another file says, or a dead reference was meant to, is not this file's to answer for.
      if (target?.document !== entry.document) return false;
      reached.add(target);
    }
    for (const keyword of BRANCHES) for (const branch of branchesOf(place, keyword, MOST_PLACES)) reached.add(branch);
    if (reached.size > MOST_PLACES) return false;
  }
  return true;
}

function isBelowCondition(node: Subschema): boolean {
  for (let inner: Subschema | undefined = node; inner && !inner.isDefinition; inner = inner.parent) {
    if (CONDITIONS.has(inner.keyword!)) return true;
  }
  return false;
}

export const missingDescription: Rule = {
  id: "missing_description",
  summary: "Describe each property.",
  why: "Editors show the description on hover and in completions, and generators turn it into documentation.",
  severity: "warning",
  presets: ["codegen", "schemastore"],
  dialects: ALL_DIALECTS,
  keywords: ["properties"],

  check({ node }) {
    let bare = node.children.filter((child) => child.keyword === "properties" && needsDescription(child));
    if (bare.length === 0 || isBelowCondition(node)) return [];
    for (const outer of inPlaceAncestors(node)) {
      bare = bare.filter(({ key }) => !outer.child("properties", key) && !outer.target?.child("properties", key));
    }
    const [first] = bare;
    if (!first) return [];
    const names = listed(bare.map(({ key }) => code(String(key))));
    const [verb, pronoun] = bare.length === 1 ? ["has", "it"] : ["have", "each"];
    const message = `${names} ${verb} no description, so editors have nothing to show`;
    return [{ at: ["properties", first.key!], message, help: `give ${pronoun} a \`description\`` }];
  },

  examples: {
    "a bare property": { bad: `{ "properties": { "timeout": { "type": "integer" } } }` },
    "a blank description": { bad: `{ "properties": { "timeout": { "description": " " } } }` },
    "a title that only respells the name": { bad: `{ "properties": { "max_age": { "title": "Max Age" } } }` },
    "a property called `description`": { bad: `{ "properties": { "description": { "type": "string" } } }` },
    "a reference to a bare definition": {
      bad: `{ "properties": { "port": { "$ref": "#/$defs/port" } }, "$defs": { "port": { "type": "integer" } } }`,
    },
    "allows a description": { good: `{ "properties": { "timeout": { "description": "In seconds" } } }` },
    "allows an editor's description": { good: `{ "properties": { "ttl": { "markdownDescription": "In *s*" } } }` },
    "allows a title that explains": { good: `{ "properties": { "ttl": { "title": "Seconds to keep a page" } } }` },
    "allows a described target": {
      good: `{ "properties": { "port": { "$ref": "#/$defs/p" } }, "$defs": { "p": { "description": "For TCP" } } }`,
    },
    "allows a described branch": { good: `{ "properties": { "id": { "anyOf": [{ "description": "A UUID" }] } } }` },
    "allows booleans, `{}`, single values and `$schema`": {
      good: `{ "properties": { "a": true, "b": {}, "kind": { "const": "dog" }, "$schema": { "type": "string" } } }`,
    },
    "allows a reference to another file": {
      good: `{ "properties": { "port": { "$ref": "port.json" } } }`,
      files: { "port.json": `{ "type": "integer" }` },
    },
    "allows a CRD's `metadata`, which may have none": {
      dialect: "kubernetes",
      good: `{ "type": "object", "properties": { "metadata": { "type": "object" } } }`,
    },
    "allows a condition": { good: `{ "if": { "properties": { "size": { "minimum": 9 } } }, "then": false }` },
    "allows a branch that narrows a declared property": {
      good: `{ "properties": { "n": { "description": "A count" } }, "anyOf": [{ "properties": { "n": { "minimum": 1 } } }] }`,
    },
  },
};

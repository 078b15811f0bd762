// The places where a node names its own properties.
import { closest, code, defineRule, type Context, type Finding, type JsonValue, type Path } from "jsonschema-tidy/kit";
import { isNode, itemsOf, linksOf, propertiesOf, type Node } from "./dictionary.js";

type Mention = [at: Path, name: JsonValue | undefined];

function undeclared({ schema, file }: Context, role: string, mentionsOf: (node: Node) => Mention[]): Finding[] {
  if (!isNode(schema)) return [];
  const declared = propertiesOf(schema, file.settings.folder ?? new Map());
  return mentionsOf(schema).flatMap(([at, name]): Finding[] => {
    if (!declared || typeof name !== "string" || declared.has(name)) return [];
    const meant = closest(name, declared);
    const help = meant ? `did you mean ${code(meant)}?` : "declare it in `properties`";
    return [{ at, marks: "value", message: `the ${role} ${code(name)} is not among the node's properties`, help }];
  });
}

const COMMON = { severity: "error", scope: "root", readsFolder: true } as const;

export const linkName = defineRule({
  ...COMMON,
  id: "gen3/link_name",
  summary: "A link's `name` must be a property of its node.",
  why: "A record gives its link under that name. A node that doesn't declare the name refuses such records.",
  check: (context) =>
    undeclared(context, "link", (node) => linksOf(node).map(({ at, name }) => [[...at, "name"], name])),
  examples: {
    "finds a link without a property": {
      bad: `{ "id": "sample", "links": [{ "name": "cases" }], "properties": { "case": {} } }`,
    },
    "allows a declared link": {
      good: `{ "id": "sample", "links": [{ "name": "cases" }], "properties": { "cases": {} } }`,
    },
  },
});

export const uniqueKeys = defineRule({
  ...COMMON,
  id: "gen3/unique_keys",
  summary: "Each name in `uniqueKeys` must be a property of its node.",
  why: "Gen3 finds a record by its unique keys. A key that no record can have identifies nothing.",
  check: (context) =>
    undeclared(context, "unique key", (node) =>
      itemsOf(node.uniqueKeys).flatMap((key, at) =>
        itemsOf(key).map((name, part): Mention => [["uniqueKeys", at, part], name]),
      ),
    ),
  examples: {
    "finds an undeclared key": {
      bad: `{ "id": "case", "uniqueKeys": [["project_id", "code"]], "properties": { "code": {} } }`,
    },
    "follows a `$ref` among the properties": {
      good: `{ "id": "case", "uniqueKeys": [["id"]], "properties": { "$ref": "_definitions.yaml#/common" } }`,
      files: { "_definitions.yaml": "common:\n  $ref: '#/base'\nbase:\n  id: {}\n" },
    },
    "follows a list of references": {
      bad: `{ "id": "case", "uniqueKeys": [["code"]], "properties": { "$ref": ["_definitions.yaml#/common"] } }`,
      files: { "_definitions.yaml": "common:\n  $ref: '#/common'\n  id: {}\n" },
    },
    "says nothing if it can't see all properties": {
      good: `{ "id": "case", "uniqueKeys": [["id"]], "properties": { "$ref": "elsewhere.yaml#/common" } }`,
    },
  },
});

export const systemProperties = defineRule({
  ...COMMON,
  id: "gen3/system_properties",
  summary: "Each name in `systemProperties` must be a property of its node.",
  why: "Gen3 fills in these properties itself, and takes their types and defaults from their declarations.",
  check: (context) =>
    undeclared(context, "system property", (node) =>
      itemsOf(node.systemProperties).map((name, at) => [["systemProperties", at], name]),
    ),
  examples: {
    "finds an undeclared name": { bad: `{ "id": "case", "systemProperties": ["state"], "properties": {} }` },
    "allows a declared name": {
      good: `{ "id": "case", "systemProperties": ["state"], "properties": { "state": {} } }`,
    },
  },
});

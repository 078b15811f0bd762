import {
  ALL_DIALECTS,
  code,
  DIALECTS,
  isObject,
  isRemoteUri,
  type Finding,
  type Resource,
  type Rule,
  type Subschema,
} from "../../src/rule/kit.js";

function helpFor(uri: string): string {
  if (!/json-?schema\.org|^draft|^20\d\d-\d\d$/i.test(uri)) {
    return "name an official dialect, or make the metaschema reachable with `--resolve` or `--http`";
  }
  const version = /(2019|2020)|draft\D{0,2}0?(\d)\b/i.exec(uri);
  const meant = version && DIALECTS.find(({ name }) => name.startsWith(version[1] ?? `draft-0${version[2]}`));
  return meant ? `did you mean \`${meant.uri}\`?` : `name one version, such as \`${DIALECTS.at(-1)!.uri}\``;
}

/** `key` is where the object that `root` is, or stands in for, names its dialect. */
function findingFor(root: Subschema, { dialect }: Resource, key = "$schema"): Finding {
  const named = isObject(root.value) ? root.value[key] : undefined;
  const declared = typeof named === "string" ? named : undefined;
  const uri = declared ?? root.document.defaultDialect ?? "";
  const subject = declared === undefined ? `the default dialect ${code(uri)}` : code(uri);
  const reason = isRemoteUri(uri) ? root.document.project.whyNoMetaschema(root.document, uri) : undefined;
  const fault = reason === undefined ? "names no metaschema within reach" : `can't be fetched: ${reason}`;
  const message = `${subject} is not a known dialect and ${fault}; the schema is linted as ${dialect.name}`;
  return { node: root, at: declared === undefined ? [] : [key], marks: "value", message, help: helpFor(uri) };
}

/** Validators take it, each as the draft that it likes. */
function findingForNoVersion({ root, dialect }: Resource): Finding[] {
  const { $schema } = root.schema;
  if (typeof $schema !== "string" || !root.isLinted || !root.document.namesNoVersion($schema)) return [];
  const message = `${code($schema)} names no version, so each tool picks its own; the schema is linted as ${dialect.name}`;
  return [
    {
      node: root,
      at: ["$schema"],
      marks: "value",
      message,
      help: `name one, such as ${code(dialect.uri)}`,
      harmless: true,
    },
  ];
}

const isUnknown = ({ dialectFrom }: Resource): boolean => dialectFrom === "unknown";

/** The schemas of an API description take their dialect from their own `$schema`, or from its `jsonSchemaDialect`. */
function findingsInDescriptions({ document }: Subschema): Finding[] {
  const unknown = document.embedding ? document.roots.filter(({ resource }) => isUnknown(resource)) : [];
  const own = unknown.filter((root) => root.has("$schema") && root.resource.root !== root);
  const heirs = new Set(unknown.filter((root) => !root.has("$schema")).map(({ resource }) => resource.root));
  return [
    ...own.map((root) => findingFor(root, root.resource)),
    ...(document.embedding?.descriptions ?? [])
      .filter(({ node }) => heirs.has(node))
      .map(({ node }) => findingFor(node, node.resource, "jsonSchemaDialect")),
  ];
}

export const unknownDialect: Rule = {
  id: "unknown_dialect",
  summary: "`$schema` must name a known dialect, or a metaschema that can be found.",
  why: "Validators refuse a schema whose dialect they don't know. No fix is safe in it, since its keywords may mean anything.",
  severity: "error",
  presets: ["bugs"],
  dialects: ALL_DIALECTS,
  scope: "file",

  check: ({ node }) =>
    node.document.resources
      .filter(
        (resource) =>
          isUnknown(resource) &&
          resource.root.isLinted &&
          resource.root.keys.length === Object.keys(resource.root.value).length,
      )
      .map((resource) => findingFor(resource.root, resource))
      .concat(findingsInDescriptions(node), node.document.resources.flatMap(findingForNoVersion)),

  examples: {
    "a misspelt dialect": { bad: `{ "$schema": "http://json-schema.org/draft-7/schema#" }` },
    "no version": { bad: `{ "$schema": "http://json-schema.org/schema#" }` },
    "a metaschema out of reach": { bad: `{ "$schema": "https://example.com/house-style.json" }` },
    "an embedded resource": { bad: `{ "$defs": { "a": { "$id": "urn:a", "$schema": "urn:nothing" } } }` },
    "allows either scheme, and no `#`": { good: `{ "$schema": "https://json-schema.org/draft-07/schema" }` },
    "allows a metaschema that names itself and extends a draft": {
      good: `{ "$schema": "schema.json", "allOf": [{ "$ref": "http://json-schema.org/draft-04/schema#" }] }`,
    },
    "allows a metaschema within reach": {
      good: `{ "$schema": "house.json" }`,
      files: { "house.json": `{ "$schema": "https://json-schema.org/draft/2020-12/schema" }` },
    },
  },
};

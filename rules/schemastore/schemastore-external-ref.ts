import {
  code,
  decodeFragment,
  dialectOfUri,
  folderOf,
  lastSegment,
  outwardReferrers,
  since,
  type Context,
  type Dialect,
  type Finding,
  type Reference,
  type Rule,
} from "../../src/rule/kit.js";
import { isExempt, storeFileAt, storeOption } from "../shared/store.js";

/** The CI's validator for draft-06 is draft-07's with one more metaschema. */
const canLoad = (own: Dialect, other: Dialect): boolean =>
  own === other || (own.name === "draft-06" && other.name === "draft-07");

function faultOf({ uri, resolution }: Reference, { node, dialect, file }: Context): [string, string] | undefined {
  const metaschema = dialectOfUri(uri);
  if (metaschema && canLoad(dialect, metaschema)) return undefined;
  const other = resolution.kind === "no-document" ? undefined : resolution.resource.root.document;
  const isBeside = other && folderOf(other.uri) === folderOf(node.document.uri);
  const name = isBeside ? decodeFragment(lastSegment(other.uri)) : storeFileAt(uri);
  if (name === undefined) {
    return [`${code(uri)} is not a file of the store`, "copy what you need from it into `definitions`"];
  }
  if (other && !canLoad(dialect, other.root.dialect)) {
    return [`${code(name)} is in ${other.root.dialect.name}, not ${dialect.name}`, "use one dialect for both files"];
  }
  if (storeOption(file, "externalSchema").includes(name)) return undefined;
  return [`${code(name)} is not in this file's \`externalSchema\``, "list it there, in `schema-validation.jsonc`"];
}

const allowing = (externalSchema: string[]) => ({
  store: { validation: { options: { "schema.json": { externalSchema } } }, catalog: {} },
});

export const schemastoreExternalRef: Rule = {
  id: "schemastore_external_ref",
  summary: "Refer only to declared files of the store, in the same dialect.",
  why: "SchemaStore's CI fetches nothing. It hands one validator the files under `externalSchema`, and no others.",
  severity: "error",
  presets: ["schemastore"],
  dialects: since("draft-04"),
  scope: "root",

  check(context) {
    const { document } = context.node;
    const firstByUri = new Map<string, Reference>();
    for (const reference of document.references) {
      const { resolution, uri } = reference;
      const isOwn = resolution.kind !== "no-document" && resolution.resource.root.document === document;
      if (isOwn || firstByUri.has(uri) || !outwardReferrers(context.node).has(reference.from)) continue;
      firstByUri.set(uri, reference);
    }
    if (firstByUri.size === 0 || !context.file.settings.store?.catalog || isExempt(context.file)) return [];
    return [...firstByUri.values()].flatMap((reference): Finding[] => {
      const [fault, help] = faultOf(reference, context) ?? [];
      if (fault === undefined) return [];
      const message = `${fault}, so SchemaStore's CI can't load it`;
      return [{ node: reference.from, at: [reference.keyword], marks: "value", message, help }];
    });
  },

  examples: {
    "finds a file that is not declared": {
      bad: `{ "$ref": "base.json" }`,
      files: { "base.json": `{}` },
      settings: allowing([]),
    },
    "finds a file in another dialect": {
      bad: `{ "$ref": "base.json" }`,
      files: { "base.json": `{ "$schema": "http://json-schema.org/draft-04/schema#" }` },
      settings: allowing(["base.json"]),
    },
    "finds a schema on another host": {
      bad: `{ "$ref": "https://example.com/base.json" }`,
      settings: allowing(["base.json"]),
    },
    "finds one behind a local reference": {
      bad: `{ "$ref": "#/$defs/a", "$defs": { "a": { "$ref": "base.json" } } }`,
      files: { "base.json": `{}` },
      settings: allowing([]),
    },
    "passes over an unused definition": {
      good: `{ "$defs": { "a": { "$ref": "base.json" } } }`,
      settings: allowing([]),
    },
    "allows a declared file": {
      good: `{ "$ref": "base.json" }`,
      files: { "base.json": `{}` },
      settings: allowing(["base.json"]),
    },
    "allows the dialect's metaschema": {
      good: `{ "$ref": "https://json-schema.org/draft/2020-12/schema" }`,
      settings: allowing([]),
    },
    "is silent outside a checkout": { good: `{ "$ref": "base.json" }`, files: { "base.json": `{}` } },
  },
};

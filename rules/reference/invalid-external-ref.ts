import {
  ALL_DIALECTS,
  code,
  deadEndBehind,
  deadReferences,
  decodeFragment,
  isObject,
  isRemoteUri,
  parsePointer,
  set,
  valueAt,
  outwardReferrers,
  type DeadReference,
  type FileFacts,
  type Finding,
  type Reference,
  type Rule,
} from "../../src/rule/kit.js";
import { amongOwnIds } from "../shared/own-ids.js";
import { isExempt } from "../shared/store.js";

/** SchemaStore's CI fetches nothing, but only minds the references that Ajv compiles. */
function stopsStore({ from }: Reference, file: FileFacts): boolean {
  return !isExempt(file) && outwardReferrers(from.document.root).has(from);
}

/** The pointer into its own schema that a reference becomes with `#/` before it, as `definitions/a` does. */
function asLocalPointer({ from, text }: Reference): string | undefined {
  const pointer = text.replace(/^\.?\/?/, "/");
  // A single name is as likely to be a file's or an id.
  if (text.includes("#") || pointer.lastIndexOf("/") === 0) return undefined;
  const { value } = from.resource.root;
  const target = valueAt(value, parsePointer(decodeFragment(pointer)) ?? []);
  return target !== value && (isObject(target) || typeof target === "boolean") ? `#${pointer}` : undefined;
}

function findingFor({ reference, meant }: DeadReference, file: FileFacts): Finding {
  const { from, keyword, text, uri, resolution } = reference;
  const place = { node: from, at: [keyword], marks: "value" } as const;
  if (resolution.kind !== "no-document") {
    const help = meant === undefined ? "correct the part after `#`" : `did you mean ${code(meant)}?`;
    return { ...place, message: `${code(text)} points at nothing in that schema`, help };
  }
  const local = asLocalPointer(reference);
  if (local !== undefined) {
    return {
      ...place,
      message: `${code(text)} lacks its \`#\`, so it names another document, and not the subschema in this one`,
      help: `write ${code(local)}`,
      fix: { safety: "unsafe", edits: [set([keyword], local)] },
    };
  }
  if (resolution.reason === undefined && isRemoteUri(uri)) {
    const own = amongOwnIds(reference, file);
    if (own) {
      const message = `${code(text)} lies among this project's ids, but no schema here has ${text.startsWith(uri) ? "it" : code(uri)}`;
      return {
        ...place,
        message,
        help: own.meant ? `did you mean ${code(own.meant)}?` : "correct it, or give the schema to `--resolve`",
      };
    }
    return {
      ...place,
      message: `${code(text)} is not a schema of this run, and was not fetched`,
      help: "give a copy to `--resolve`, or allow fetching with `--http`",
      pedantic: stopsStore(reference, file) ? ["schemastore"] : true,
    };
  }
  return {
    ...place,
    message: `${code(text)} can't be resolved: ${resolution.reason ?? "no schema has that id"}`,
    help: "correct it, or give the schema to `--resolve`",
  };
}

/** A remote schema is not linted, so what it fails to reach shows at the reference that leads there. */
function findingBehind(reference: Reference): Finding {
  const dead = deadEndBehind(reference)!;
  const reason = dead.resolution.kind === "no-document" ? dead.resolution.reason : "it points at nothing";
  const message = `${code(reference.text)} leads to ${code(dead.text)}, which can't be resolved: ${reason ?? "no schema has that id"}`;
  const help = `that reference is in ${code(dead.from.document.uri)}; mend it there, or give a copy to \`--resolve\``;
  return { node: reference.from, at: [reference.keyword], marks: "value", message, help };
}

export const invalidExternalRef: Rule = {
  id: "invalid_external_ref",
  summary: "A reference to another schema must resolve.",
  why: "A validator that can't find the target refuses the schema. A remote URI that was never fetched may well exist, so only the presets `sourcemeta` and `schemastore` report it, unless it lies among the project's own ids.",
  severity: "error",
  presets: ["bugs", "sourcemeta"],
  dialects: ALL_DIALECTS,
  scope: "file",
  fixes: "unsafe",
  guards: "count",

  check: ({ node, file }) =>
    deadReferences(node.document)
      .filter(({ isLocal }) => !isLocal)
      .map((dead) => findingFor(dead, file))
      .concat(node.document.references.filter(deadEndBehind).map(findingBehind)),

  examples: {
    "a file that doesn't exist": { bad: `{ "properties": { "owner": { "$ref": "user.json" } } }` },
    "a pointer that the file lacks": {
      bad: `{ "$ref": "common.json#/$defs/prot" }`,
      files: { "common.json": `{ "$defs": { "port": { "type": "integer" } } }` },
    },
    "an id that no schema has": { preset: "bugs", bad: `{ "$ref": "urn:example:user" }` },
    "a remote schema, for SchemaStore": { preset: "schemastore", bad: `{ "$ref": "https://example.com/user.json" }` },
    "allows one that SchemaStore's CI never compiles": {
      preset: "schemastore",
      good: `{ "$defs": { "unused": { "$ref": "https://example.com/user.json" } } }`,
    },
    "allows one in a file on SchemaStore's skiptest": {
      preset: "schemastore",
      good: `{ "$ref": "https://example.com/user.json" }`,
      settings: { store: { validation: { skiptest: ["schema.json"] }, catalog: undefined } },
    },
    "allows a remote schema by default": { preset: "bugs", good: `{ "$ref": "https://example.com/user.json" }` },
    "allows a file of the run, by its id": {
      good: `{ "$ref": "https://example.com/user" }`,
      files: { "user.json": `{ "$id": "https://example.com/user" }` },
    },
    "allows an official metaschema": { good: `{ "$ref": "http://json-schema.org/draft-07/schema#" }` },
    "a mistyped name among the project's ids": {
      preset: "bugs",
      bad: `{ "$id": "https://example.com/lib/shelf.json", "items": { "$ref": "bok.json" } }`,
      files: { "book.json": `{ "$id": "https://example.com/lib/book.json" }` },
    },
    "a mistyped folder among them": {
      preset: "bugs",
      bad: `{ "$id": "https://example.com/shelf.json", "items": { "$ref": "comon/book.json" } }`,
      files: { "common/book.json": `{ "$id": "https://example.com/common/book.json" }` },
    },
    "allows another version's folder": {
      preset: "bugs",
      good: `{ "$id": "https://example.com/rev2/shelf.json", "items": { "$ref": "../rev1/book.json" } }`,
      files: { "book.json": `{ "$id": "https://example.com/rev2/book.json" }` },
    },
    "allows a neighbour on a site that many projects share": {
      preset: "bugs",
      good: `{ "$id": "https://json.schemastore.org/a.json", "items": { "$ref": "eslintrc.json" } }`,
      files: { "b.json": `{ "$id": "https://json.schemastore.org/b.json" }` },
    },
    "allows a relative id that Ajv finds by name": {
      good: `{ "$id": "star", "items": { "$ref": "common/user" } }`,
      files: { "parts/user.json": `{ "$id": "common/user" }` },
    },
    "leaves this file's pointers to another rule": { good: `{ "$ref": "#/$defs/user" }` },
    "a pointer without its `#`, under a remote id": {
      preset: "bugs",
      bad: `{ "$id": "https://example.com/a", "items": { "$ref": "$defs/b" }, "$defs": { "b": {} } }`,
      fixed: `{ "$id": "https://example.com/a", "items": { "$ref": "#/$defs/b" }, "$defs": { "b": {} } }`,
      unsafe: true,
    },
    "allows a remote neighbour with a keyword's name": {
      preset: "bugs",
      good: `{ "$id": "https://example.com/a", "items": { "$ref": "items" } }`,
    },
  },
};

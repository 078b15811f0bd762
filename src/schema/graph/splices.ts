// Bundlers replace any object that has a `$ref` by its target, as in `"properties": { "$ref": "shared.json#/names" }`.
// The specification follows a `$ref` only where a schema stands.
import {
  applyEdits,
  followTokens,
  isObject,
  parsePointer,
  set,
  toPointer,
  type JsonObject,
  type JsonValue,
  type Path,
} from "../../json/index.js";
import { decodeFragment, encodeFragment, splitFragment } from "../../text/index.js";
import { fitsShape } from "../facts/metaschema.js";
import type { SchemaDocument } from "./document.js";
import type { Resource, Subschema } from "./subschema.js";

/** A value, and where it is written. */
export interface Content {
  document: SchemaDocument;
  path: Path;
  value: JsonValue;
}

/** A `$ref` in the place of a keyword's value. */
export interface Splice {
  node: Subschema;
  keyword: string;
  /** The keyword's value in the file: an object with a `$ref`, and perhaps members of its own. */
  written: JsonObject;
  /** What the subschema has in its place, once that is known. Subschemas in it are references to the originals. */
  value?: JsonValue;
  /** What the `$ref` leads to in the end. */
  source?: Content;
  /** The members or items that it brought in. */
  brought?: ReadonlyMap<string, Content>;
  /** Why it has no value. */
  fault?: string;
  /** It is remote, and nobody tried to fetch it. */
  isUnfetched?: boolean;
  /** It is meant to be spliced but has a fault, so that nothing can be said of its subschema. */
  isUnknown?: boolean;
}

/** The resource that an address means, or why there is none. Nothing if that is not known yet. */
export type Lookup = (address: string, base: Resource) => Resource | string | undefined;

const MOST_HOPS = 100;

export const hasRef = (value: JsonValue | undefined): value is JsonObject =>
  isObject(value) && Object.hasOwn(value, "$ref") && typeof value.$ref === "string";

export function referenceTo({ document, path }: Omit<Content, "value">): JsonObject {
  return { $ref: `${document.uri}#${encodeFragment(toPointer(path))}` };
}

/** The targets that a `$ref` leads to one after the other, as long as each has a `$ref` too. */
function chainFrom(written: JsonObject, start: Resource, lookup: Lookup): Content[] | string | undefined {
  const chain: Content[] = [];
  let [last, base] = [written as JsonValue, start];
  while (hasRef(last)) {
    if (chain.length === MOST_HOPS) return "it leads back to itself";
    const [address, fragment] = splitFragment(last.$ref as string);
    const resource = address === "" ? base : lookup(address, base);
    if (typeof resource !== "object") return resource;
    const { root } = resource;
    const { document } = root;
    const tokens = parsePointer(decodeFragment(fragment));
    const { path: steps, value } = followTokens(root === document.root ? document.value : root.value, tokens ?? []);
    if (steps.length !== tokens?.length) return "it points at nothing";
    const path = [...root.path, ...steps];
    chain.push({ document, path, value });
    [last, base] = [value, document.enclosing(path).node.resource];
  }
  return chain;
}

/** Those of a nearer object win, as they do in bundlers. */
function membersAlong(chain: readonly Content[]): Map<string, Content> {
  const members = new Map<string, Content>();
  for (const { document, path, value } of chain.toReversed()) {
    for (const [step, member] of Array.isArray(value) ? value.entries() : Object.entries(value as JsonObject)) {
      if (step !== "$ref" || !hasRef(value))
        members.set(String(step), { document, path: [...path, step], value: member });
    }
  }
  return members;
}

/** An author who writes `"properties": { "$ref": "#/$defs/address" }` mostly means to apply that schema. */
function isSchema({ document, value }: Content): boolean {
  const node = document.subschemaOf(value);
  return node !== undefined && (node.keyword !== undefined || node.has("$schema"));
}

/** Gives a splice its value or its fault. False if a document has to be searched for first. */
export function resolveSplice(splice: Splice, lookup: Lookup): boolean {
  const { node, keyword, written } = splice;
  const chain = chainFrom(written, node.resource, lookup);
  if (typeof chain !== "object") return (splice.fault = chain) !== undefined;
  const end = chain.at(-1)!;
  const { shape } = node.dialect.keywords.get(keyword)!;
  const brought = membersAlong(isObject(end.value) ? chain : Array.isArray(end.value) ? [end] : []);
  const own = Object.entries(written).filter(([name]) => name !== "$ref");
  for (const [name] of isObject(end.value) ? own : []) brought.delete(name);
  const valueWith = (pick: (member: Content) => JsonValue): JsonValue => {
    if (Array.isArray(end.value)) return [...brought.values()].map(pick);
    if (!isObject(end.value)) return end.value;
    return Object.fromEntries([...[...brought].map(([name, member]) => [name, pick(member)]), ...own]);
  };

  if (
    isSchema(end) ||
    !fitsShape(
      valueWith(({ value }) => value),
      shape,
      node.dialect,
    )
  ) {
    splice.fault = `it points at ${isSchema(end) ? "a schema" : "something that the keyword can't hold"}`;
    return true;
  }
  const holdsSchemas = shape === "schema-map" || shape === "schema-list" || shape === "dependencies";
  const isSubschema = (value: JsonValue): boolean => holdsSchemas && (isObject(value) || typeof value === "boolean");
  splice.value = valueWith((member) => (isSubschema(member.value) ? referenceTo(member) : member.value));
  splice.source = end;
  splice.brought = new Map([...brought].filter(([, { value }]) => isSubschema(value)));
  return true;
}

/** A subschema's keywords as the file has them. */
export function keywordsAsWritten({ schema, value, document }: Subschema): JsonObject {
  if (schema === value) return schema;
  const spliced = Object.keys(schema).filter((keyword) => document.splices.has((value as JsonObject)[keyword]!));
  return { ...schema, ...Object.fromEntries(spliced.map((keyword) => [keyword, (value as JsonObject)[keyword]!])) };
}

export function splicedValueOf({ value, splices }: SchemaDocument): JsonValue {
  const done = [...splices.values()].filter((splice) => splice.value !== undefined);
  const edits = done.map(({ node, keyword, value: spliced }) => set([...node.path, keyword], spliced!));
  return applyEdits(
    value,
    edits.toSorted((a, b) => a.path.length - b.path.length),
  );
}

// The names that references go by: those of definitions and of anchors.
import { isObject, samePath, toPointer, valueAt, type Path } from "../../json/index.js";
import type { SchemaDocument, Subschema } from "../../schema/index.js";
import type { Span } from "../../syntax/index.js";
import { decodeFragment, splitFragment } from "../../text/index.js";
import { targetOf, type Cursor, type DocumentPlace } from "./cursor.js";

/** `path` is that of the subschema or component that has the name. */
export interface Name extends DocumentPlace {
  kind: "definition" | "anchor";
  name: string;
}

const ANCHOR_KEYWORDS = ["$anchor", "$dynamicAnchor"];
/** Security schemes are left out, since they are named without a `$ref`. */
const COMPONENT_MAP = /^\/(components\/(?!securitySchemes$|x-)[^/]+|definitions|parameters|responses)$/;

export function isComponent({ document, path }: DocumentPlace): boolean {
  const isMapOf = (top: Subschema): boolean => COMPONENT_MAP.test(toPointer(path.slice(top.path.length, -1)));
  return document.embedding?.descriptions.some(({ node }) => isMapOf(node)) ?? false;
}

function isDefinition(place: DocumentPlace): boolean {
  const { document, path } = place;
  if (typeof path.at(-1) !== "string") return false;
  if (isComponent(place)) return true;
  const { node, rest } = document.enclosing(path);
  if (rest.length > 0) return false;
  // A fragment of a description, or a draft without `$defs`, shows its definitions only by references to them.
  return node.isDefinition || (node.keyword === undefined && node.referrers.length > 0);
}

/** The places of all that is there to be referred to. */
export function definitionsIn(document: SchemaDocument): Path[] {
  const paths = document.subschemas.filter((node) => node.isDefinition).map(({ path }) => path);
  for (const { node } of document.embedding?.descriptions ?? []) {
    const keysAt = (path: Path): Path[] => {
      const map = valueAt(document.value, path);
      return isObject(map) ? Object.keys(map).map((key) => [...path, key]) : [];
    };
    const maps = [...keysAt(node.path), ...keysAt([...node.path, "components"])];
    for (const map of maps.filter((path) => isComponent({ document, path: [...path, ""] })))
      for (const path of keysAt(map)) paths.push(path);
  }
  return paths;
}

/** The keywords by which a subschema has an anchor of this name. */
export function anchorKeywordsOf({ schema, dialect }: Subschema, name: string): string[] {
  const id = schema[dialect.idKeyword];
  const isInId = typeof id === "string" && decodeFragment(splitFragment(id)[1]) === name;
  return [...ANCHOR_KEYWORDS.filter((keyword) => schema[keyword] === name), ...(isInId ? [dialect.idKeyword] : [])];
}

function withoutQuotes({ start, end }: Span, text: string): Span {
  return /["']/.test(text[start]!) ? { start: start + 1, end: end - 1 } : { start, end };
}

/** The parts of a reference's text after each `/` of its pointer, or else after its `#`. */
function tokenSpans(span: Span, text: string): Span[] {
  const written = text.slice(span.start, span.end);
  const hash = written.indexOf("#");
  const tokens = [...written.slice(hash + 1).matchAll(written.includes("/", hash) ? /(?<=\/)[^/]*/g : /^.+/g)];
  const start = span.start + hash + 1;
  return tokens.map(({ index, 0: token }) => ({ start: start + index, end: start + index + token.length }));
}

function nameInReference(cursor: Cursor, target: DocumentPlace, span: Span): (Name & { span: Span }) | undefined {
  const { document } = target;
  const fragment = decodeFragment(splitFragment(valueAt(cursor.document.value, cursor.path) as string)[1]);
  if (fragment === "") return undefined;
  const spans = tokenSpans(span, cursor.source.text);
  if (!fragment.startsWith("/")) return { ...target, kind: "anchor", name: fragment, span: spans[0] ?? span };
  const named = spans
    .map((token, at) => ({
      document,
      span: token,
      path: target.path.slice(0, target.path.length - spans.length + at + 1),
    }))
    .filter(isDefinition);
  const chosen = named.find(({ span: { end } }) => cursor.offset <= end) ?? named.at(-1);
  return chosen && { ...chosen, kind: "definition", name: String(chosen.path.at(-1)) };
}

/** The name that is given or used at a cursor, and where it is written there. */
export function nameAt(cursor: Cursor): (Name & { span: Span }) | undefined {
  const { document, path, source, offset } = cursor;
  const { key, value } = source.locate(path);
  const span = withoutQuotes(value, source.text);
  const target = targetOf(cursor);
  if (target) return nameInReference(cursor, target, span);
  if (key && offset <= key.end && isDefinition(cursor)) {
    return { document, path, kind: "definition", name: String(path.at(-1)), span: withoutQuotes(key, source.text) };
  }
  const anchor = document.anchors.find(({ name, node }) =>
    anchorKeywordsOf(node, name).some((keyword) => samePath([...node.path, keyword], path)),
  );
  if (!anchor) return undefined;
  return {
    document,
    path: anchor.node.path,
    kind: "anchor",
    name: anchor.name,
    span: tokenSpans(span, source.text)[0] ?? span,
  };
}

import { isObject, type JsonObject, type JsonValue, type Path, type Step } from "../../json/index.js";
import { decodeFragment, resolveUri, splitFragment } from "../../text/index.js";
import type { Dialect, Keyword, Shape } from "../dialect/dialect.js";
import { ANY_KEYWORD } from "../dialect/dialects.js";
import { anyDialectOfUri } from "../dialect/embedded-dialects.js";
import type { DialectChoice } from "./document.js";
import { UNRESOLVED, type Reference } from "./reference.js";
import { hasRef } from "./splices.js";
import { appended, NO_KEYWORDS, Subschema, type Resource } from "./subschema.js";

interface Holder {
  holds: "map" | "values" | "reference" | "anchor" | "mapping" | "data";
  /** Its value can't be a schema, so a `$ref` there is a splice. */
  takesSplice: boolean;
  inPlace: boolean;
  isLinted: boolean;
  /** The dialect has it. */
  isOwn: boolean;
}

const HOLDS: Partial<Record<Shape, Holder["holds"]>> = {
  schema: "values",
  "schema-or-boolean": "values",
  "schema-list": "values",
  "schema-or-list": "values",
  "type-or-schema": "values",
  "schema-map": "map",
  dependencies: "map",
  anchor: "anchor",
};

const SPLICED = new Set<Shape>([
  "schema-map",
  "schema-list",
  "dependencies",
  "list",
  "distinct-list",
  "names",
  "some-names",
  "names-map",
  "type",
  "string",
  "number",
  "positive-number",
  "count",
]);
/** The graph is built from these, before any splice is known. */
const NAMING = /^(id|\$id|\$schema|\$ref|\$\w+Ref)$/;

/** Walked in every dialect: real schemas mix them, and validators follow. */
const ALWAYS_LINTED = new Set(["$defs", "definitions", "dependencies"]);

function holdersOf(dialect: Dialect): Map<string, Holder> {
  const holders = new Map<string, Holder>();
  const keywords: [string, Keyword][] = [...ANY_KEYWORD, ...dialect.keywords];
  for (const [name, { shape, inPlace }] of keywords) {
    const holds = /^\$(ref|.*Ref)$/.test(name) ? "reference" : HOLDS[shape];
    const isOwn = dialect.keywords.has(name);
    const isLinted = isOwn || ALWAYS_LINTED.has(name);
    const takesSplice = isOwn && SPLICED.has(shape) && !NAMING.test(name);
    if (holds || takesSplice)
      holders.set(name, { holds: holds ?? "data", takesSplice, inPlace: inPlace === true, isLinted, isOwn });
  }
  if (dialect.keywords.get("discriminator")?.hasMapping)
    holders.set("discriminator", {
      holds: "mapping",
      takesSplice: false,
      inPlace: false,
      isLinted: false,
      isOwn: true,
    });
  // Where there is no `$ref`, it is a fault to report, and nothing to follow.
  if (!dialect.keywords.has("$ref")) holders.delete("$ref");
  return holders;
}

const HOLDERS = new Map<Dialect, Map<string, Holder>>();

function holdersIn(dialect: Dialect): Map<string, Holder> {
  let holders = HOLDERS.get(dialect);
  if (!holders) HOLDERS.set(dialect, (holders = holdersOf(dialect)));
  return holders;
}

export const holderOf = (keyword: string, dialect: Dialect): Holder | undefined => holdersIn(dialect).get(keyword);

/** Whether the keyword's value is a map of subschemas, and so no schema itself. */
export function holdsSchemaMap(keyword: string, dialect: Dialect): boolean {
  return holderOf(keyword, dialect)?.holds === "map";
}

export function openResource(node: Subschema, uri: string, choice: DialectChoice): void {
  const { dialect, dialectFrom, otherDialects, metaschemaUri, hasStandardKeywords } = choice;
  // Spelt out, since Node 20 gives each extended spread a hidden class of its own, which slows every reader.
  const resource: Resource = {
    uri,
    root: node,
    dialect,
    dialectFrom,
    otherDialects,
    metaschemaUri,
    hasStandardKeywords,
    anchors: new Map(),
    resolutions: new Map(),
  };
  node.resource = resource;
  node.document.resources.push(resource);
}

function addAnchor(node: Subschema, name: string): void {
  node.isNamed = true;
  node.document.anchors.push({ name, node });
  if (!node.resource.anchors.has(name)) node.resource.anchors.set(name, node);
}

/** The dialect that a nested `$schema` switches to, which takes an id beside it. */
function embeddedDialect({ schema, document, resource }: Subschema): DialectChoice | undefined {
  if (typeof schema.$schema !== "string") return undefined;
  const idKeyword = (anyDialectOfUri(schema.$schema) ?? resource.dialect).idKeyword;
  const id = schema[idKeyword] ?? schema[resource.dialect.idKeyword];
  if (typeof id !== "string" || id.startsWith("#")) return undefined;
  const choice = document.dialectNamedBy(schema.$schema, [resource.dialect]);
  if (document.embedding) return choice;
  // Ajv reads a whole file in the dialect of its root.
  const { dialect, otherDialects } = document.root.resource;
  return { ...choice, otherDialects: [dialect, ...otherDialects].filter((other) => other !== choice.dialect) };
}

function identify(node: Subschema): void {
  const { schema, resource: outer } = node;
  if (!outer.dialect.idsSetBase) return;
  const isTop = node === node.document.root;
  const embedded = isTop ? undefined : embeddedDialect(node);
  const id = schema[(embedded ?? outer).dialect.idKeyword] ?? (embedded && schema[outer.dialect.idKeyword]);
  if (typeof id !== "string") return;
  const [address, anchor] = splitFragment(id);
  node.isNamed = true;
  if (address && isTop) outer.uri = resolveUri(address, outer.uri);
  else if (address) {
    const uri = resolveUri(address, outer.uri);
    // `file.json#name` within file.json is only an anchor.
    if (uri !== outer.uri || !anchor) openResource(node, uri, embedded ?? { ...outer, dialectFrom: "parent" });
  }
  if (anchor && !anchor.startsWith("/")) addAnchor(node, decodeFragment(anchor));
}

/** A node for an object of an API description that is no schema. It has no keywords, and no rule checks it. */
export function standInFor(value: JsonObject, path: Path, resource: Resource): Subschema {
  const node = new Subschema(value, resource.root.document, undefined, undefined, undefined, NO_KEYWORDS);
  node.site = path;
  node.resource = resource;
  node.isLinted = false;
  return node;
}

export function addReference(from: Subschema, keyword: string, text: string): Reference {
  const [address, fragment] = splitFragment(text);
  const reference: Reference = {
    from,
    keyword,
    text,
    uri: resolveUri(address, baseOf(from).uri),
    fragment: decodeFragment(fragment),
    resolution: UNRESOLVED,
    target: undefined,
    role: undefined,
  };
  from.references = keyword === "$ref" ? [reference, ...from.references] : [...from.references, reference];
  from.document.references.push(reference);
  return reference;
}

/** Whether a value of a discriminator's `mapping` is the name of a component, and so no URI. */
export const isComponentName = (text: string): boolean => /^[\w.-]+$/.test(text) && !/\.(json|ya?ml)$/.test(text);

/** A schema may be reached by nothing but a `mapping`. Its references apply no schema, so they are not the node's. */
function addMapping(node: Subschema, discriminator: JsonValue): void {
  const mapping = isObject(discriminator) ? discriminator.mapping : undefined;
  if (!isObject(mapping)) return;
  const from = standInFor(mapping, [...node.path, "discriminator", "mapping"], node.resource);
  for (const [name, text] of Object.entries(mapping)) {
    if (typeof text === "string" && !isComponentName(text)) addReference(from, name, text);
  }
}

/** The resource that a subschema's references start from. Up to draft-07, an id beside `$ref` doesn't count. */
export function baseOf(node: Subschema): Resource {
  const isHidden = node.parent && node.resource.root === node && node.refHidesSiblings && !node.has("$schema");
  return isHidden ? node.parent!.resource : node.resource;
}

export function visitChild(parent: Subschema, holder: Holder, keyword: string, container: JsonValue, key?: Step): void {
  const step = key ?? keyword;
  const value = (container as Record<Step, JsonValue>)[step];
  if (typeof value !== "boolean" && !isObject(value)) return;
  const { document } = parent;
  const known = document.hasDetached || document.embedding ? document.subschemaIn(container, step) : undefined;
  const child = known ?? new Subschema(value, document, parent, keyword, key);
  child.inPlace = holder.inPlace;
  parent.children = appended(parent.children, child);
  if (known) {
    // A reference reached it before another reached what holds it.
    if (known.parent) known.parent.children = known.parent.children.filter((other) => other !== known);
    Object.assign(known, { parent, keyword, key, detachedAt: undefined, site: undefined });
    return;
  }
  child.isLinted = parent.isLinted && holder.isLinted;
  child.resource = parent.resource;
  document.register(child, container, step);
  walk(child);
}

/** Finds the ids, anchors, references and subschemas in and below a new subschema. */
export function walk(node: Subschema): void {
  const schema: JsonObject = node.schema;
  if (node.keys.includes("$id") || node.keys.includes("id")) identify(node);
  const holders = holdersIn(node.dialect);
  const { keys } = node;
  let mayHoldToolPointers = schema !== node.value && keys.length > 0;
  for (let index = 0; index < keys.length; index++) {
    const keyword = keys[index]!;
    const holder = holders.get(keyword);
    const value = schema[keyword]!;
    if (!holder) {
      if (keyword === "x-lint-exclude") node.document.hasExclusions = true;
      mayHoldToolPointers ||= typeof value === "object" && (!node.dialect.keywords.has(keyword) || hasRef(value));
      continue;
    }
    if (typeof value === "object") {
      const isMisplacedRef = (holder.takesSplice || holder.holds !== "values") && hasRef(value);
      mayHoldToolPointers ||= isMisplacedRef || !holder.isOwn;
      if (isMisplacedRef && holder.takesSplice && node.document.project.splicesIn(node.document)) {
        node.document.splices.set(value, { node, keyword, written: value });
        if (holder.holds !== "map") continue;
      }
    }
    if (holder.holds === "data") continue;
    if (holder.holds === "values") {
      if (!Array.isArray(value)) visitChild(node, holder, keyword, schema);
      else for (let at = 0; at < value.length; at++) visitChild(node, holder, keyword, value, at);
    } else if (holder.holds === "map") {
      if (isObject(value)) for (const name of Object.keys(value)) visitChild(node, holder, keyword, value, name);
    } else if (holder.holds === "mapping") addMapping(node, value);
    else if (typeof value === "string") {
      if (holder.holds === "reference") addReference(node, keyword, value);
      else addAnchor(node, value);
    }
  }
  node.mayHoldToolPointers = mayHoldToolPointers;
}

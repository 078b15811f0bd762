import { joinPaths, own, type JsonObject, type JsonValue, type Path, type Step } from "../../json/index.js";
import type { Dialect } from "../dialect/dialect.js";
import type { SchemaDocument } from "./document.js";
import type { Reference, Resolution } from "./reference.js";

/** A root, or a subschema with an id: the base for the references inside it. */
export interface Resource {
  /** Absolute, without a fragment. */
  uri: string;
  root: Subschema;
  readonly dialect: Dialect;
  /** How the dialect is known. `unknown` means that `$schema` names nothing within reach, so it is a guess too. */
  dialectFrom: "schema" | "metaschema" | "default" | "description" | "parent" | "guess" | "unknown";
  /** Other dialects that a validator may read it in. A safe fix holds in these too. */
  otherDialects: readonly Dialect[];
  /** The URI of the document of its custom metaschema. */
  metaschemaUri: string | undefined;
  /** False if keywords may not mean what the official dialect says, so that no fix is safe. */
  hasStandardKeywords: boolean;
  /** Plain and dynamic anchors. Of two with one name, the first. */
  anchors: Map<string, Subschema>;
  /** The fragments that have been looked up in it. */
  resolutions: Map<string, Resolution>;
}

export const NO_KEYWORDS: JsonObject = Object.freeze({});
const NONE: readonly never[] = [];

/**
 * A place in a document that holds a schema. An edit to the document makes all of its subschemas anew. In an API
 * description, one without keywords also stands in for each other object that a reference or a finding starts from.
 */
export class Subschema {
  /** The keywords, of which a boolean schema has none. A `Splice` changes them while the project links. */
  schema: JsonObject;
  readonly keys: readonly string[];
  resource!: Resource;
  children: readonly Subschema[] = NONE;
  /** Its `$ref`, `$dynamicRef` and `$recursiveRef`. */
  references: readonly Reference[] = NONE;
  /** The references of the project that point at it. */
  referrers: readonly Reference[] = NONE;
  /** It applies to the same instance as its parent does. */
  inPlace = false;
  /** False below a keyword that only another dialect has, or in data. It is indexed, since Ajv may apply it. */
  isLinted = true;
  /** It has an id or an anchor. */
  isNamed = false;
  /** False if no `$ref` can stand under an unknown keyword, or in the place of a keyword's value. */
  mayHoldToolPointers = true;
  /** The way from the parent, if only a reference shows that this is a schema. */
  detachedAt: Path | undefined = undefined;
  /** Where it stands in its API description, if it has no parent. */
  site: Path | undefined = undefined;
  /** Where `traitsOf` keeps its answer, which depends on `keys` alone. */
  traits = -1;
  #path: Path | undefined = undefined;

  constructor(
    readonly value: JsonObject | boolean,
    readonly document: SchemaDocument,
    public parent: Subschema | undefined,
    /** The parent's keyword that holds it. Nothing for a root or a detached subschema. */
    public keyword: string | undefined,
    /** Its name or index below that keyword. */
    public key: Step | undefined,
    /** Those of the value's members that are keywords, if not all are. */
    keywords?: JsonObject,
  ) {
    this.schema = keywords ?? (typeof value === "boolean" ? NO_KEYWORDS : value);
    this.keys = Object.keys(this.schema);
  }

  get dialect(): Dialect {
    return this.resource.dialect;
  }

  /** The way from the parent. */
  get steps(): Path {
    if (this.keyword === undefined) return this.detachedAt ?? this.site ?? NONE;
    return this.key === undefined ? [this.keyword] : [this.keyword, this.key];
  }

  /** The way from the document's root. */
  get path(): Path {
    return (this.#path ??= this.pathFrom(undefined));
  }

  /** The way from the document's root to a place in it. */
  pathTo(rest: Path): Path {
    return this.#path ? joinPaths(this.#path, rest) : pathBetween(undefined, this, rest);
  }

  /** The way from an ancestor. */
  pathFrom(ancestor: Subschema | undefined): Path {
    return pathBetween(ancestor, this);
  }

  /** The subschema that `$ref` points at. */
  get target(): Subschema | undefined {
    const reference = this.references[0];
    return reference?.keyword === "$ref" ? reference.target : undefined;
  }

  get isDefinition(): boolean {
    return this.keyword === "definitions" || this.keyword === "$defs";
  }

  /** A file that we can't see may refer to it. */
  get isPublic(): boolean {
    return this.parent === undefined || this.isNamed || this.isDefinition;
  }

  /** Validation may start here, without passing through the parent. */
  get isEntryPoint(): boolean {
    return this.isPublic || this.referrers.length > 0;
  }

  /** By the specification, its `$ref` switches the other keywords off. Ajv applies them. */
  get refHidesSiblings(): boolean {
    return typeof this.schema.$ref === "string" && this.dialect.refHidesSiblings;
  }

  has(keyword: string): boolean {
    return Object.hasOwn(this.schema, keyword);
  }

  /** As in `child("not")`, `child("allOf", 0)` or `child("properties", "name")`. In constant time. */
  child(keyword: string, key?: Step): Subschema | undefined {
    const container: JsonValue | undefined = key === undefined ? this.schema : own(this.schema, keyword);
    const child = this.document.subschemaIn(container, key ?? keyword);
    return child?.keyword === keyword && child.parent === this ? child : undefined;
  }

  /** The subschemas that one keyword holds, in order. */
  childrenOf(keyword: string): Subschema[] {
    return this.has(keyword) ? this.children.filter((child) => child.keyword === keyword) : [];
  }
}

/** Whether only a reference shows that it, or a subschema around it, is a schema. */
export function isInDetached(node: Subschema | undefined): boolean {
  while (node && !node.detachedAt) node = node.parent;
  return node !== undefined;
}

/** The dialects that a validator may read it in, the likeliest first. */
export function possibleDialects({ resource }: Subschema): Dialect[] {
  return [resource.dialect, ...resource.otherDialects];
}

function pathBetween(ancestor: Subschema | undefined, last: Subschema, rest: Path = NONE): Path {
  let length = 0;
  for (let node: Subschema | undefined = last; node && node !== ancestor; node = node.parent) {
    length += node.keyword === undefined ? node.steps.length : node.key === undefined ? 1 : 2;
  }
  // oxlint-disable-next-line unicorn/no-new-array -- Growing a list would allocate several times as much.
  const path = new Array<Step>(length + rest.length);
  for (let at = 0; at < rest.length; at++) path[length + at] = rest[at]!;
  for (let node: Subschema | undefined = last; node && node !== ancestor; node = node.parent) {
    if (node.key !== undefined) path[--length] = node.key;
    if (node.keyword !== undefined) path[--length] = node.keyword;
    else for (const step of node.steps.toReversed()) path[--length] = step;
  }
  return path;
}

/** Appends to a list that may still be the shared empty one. */
export function appended<T>(list: readonly T[], item: T): readonly T[] {
  if (list.length === 0) return [item];
  (list as T[]).push(item);
  return list;
}

/**
 * The facts of one kind about the subschemas of a document. They last until anything in its cluster changes, so they
 * may rest on other documents. A subschema has one dialect; `inDialect` gives its counterpart in another.
 */
export function memoOf<T>({ document }: Subschema, kind: object): Map<Subschema, T> {
  // They hang on the document, since a `WeakMap` would carry every short-lived one into V8's old generation.
  const { memo } = document;
  let facts = memo.get(kind);
  if (!facts) {
    if (memo.size === 0) document.cluster.remembering.push(document);
    memo.set(kind, (facts = new Map()));
  }
  return facts as Map<Subschema, T>;
}

/** Keeps a fact about a subschema in the memo. For a fact about a document, use its root. */
export function memoized<T>(compute: (node: Subschema) => T): (node: Subschema) => T {
  const kind = {};
  return (node) => {
    const facts = memoOf<T>(node, kind);
    let fact = facts.get(node);
    if (fact === undefined && !facts.has(node)) facts.set(node, (fact = compute(node)));
    return fact as T;
  };
}

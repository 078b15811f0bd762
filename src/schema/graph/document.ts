import { entryOf } from "../../collections/maps.js";
import { isObject, stepInto, type JsonObject, type JsonValue, type Path, type Step } from "../../json/index.js";
import { descriptionFormatOf, holdsDescription } from "../../syntax/description-format.js";
import { splitFragment } from "../../text/index.js";
import { FORMAT_TABLES } from "../description/formats.js";
import type { Dialect } from "../dialect/dialect.js";
import { ANY_KEYWORD, draft07 } from "../dialect/dialects.js";
import { anyDialectOfUri } from "../dialect/embedded-dialects.js";
import { guessDialects } from "../dialect/guess-dialect.js";
import { Cluster } from "./clusters.js";
import { choiceFor, DescriptionIndex } from "./description.js";
import type { Project } from "./project.js";
import type { Reference } from "./reference.js";
import { splicedValueOf, type Splice } from "./splices.js";
import { appended, NO_KEYWORDS, Subschema, type Resource } from "./subschema.js";
import { holdsSchemaMap, openResource, walk } from "./walk.js";

export type DialectChoice = Pick<
  Resource,
  "dialect" | "dialectFrom" | "otherDialects" | "metaschemaUri" | "hasStandardKeywords"
>;

export interface DocumentInput {
  /** Where it was read from: absolute, without a fragment. */
  uri: string;
  value: JsonValue;
  /** Stands in for a missing `$schema`. */
  defaultDialect?: string | undefined;
}

function choiceOf(
  [dialect, ...otherDialects]: readonly Dialect[],
  dialectFrom: Resource["dialectFrom"],
): DialectChoice {
  const hasStandardKeywords = dialectFrom !== "unknown";
  return { dialect: dialect!, otherDialects, dialectFrom, metaschemaUri: undefined, hasStandardKeywords };
}

/** One file's value, with its subschemas, ids and references. */
export class SchemaDocument {
  readonly uri: string;
  readonly defaultDialect: string | undefined;
  value!: JsonValue;
  /** The top of the file. If that is no schema, as in an API description, this only stands in for it. See `roots`. */
  root!: Subschema;
  /** There if the file is an API description, or a fragment of one. */
  embedding: DescriptionIndex | undefined;
  /** If it is a fragment, the dialect of the first reference from an API description that reached it. */
  fragmentDialect: Dialect | undefined;
  /** Parents come before their children, bar some that only references reach. */
  subschemas!: Subschema[];
  resources!: Resource[];
  anchors!: { name: string; node: Subschema }[];
  references!: Reference[];
  /** The references of the project that lead into this document, its own and dead ones too. */
  incoming = new Set<Reference>();
  /** By the object that holds the `$ref`. */
  splices!: Map<JsonValue, Splice>;
  hasDetached = false;
  /** Some subschema has `x-lint-exclude`. */
  hasExclusions = false;
  /** What each unofficial `$schema` turned out to mean. The project fills in those that it can follow. */
  readonly metaschemas = new Map<string, DialectChoice | undefined>();
  /** For `memoOf`. */
  readonly memo = new Map<object, Map<Subschema, unknown>>();
  cluster: Cluster = new Cluster(this);
  #objects!: Map<JsonValue, Subschema>;
  #booleans!: Map<JsonValue, Map<Step, Subschema>>;

  constructor(
    input: DocumentInput,
    readonly project: Project,
    reachedAs?: Dialect,
  ) {
    this.fragmentDialect = reachedAs;
    this.uri = input.uri;
    this.defaultDialect = input.defaultDialect;
    this.index(input.value);
  }

  /** Whether the whole file is one schema. */
  get isSchema(): boolean {
    return this.root.value === this.value && !this.embedding;
  }

  /** The schemas that no other holds: the top of a plain schema, or each one in an API description. */
  get roots(): Subschema[] {
    return this.embedding ? this.subschemas.filter(({ parent }) => !parent) : this.isSchema ? [this.root] : [];
  }

  /** Whether it would take its role and dialect from an API description that reached it. */
  get mayBeFragment(): boolean {
    const { value } = this;
    return !holdsDescription(value) && !(isObject(value) && typeof (value.$schema ?? value.$id) === "string");
  }

  /** Whether its project says that it may have splices. */
  get inlinesRefs(): boolean {
    return this.project.host.inlinesRefs?.(this.uri) === true;
  }

  /** The value as its splices make it, for checking that against a metaschema. */
  get splicedValue(): JsonValue {
    return splicedValueOf(this);
  }

  /** Starts over from a value. Others go through `Project.update`, which also links. */
  index(value: JsonValue): void {
    this.cluster.forget();
    this.value = value;
    this.embedding = undefined;
    if (holdsDescription(value)) {
      this.fragmentDialect = undefined;
      const format = [value].flat().map(descriptionFormatOf).find(Boolean)!;
      return this.#startEmbedding(FORMAT_TABLES[format].dialect).walkDescriptions();
    }
    // A fragment has no schemas until references reach them.
    if (this.fragmentDialect && this.mayBeFragment) return void this.#startEmbedding(this.fragmentDialect);
    const written = isObject(value) && typeof value.$schema === "string" ? value.$schema : undefined;
    const declared = written !== undefined && this.namesNoVersion(written) ? undefined : written;
    const named = declared ?? this.defaultDialect;
    const choice = named === undefined ? choiceOf([draft07], "guess") : this.dialectNamedBy(named, [draft07]);
    if (declared === undefined && choice.dialectFrom === "schema") choice.dialectFrom = "default";
    this.#walkAs(choice);
    if (choice.dialectFrom !== "guess" && choice.dialectFrom !== "unknown") return;
    this.#walkAs(choiceOf(guessDialects(this.subschemas.map(({ schema }) => schema)), choice.dialectFrom));
  }

  /** `http://json-schema.org/schema#` once meant the latest draft. Unless it is mapped, it tells no more than none. */
  namesNoVersion(uri: string): boolean {
    if (!/^https?:\/\/json-schema\.org\/schema#?$/.test(uri)) return false;
    return this.project.host.redirect?.(splitFragment(uri)[0], this.uri) === undefined;
  }

  dialectNamedBy(uri: string, fallback: readonly Dialect[]): DialectChoice {
    const official = anyDialectOfUri(uri);
    if (official) return choiceOf([official], "schema");
    if (this.namesNoVersion(uri)) return choiceOf(fallback, "guess");
    if (!this.metaschemas.has(uri)) this.metaschemas.set(uri, undefined);
    return this.metaschemas.get(uri) ?? choiceOf(fallback, "unknown");
  }

  #startEmbedding(dialect: Dialect): DescriptionIndex {
    this.#startOver(choiceFor(dialect), NO_KEYWORDS);
    return (this.embedding = new DescriptionIndex(this));
  }

  #walkAs(choice: DialectChoice): void {
    this.#startOver(choice, undefined);
    this.register(this.root, null, 0);
    walk(this.root);
  }

  #startOver(choice: DialectChoice, keywords: JsonObject | undefined): void {
    const top = isObject(this.value) ? this.value : this.value !== false;
    this.root = new Subschema(top, this, undefined, undefined, undefined, keywords);
    this.subschemas = [];
    this.resources = [];
    this.anchors = [];
    this.references = [];
    this.splices = new Map();
    this.hasDetached = false;
    this.hasExclusions = false;
    this.#objects = new Map();
    this.#booleans = new Map();
    openResource(this.root, this.uri, choice);
  }

  register(node: Subschema, container: JsonValue, step: Step): void {
    this.subschemas.push(node);
    if (typeof node.value !== "boolean") this.#objects.set(node.value, node);
    else entryOf(this.#booleans, container, () => new Map()).set(step, node);
  }

  /** Lets the boolean subschemas in an object be found in another that has the same members and more. */
  shareMembers(object: JsonValue, larger: JsonValue): void {
    const booleans = this.#booleans.get(object);
    if (booleans) this.#booleans.set(larger, booleans);
  }

  /** The subschema that a member of one of this document's objects or arrays is. */
  subschemaIn(container: JsonValue | undefined, step: Step): Subschema | undefined {
    const value = stepInto(container, step);
    if (value === undefined) return undefined;
    return typeof value === "boolean" ? this.#booleans.get(container!)?.get(step) : this.#objects.get(value);
  }

  /** The subschema that one of this document's objects is. */
  subschemaOf(object: JsonValue): Subschema | undefined {
    return this.#objects.get(object);
  }

  /** The innermost subschema that is at `path` or holds it, or else `root`, and the rest of the way. */
  enclosing(path: Path): { node: Subschema; rest: Path } {
    let node = this.subschemaOf(this.value) ?? this.root;
    let depth = 0;
    let value: JsonValue | undefined = this.value;
    for (let at = 0; at < path.length; at++) {
      const container = value;
      value = stepInto(container, path[at]!);
      if (value === undefined) break;
      const inner = typeof value === "boolean" ? this.subschemaIn(container, path[at]!) : this.subschemaOf(value);
      if (!inner) continue;
      node = inner;
      depth = at + 1;
    }
    return { node, rest: path.slice(depth) };
  }

  /** The subschema that a reference to `path` means. Under an unknown keyword it is walked now. */
  reach(path: Path, from?: Subschema): Subschema | undefined {
    const { node: parent, rest } = this.enclosing(path);
    if (this.embedding && parent === this.root) {
      // A fragment is read in the dialect of what reaches it, and a description in its own.
      const reader = from?.document.embedding && (this.fragmentDialect || from.document === this) ? from : parent;
      return this.embedding.reach(path, reader.resource);
    }
    if (rest.length === 0) return this.isSchema || this.embedding ? parent : undefined;
    const keyword = String(rest[0]);
    let container: JsonValue = parent === this.root ? this.value : parent.value;
    for (const step of rest.slice(0, -1)) container = stepInto(container, step)!;
    const value = stepInto(container, rest.at(-1)!);
    if (typeof value !== "boolean" && !isObject(value)) return undefined;
    const isKnown = ANY_KEYWORD.has(keyword);
    if (rest.length === 1 && (holdsSchemaMap(keyword, parent.dialect) || (isKnown && typeof value === "boolean"))) {
      return undefined;
    }
    const node = new Subschema(value, this, parent, undefined, undefined);
    node.detachedAt = rest;
    node.resource = parent.resource;
    // Below `const` or `default` it is data too, which a fix would change.
    node.isLinted = parent.isLinted && !isKnown;
    parent.children = appended(parent.children, node);
    this.hasDetached = true;
    this.register(node, container, rest.at(-1)!);
    walk(node);
    return node;
  }
}

import { addTo } from "../../collections/maps.js";
import { parsePointer, toPointer, type JsonValue } from "../../json/index.js";
import { PatternMatcher, type Timebox } from "../../regex/matcher.js";
import { decodeFragment, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import { Clusters, type Cluster } from "./clusters.js";
import { customDialect } from "./custom-dialect.js";
import { SchemaDocument, type DocumentInput } from "./document.js";
import { Finder, leadsToDisk } from "./finder.js";
import { resolveFragment, UNRESOLVED, type Reference, type Resolution } from "./reference.js";
import { throughSplice, walkSplice } from "./spliced-subschemas.js";
import { hasRef, resolveSplice, type Splice } from "./splices.js";
import { appended, type Resource } from "./subschema.js";
import { ToolPointerIndex } from "./tool-pointers.js";
import { baseOf } from "./walk.js";

/** What a project needs from the world outside. */
export interface ProjectHost {
  /**
   * Reads a schema that a reference asks for. Answers with nothing if it won't try, as for a remote URI without
   * `--http`, and with a reason ("no such file") if it failed. It is asked once for each URI, but for a remote one
   * once for each referrer `from`, on which the headers and hosts that it may use depend.
   */
  load?(uri: string, from?: string): Promise<DocumentInput | { reason: string } | undefined>;
  /** Another URI to use for this one in the document at `from`. */
  redirect?(uri: string, from: string | undefined): string | undefined;
  /** Whether the project says that a `$ref` in the place of a map, a list or a text stands for its target there. */
  inlinesRefs?(uri: string): boolean;
  timebox: Timebox;
}

export interface ProjectOptions {
  /** One that other projects use too, so that each pattern is compiled once. */
  patterns?: PatternMatcher;
  /** Hears of each URI that the project is about to look for or give out, and may first add a document that has it. */
  beforeLookup?: (uri: string) => void;
  /** Reads every document as `inlinesRefs` would. A linter then sees one fault in such a `$ref`, and not its effects. */
  splicesAlways?: boolean;
}

const NOT_FETCHED = "it is no schema of this run, and was not fetched";

/** The documents of a run and all that they refer to, with the references between them. */
export class Project {
  readonly documents = new Map<string, SchemaDocument>();
  /** Those that name an unofficial `$schema`. */
  readonly withMetaschemas = new Set<SchemaDocument>();
  readonly toolPointers = new ToolPointerIndex((document, uri) => {
    this.#beforeLookup?.(uri);
    this.#clusters.join(document, uri);
  });
  patterns: PatternMatcher;
  #clusters = new Clusters();
  #byId = new Map<string, Resource[]>();
  readonly #finder: Finder;
  /** How many of each document's references, resources and splices are dealt with. Reaching a new subschema adds more. */
  #progress = new Map<SchemaDocument, { references: number; resources: number; splices: number }>();
  #unsettled = new Set<SchemaDocument>();
  #unlinked: SchemaDocument[] = [];
  readonly #waitingSplices: Splice[] = [];
  readonly #splicesAlways: boolean;
  /** The references of documents that turned out to be fragments, and were read again. */
  #outdated = new WeakSet<Reference>();

  readonly #beforeLookup: ProjectOptions["beforeLookup"];

  constructor(
    readonly host: ProjectHost,
    { patterns = new PatternMatcher(host.timebox), beforeLookup, splicesAlways = false }: ProjectOptions = {},
  ) {
    this.patterns = patterns;
    this.#beforeLookup = beforeLookup;
    this.#splicesAlways = splicesAlways;
    this.#finder = new Finder(this, this.#clusters, beforeLookup);
  }

  /** Adds a document, whose references resolve at the next `link`. `from` is the one that refers to it. */
  add(input: DocumentInput, from?: SchemaDocument): SchemaDocument {
    const known = this.documentAt(input.uri);
    if (known) return known;
    const document = new SchemaDocument(input, this, from?.embedding && from.root.dialect);
    this.documents.set(input.uri, document);
    this.#clusters.join(document, input.uri);
    this.#finder.add(document);
    this.#unlinked.push(document);
    this.#enrol(document);
    return document;
  }

  /** Loads what the new documents refer to, and resolves their references. Don't run two at once. */
  async link(): Promise<void> {
    const dangling: Reference[] = [];
    this.#finder.isLinking = true;
    while (this.#unlinked.length > 0 || this.#unsettled.size > 0) {
      for (let batch; (batch = this.#unlinked.splice(0)).length > 0;) {
        for (const document of batch) if (document.metaschemas.size > 0) await this.#followMetaschemas(document, []);
      }
      for (const reference of this.#settle()) {
        await this.#finder.search(reference.uri, splitFragment(reference.text)[0], reference.from.document);
        dangling.push(reference);
      }
      if (this.#waitingSplices.length > 0) await this.#loadSplices();
      if (this.#unlinked.length > 0 || this.#unsettled.size > 0) continue;
      for (const reference of dangling.splice(0)) if (!this.#outdated.has(reference)) this.#resolve(reference);
    }
    this.#finder.isLinking = false;
  }

  /** Loads, links and resolves an absolute URI, which may have a fragment. `referrer` is the file that names it. */
  async locate(uri: string, referrer?: string): Promise<Resolution> {
    const [address, fragment] = splitFragment(uri);
    const absolute = resolveUri(address);
    await this.#finder.search(absolute, address, undefined, referrer);
    await this.link();
    const pointer = decodeFragment(fragment);
    const resolution = this.#throughParts(this.#resolutionOf(absolute, pointer, undefined), pointer, undefined);
    if (resolution.kind !== "no-document") this.#unsettled.add(resolution.resource.root.document);
    await this.link();
    return resolution;
  }

  /** Why the metaschema that a document names could not be loaded, if that was tried. */
  whyNoMetaschema(document: SchemaDocument, text: string): string | undefined {
    return this.#finder.reasonFor(resolveUri(splitFragment(text)[0], document.uri), document);
  }

  splicesIn(document: SchemaDocument): boolean {
    return this.#splicesAlways || document.inlinesRefs;
  }

  /** The resources that have this absolute URI, in any document. */
  resourcesAt(uri: string): readonly Resource[] {
    this.#beforeLookup?.(uri);
    return this.#byId.get(uri) ?? [];
  }

  documentAt(uri: string): SchemaDocument | undefined {
    this.#beforeLookup?.(uri);
    return this.documents.get(uri);
  }

  /** Whether a document or a resource has this URI. It counts as no lookup. */
  knows(uri: string): boolean {
    return this.documents.has(uri) || this.#byId.has(uri) || this.#finder.knows(uri);
  }

  /** Gives documents new values, and resolves the references from and to them again. Nothing is loaded. */
  update(values: ReadonlyMap<SchemaDocument, JsonValue>): void {
    const incoming = [...values.keys()].flatMap((document) => [...document.incoming]);
    for (const [document, value] of values) this.#reindexInOrder(document, value);
    for (const reference of incoming) if (!values.has(reference.from.document)) this.#resolve(reference);
    this.#settle();
    while (this.#waitingSplices.length > 0) {
      for (const splice of this.#waitingSplices.splice(0)) this.#splice(splice);
      this.#settle();
    }
  }

  /** The documents that have or look for a URI, with all that bear on them. */
  clusterAt(uri: string): Cluster | undefined {
    return this.#clusters.at(uri);
  }

  /** Takes a cluster's documents out, as if they had never been added. What the host loaded for them is kept. */
  remove(cluster: Cluster): void {
    this.#clusters.delete(cluster);
    for (const uri of cluster.uris) {
      this.#byId.delete(uri);
      this.#finder.delete(uri);
    }
    for (const document of cluster.documents) {
      this.documents.delete(document.uri);
      this.withMetaschemas.delete(document);
      this.toolPointers.delete(document);
      this.#progress.delete(document);
      this.#unsettled.delete(document);
    }
  }

  /** Lets go of what the host loaded from a URI, so that the next search asks again. */
  unload(uri: string): void {
    this.#finder.unload(uri);
  }

  /** Of several resources with one id the first counts, and an edit doesn't change which that is. */
  #reindexInOrder(document: SchemaDocument, value: JsonValue): void {
    const indexOf = (resource: Resource): number => this.#byId.get(resource.uri)?.indexOf(resource) ?? -1;
    const places = new Map<string, number[]>();
    for (const resource of document.resources) addTo(places, resource.uri, indexOf(resource));
    this.#reindex(document, value);
    for (const resource of document.resources) {
      const [from, to = -1] = [indexOf(resource), places.get(resource.uri)?.shift()];
      const namesakes = this.#byId.get(resource.uri)!;
      if (to >= 0 && to < from) namesakes.splice(to, 0, ...namesakes.splice(from, 1));
    }
  }

  #reindex(document: SchemaDocument, value: JsonValue): void {
    for (const resource of document.resources) {
      // Thousands of files may share an id that was copied from a template.
      const namesakes = this.#byId.get(resource.uri) ?? [];
      const at = namesakes.indexOf(resource);
      if (at >= 0) namesakes.splice(at, 1);
      if (namesakes.length === 0) this.#byId.delete(resource.uri);
    }
    const outward = document.references.filter(({ resolution }) => {
      return resolution.kind !== "no-document" && resolution.resource.root.document !== document;
    });
    for (const target of new Set(outward.map((reference) => reference.target))) {
      if (target) target.referrers = target.referrers.filter(({ from }) => from.document !== document);
    }
    for (const reference of outward) {
      if (reference.resolution.kind !== "no-document")
        reference.resolution.resource.root.document.incoming.delete(reference);
    }
    document.incoming = new Set();
    document.index(value);
    this.#enrol(document);
  }

  #enrol(document: SchemaDocument): void {
    this.#progress.set(document, { references: 0, resources: 0, splices: 0 });
    this.#takeInSubschemas(document);
  }

  /** The document has subschemas that the project hasn't seen. */
  #takeInSubschemas(document: SchemaDocument): void {
    document.cluster.forget();
    this.#unsettled.add(document);
    this.toolPointers.set(document);
    if (document.metaschemas.size > 0) this.withMetaschemas.add(document);
    const progress = this.#progress.get(document)!;
    while (progress.resources < document.resources.length) {
      const resource = document.resources[progress.resources++]!;
      // A remote schema can't pass itself off as a local file.
      if (leadsToDisk(document, resource.uri)) continue;
      this.#beforeLookup?.(resource.uri);
      this.#clusters.join(document, resource.uri);
      addTo(this.#byId, resource.uri, resource);
    }
  }

  /** Resolves the references that are new, and answers with those whose document isn't there. */
  #settle(): Reference[] {
    const dangling: Reference[] = [];
    for (const document of this.#unsettled) {
      const progress = this.#progress.get(document)!;
      while (progress.references < document.references.length) {
        const reference = document.references[progress.references++]!;
        this.#resolve(reference);
        if (reference.resolution.kind === "no-document") dangling.push(reference);
      }
      if (progress.splices < document.splices.size) {
        for (const splice of [...document.splices.values()].slice(progress.splices)) this.#waitingSplices.push(splice);
        progress.splices = document.splices.size;
      }
      this.#unsettled.delete(document);
    }
    return dangling;
  }

  #resolve(reference: Reference): void {
    const { from, uri, fragment } = reference;
    const base = baseOf(from);
    const isOwn = uri === base.uri;
    if (!isOwn) this.#clusters.join(from.document, uri);
    // Ajv starts from an id beside `$ref`, so what is at that other URI matters too.
    if (base !== from.resource)
      this.#clusters.join(from.document, resolveUri(splitFragment(reference.text)[0], from.resource.uri));
    from.document.cluster.forget();
    let resolution = isOwn ? this.#fragmentOf(base, fragment, reference) : this.#resolutionOf(uri, fragment, reference);
    if (resolution.kind !== "found" && base !== from.resource && isOwn) {
      // Ajv lets an id beside `$ref` count.
      const asAjv = this.#fragmentOf(from.resource, fragment);
      if (asAjv.kind === "found") resolution = asAjv;
    }
    resolution = this.#throughParts(resolution, fragment, reference);
    reference.resolution = resolution;
    reference.target = resolution.kind === "found" ? resolution.node : undefined;
    if (reference.target) reference.target.referrers = appended(reference.target.referrers, reference);
    if (resolution.kind !== "no-document") resolution.resource.root.document.incoming.add(reference);
  }

  /** Takes up a pointer that ended at a part of an API description which is a `$ref`, as a map of schemas may be. */
  #throughParts(end: Resolution, fragment: string, referrer: Reference | undefined): Resolution {
    let passed: Set<Reference> | undefined;
    while (end.kind === "no-fragment" && end.resource.root.document.embedding && hasRef(end.value)) {
      const { resource, path, value } = end;
      const part = resource.root.document.references.find(({ role, from }) => role && from.value === value);
      if (!part || passed?.has(part)) break;
      (passed ??= new Set()).add(part);
      const rest = parsePointer(fragment)?.slice(path.length - resource.root.path.length) ?? [];
      fragment = part.fragment + toPointer(rest);
      end = this.#resolutionOf(part.uri, fragment, referrer, part.from.document);
    }
    return end;
  }

  #fragmentOf(resource: Resource, fragment: string, referrer?: Reference): Resolution {
    // What is remembered is the answer for a schema.
    const known = referrer?.role ? undefined : resource.resolutions;
    let resolution = known?.get(fragment);
    if (resolution) return resolution;
    const { document } = resource.root;
    const count = document.subschemas.length + document.references.length;
    resolution = resolveFragment(resource, fragment, referrer);
    if (resolution.kind === "no-fragment" && document.splices.size > 0)
      resolution = throughSplice(resolution, fragment);
    known?.set(fragment, resolution);
    if (document.subschemas.length + document.references.length > count) this.#takeInSubschemas(document);
    return resolution;
  }

  /** Reads a document that was taken for a plain schema again, as a fragment of the description that reaches it. */
  #adopt(document: SchemaDocument, from: SchemaDocument): Resource {
    for (const reference of document.references) this.#outdated.add(reference);
    const incoming = [...document.incoming].filter((reference) => reference.from.document !== document);
    document.fragmentDialect = from.root.dialect;
    this.#reindex(document, document.value);
    for (const reference of incoming) this.#resolve(reference);
    return document.root.resource;
  }

  #resolutionOf(
    uri: string,
    fragment: string,
    referrer: Reference | undefined,
    from = referrer?.from.document,
  ): Resolution {
    let resource = this.#finder.find(uri, from);
    const target = resource?.root.document;
    if (from?.embedding && target && !target.embedding && resource === target.root.resource && target.mayBeFragment)
      resource = this.#adopt(target, from);
    if (resource) return this.#fragmentOf(resource, fragment, referrer);
    const reason = this.#finder.reasonFor(uri, from);
    return reason === undefined ? UNRESOLVED : { kind: "no-document", reason };
  }

  /** False if the splice has to wait for a search, which `wanted` then hears of. */
  #splice(splice: Splice, wanted?: (search: () => Promise<void>) => void): boolean {
    const isSettled = resolveSplice(splice, (address, base) => {
      const [uri, from] = [resolveUri(address, base.uri), base.root.document];
      this.#clusters.join(from, uri);
      const found = this.#finder.find(uri, from);
      if (found || this.#finder.hasSearched(uri, from) || !wanted)
        return found ?? this.#finder.reasonFor(uri, from) ?? (isRemoteUri(uri) ? NOT_FETCHED : "no schema has that id");
      wanted(() => this.#finder.search(uri, address, from));
      return undefined;
    });
    if (!isSettled) return false;
    const { document } = splice.node;
    splice.isUnfetched = splice.fault === NOT_FETCHED;
    splice.isUnknown = splice.isUnfetched || (splice.fault !== undefined && document.inlinesRefs);
    walkSplice(splice);
    this.#takeInSubschemas(document);
    // A pointer may lead through it.
    for (const reference of document.incoming) {
      if (reference.resolution.kind !== "no-fragment" || reference.resolution.value !== splice.written) continue;
      reference.resolution.resource.resolutions.delete(reference.fragment);
      this.#resolve(reference);
    }
    return true;
  }

  async #loadSplices(): Promise<void> {
    for (const splice of this.#waitingSplices.splice(0)) {
      const { document } = splice.node;
      if (document.splices.get(splice.written) !== splice) continue;
      const searches: (() => Promise<void>)[] = [];
      while (!this.#splice(splice, (search) => searches.push(search))) await searches.pop()!();
    }
  }

  /** Follows each unofficial `$schema` to its base dialect, and reads the document again in that. */
  async #followMetaschemas(document: SchemaDocument, asking: readonly SchemaDocument[]): Promise<void> {
    let hasLearnt = false;
    for (const [text, known] of document.metaschemas) {
      if (known) continue;
      const [address] = splitFragment(text);
      const uri = resolveUri(address, document.uri);
      await this.#finder.search(uri, address, document);
      const found = this.#finder.find(uri, document)?.root.document;
      if (!found || !address) continue;
      if (found !== document && !asking.includes(found)) await this.#followMetaschemas(found, [...asking, document]);
      // In its own dialect, the metaschema may no longer have the id by which it was found.
      const choice = customDialect(this.#finder.find(uri, document) ?? found.root.resource);
      document.metaschemas.set(text, choice);
      hasLearnt ||= choice !== undefined;
    }
    if (hasLearnt) this.#reindex(document, document.value);
  }
}

import { addTo, entryOf } from "../../collections/maps.js";
import { isObject, type JsonValue } from "../../json/index.js";
import { PatternMatcher, type Timebox } from "../../regex/matcher.js";
import { decodeFragment, folderOf, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import { isOfficialMetaschema, officialMetaschema } from "../dialect/official-metaschemas.js";
import { Clusters, type Cluster } from "./clusters.js";
import { customDialect } from "./custom-dialect.js";
import { SchemaDocument, type DocumentInput } from "./document.js";
import { placesFor } from "./places.js";
import { resolveFragment, UNRESOLVED, type Reference, type Resolution } from "./reference.js";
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
  timebox: Timebox;
}

export interface ProjectOptions {
  /** One that other projects use too, so that each pattern is compiled once. */
  patterns?: PatternMatcher;
  /** Hears of each URI that the project is about to look for or give out, and may first add a document that has it. */
  beforeLookup?: (uri: string) => void;
}

type Loaded = Awaited<ReturnType<NonNullable<ProjectHost["load"]>>>;

/** Where a search ended. It outlives an edit, which makes the document's resources anew. */
interface Find {
  document: SchemaDocument;
  /** The id of the embedded resource that was meant, if it isn't the root. */
  embedded: string | undefined;
}

function resourceOf({ document, embedded }: Find): Resource | undefined {
  return embedded === undefined ? document.root.resource : document.resources.find(({ uri }) => uri === embedded);
}

function idOf({ uri, value }: DocumentInput): string | undefined {
  const id = isObject(value) ? (value.$id ?? value.id) : undefined;
  return typeof id === "string" ? resolveUri(splitFragment(id)[0], uri) : undefined;
}

const leadsToDisk = (from: SchemaDocument, uri: string): boolean => isRemoteUri(from.uri) && uri.startsWith("file:");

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
  /** By URI and, if that is remote, by referrer. */
  #loads = new Map<string, Map<string | undefined, Promise<Loaded>>>();
  /** By referring document and URI: the document that was found elsewhere, or why there is none. */
  #searches = new Map<string | undefined, Map<string, Find | string | undefined>>();
  /** How many of each document's references and resources are dealt with. Reaching a new subschema adds more. */
  #progress = new Map<SchemaDocument, { references: number; resources: number }>();
  #unsettled = new Set<SchemaDocument>();
  #unlinked: SchemaDocument[] = [];
  #isLinking = false;
  /** The references of documents that turned out to be fragments, and were read again. */
  #outdated = new WeakSet<Reference>();

  readonly #beforeLookup: ProjectOptions["beforeLookup"];

  constructor(
    readonly host: ProjectHost,
    { patterns = new PatternMatcher(host.timebox), beforeLookup }: ProjectOptions = {},
  ) {
    this.patterns = patterns;
    this.#beforeLookup = beforeLookup;
  }

  /** Adds a document, whose references resolve at the next `link`. `from` is the one that refers to it. */
  add(input: DocumentInput, from?: SchemaDocument): SchemaDocument {
    const known = this.documentAt(input.uri);
    if (known) return known;
    const document = new SchemaDocument(input, this, from?.embedding && from.root.dialect);
    this.documents.set(input.uri, document);
    this.#clusters.join(document, input.uri);
    this.#unlinked.push(document);
    this.#enrol(document);
    return document;
  }

  /** Loads what the new documents refer to, and resolves their references. Don't run two at once. */
  async link(): Promise<void> {
    const dangling: Reference[] = [];
    this.#isLinking = true;
    while (this.#unlinked.length > 0 || this.#unsettled.size > 0) {
      for (let batch; (batch = this.#unlinked.splice(0)).length > 0;) {
        for (const document of batch) if (document.metaschemas.size > 0) await this.#followMetaschemas(document, []);
      }
      for (const reference of this.#settle()) {
        await this.#search(reference.uri, splitFragment(reference.text)[0], reference.from.document);
        dangling.push(reference);
      }
      if (this.#unlinked.length > 0 || this.#unsettled.size > 0) continue;
      for (const reference of dangling.splice(0)) if (!this.#outdated.has(reference)) this.#resolve(reference);
    }
    this.#isLinking = false;
  }

  /** Loads, links and resolves an absolute URI, which may have a fragment. `referrer` is the file that names it. */
  async locate(uri: string, referrer?: string): Promise<Resolution> {
    const [address, fragment] = splitFragment(uri);
    const absolute = resolveUri(address);
    if (!this.#find(absolute, undefined)) {
      // What failed for one referrer may be open to another.
      this.#searches.get(undefined)?.delete(absolute);
      await this.#search(absolute, address, undefined, referrer);
    }
    await this.link();
    const resolution = this.#resolutionOf(absolute, decodeFragment(fragment), undefined);
    if (resolution.kind !== "no-document") this.#unsettled.add(resolution.resource.root.document);
    await this.link();
    return resolution;
  }

  /** Why the metaschema that a document names could not be loaded, if that was tried. */
  whyNoMetaschema(document: SchemaDocument, text: string): string | undefined {
    const outcome = this.#searches.get(document.uri)?.get(resolveUri(splitFragment(text)[0], document.uri));
    return typeof outcome === "string" ? outcome : undefined;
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
    return this.documents.has(uri) || this.#byId.has(uri);
  }

  /** Gives documents new values, and resolves the references from and to them again. Nothing is loaded. */
  update(values: ReadonlyMap<SchemaDocument, JsonValue>): void {
    const incoming = [...values.keys()].flatMap((document) => [...document.incoming]);
    for (const [document, value] of values) this.#reindexInOrder(document, value);
    for (const reference of incoming) if (!values.has(reference.from.document)) this.#resolve(reference);
    this.#settle();
  }

  /** The documents that have or look for a URI, with all that bear on them. */
  clusterAt(uri: string): Cluster | undefined {
    return this.#clusters.at(uri);
  }

  /** Takes a cluster's documents out, as if they had never been added. What the host loaded for them is kept. */
  remove(cluster: Cluster): void {
    this.#clusters.delete(cluster);
    for (const uri of cluster.uris) this.#byId.delete(uri);
    for (const document of cluster.documents) {
      this.documents.delete(document.uri);
      this.withMetaschemas.delete(document);
      this.toolPointers.delete(document);
      this.#searches.delete(document.uri);
      this.#progress.delete(document);
      this.#unsettled.delete(document);
    }
  }

  /** Lets go of what the host loaded from a URI, so that the next search asks again. */
  unload(uri: string): void {
    this.#loads.delete(uri);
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
    this.#progress.set(document, { references: 0, resources: 0 });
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
    reference.resolution = resolution;
    reference.target = resolution.kind === "found" ? resolution.node : undefined;
    if (reference.target) reference.target.referrers = appended(reference.target.referrers, reference);
    if (resolution.kind !== "no-document") resolution.resource.root.document.incoming.add(reference);
  }

  #fragmentOf(resource: Resource, fragment: string, referrer?: Reference): Resolution {
    // What is remembered is the answer for a schema.
    const known = referrer?.role ? undefined : resource.resolutions;
    let resolution = known?.get(fragment);
    if (resolution) return resolution;
    const { document } = resource.root;
    const count = document.subschemas.length + document.references.length;
    resolution = resolveFragment(resource, fragment, referrer);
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

  #resolutionOf(uri: string, fragment: string, referrer: Reference | undefined): Resolution {
    const from = referrer?.from.document;
    let resource = this.#find(uri, from);
    const target = resource?.root.document;
    if (from?.embedding && target && !target.embedding && resource === target.root.resource && target.mayBeFragment)
      resource = this.#adopt(target, from);
    if (resource) return this.#fragmentOf(resource, fragment, referrer);
    const reason = this.#searches.get(from?.uri)?.get(uri);
    return typeof reason === "string" ? { kind: "no-document", reason } : UNRESOLVED;
  }

  #find(uri: string, from: SchemaDocument | undefined): Resource | undefined {
    const searched = this.#searches.get(from?.uri)?.get(uri);
    if (typeof searched === "object") return resourceOf(searched);
    if (from && leadsToDisk(from, uri)) return from.resources.find((resource) => resource.uri === uri);
    const named = this.#claimantsOf(uri, from);
    const own = named.find(({ root }) => root.document === from);
    if (own || this.host.redirect?.(uri, from?.uri) !== undefined) return own;
    // Versions of a schema often share an id, each in a folder with its own neighbours.
    const nearest = from && named.find(({ root }) => folderOf(root.document.uri) === folderOf(from.uri));
    const sure = this.documentAt(uri)?.root.resource ?? nearest;
    return sure ?? (from && this.#mayHaveOwnNeighbour(uri, from) ? undefined : named[0]);
  }

  /** Bundles embed the official metaschemas, often altered. Such a copy stands in only for its own file. */
  #claimantsOf(uri: string, from: SchemaDocument | undefined): readonly Resource[] {
    const named = this.resourcesAt(uri);
    if (named.length === 0 || !isOfficialMetaschema(uri)) return named;
    return named.filter(({ root }) => root === root.document.root || root.document === from);
  }

  /** A version must look beside itself before it settles for what another version brought in. */
  #mayHaveOwnNeighbour(uri: string, from: SchemaDocument): boolean {
    if (!this.#isLinking || this.#searches.get(from.uri)?.has(uri)) return false;
    return this.#byId.get(from.root.resource.uri)?.some(({ root }) => root.document !== from) ?? false;
  }

  async #search(uri: string, address: string, from: SchemaDocument | undefined, referrer = from?.uri): Promise<void> {
    if (from) this.#clusters.join(from, uri);
    const searches = entryOf(this.#searches, from?.uri, () => new Map());
    if (searches.has(uri) || this.#find(uri, from)) return;
    if (from && leadsToDisk(from, uri)) return void searches.set(uri, "a remote schema can't reach a local file");
    const redirected = this.host.redirect?.(uri, from?.uri);
    const wanted = redirected === undefined ? uri : resolveUri(splitFragment(redirected)[0]);
    const isDirect = redirected !== undefined || isOfficialMetaschema(uri);
    let outcome: Find | string | undefined;
    for (const place of isDirect ? [{ uri: wanted, needsId: false }] : placesFor(uri, address, from)) {
      if (from) this.#clusters.join(from, place.uri);
      // No neighbour has the id, so the resource that another file gave it stands.
      if (!isDirect && place.uri === uri && this.resourcesAt(uri).length > 0) break;
      const known = this.documentAt(place.uri)?.root ?? this.#claimantsOf(place.uri, from)[0]?.root;
      if (known && known !== known.document.root) {
        if (place.needsId) continue;
        outcome = { document: known.document, embedded: place.uri };
        break;
      }
      const loaded = known?.document ?? (await this.#load(place.uri, referrer));
      if (loaded && "reason" in loaded && place.uri === wanted) outcome = loaded.reason;
      if (!loaded || "reason" in loaded || (place.needsId && idOf(loaded) !== uri)) continue;
      outcome = { document: this.add(loaded, from), embedded: undefined };
      this.#clusters.join(outcome.document, place.uri);
      break;
    }
    searches.set(uri, outcome);
  }

  #load(uri: string, referrer: string | undefined): Promise<Loaded> {
    const read = async (): Promise<Loaded> => {
      const value = await officialMetaschema(uri);
      return value === undefined ? this.host.load?.(uri, referrer) : { uri, value };
    };
    const loads = entryOf(this.#loads, uri, () => new Map());
    return entryOf(loads, isRemoteUri(uri) ? referrer : undefined, read);
  }

  /** Follows each unofficial `$schema` to its base dialect, and reads the document again in that. */
  async #followMetaschemas(document: SchemaDocument, asking: readonly SchemaDocument[]): Promise<void> {
    let hasLearnt = false;
    for (const [text, known] of document.metaschemas) {
      if (known) continue;
      const [address] = splitFragment(text);
      const uri = resolveUri(address, document.uri);
      await this.#search(uri, address, document);
      const found = this.#find(uri, document)?.root.document;
      if (!found || !address) continue;
      if (found !== document && !asking.includes(found)) await this.#followMetaschemas(found, [...asking, document]);
      const choice = customDialect(this.#find(uri, document)!);
      document.metaschemas.set(text, choice);
      hasLearnt ||= choice !== undefined;
    }
    if (hasLearnt) this.#reindex(document, document.value);
  }
}

import { addTo, entryOf } from "../../collections/maps.js";
import { folderOf, isRemoteUri, resolveUri, splitFragment } from "../../text/index.js";
import { isOfficialMetaschema, officialMetaschema } from "../dialect/official-metaschemas.js";
import type { Clusters } from "./clusters.js";
import type { DocumentInput, SchemaDocument } from "./document.js";
import { placesFor } from "./places.js";
import type { Project } from "./project.js";
import { nameMeantBy, nameOf, nearestTo, placesOfName, rootIdOf } from "./relative-ids.js";
import type { Resource } from "./subschema.js";

type Loaded = DocumentInput | { reason: string } | undefined;

/** Where a search ended. It outlives an edit, which makes the document's resources anew. */
interface Find {
  document: SchemaDocument;
  /** The id of the embedded resource that was meant, if it isn't the root. */
  embedded: string | undefined;
}

function resourceOf({ document, embedded }: Find): Resource | undefined {
  return embedded === undefined ? document.root.resource : document.resources.find(({ uri }) => uri === embedded);
}

function idOf(input: DocumentInput): string | undefined {
  const id = rootIdOf(input);
  return id === undefined ? undefined : resolveUri(id, input.uri);
}

export const leadsToDisk = (from: SchemaDocument, uri: string): boolean =>
  isRemoteUri(from.uri) && uri.startsWith("file:");

/** Finds the document that a URI means to a referrer: among those of a project, or through its host. */
export class Finder {
  /** While the project links, a document that is found later may still win. */
  isLinking = false;
  /** By URI and, if that is remote, by referrer. */
  readonly #loads = new Map<string, Map<string | undefined, Promise<Loaded>>>();
  /** By referring document and URI: the document that was found elsewhere, or why there is none. */
  readonly #searches = new Map<string | undefined, Map<string, Find | string | undefined>>();
  readonly #byName = new Map<string, SchemaDocument[]>();

  constructor(
    private readonly project: Project,
    private readonly clusters: Clusters,
    private readonly beforeLookup: ((uri: string) => void) | undefined,
  ) {}

  /** Lets a new document be found by its relative id. */
  add(document: SchemaDocument): void {
    const name = nameOf(document);
    if (name === undefined) return;
    this.beforeLookup?.(name);
    this.clusters.join(document, name);
    addTo(this.#byName, name, document);
  }

  knows(name: string): boolean {
    return this.#byName.has(name);
  }

  /** Forgets the document or the name at a URI, with the searches that started there. */
  delete(uri: string): void {
    this.#searches.delete(uri);
    this.#byName.delete(uri);
  }

  unload(uri: string): void {
    this.#loads.delete(uri);
  }

  hasSearched(uri: string, from: SchemaDocument): boolean {
    return this.#searches.get(from.uri)?.has(uri) ?? false;
  }

  /** Why a search failed, if the host said. */
  reasonFor(uri: string, from: SchemaDocument | undefined): string | undefined {
    const outcome = this.#searches.get(from?.uri)?.get(uri);
    return typeof outcome === "string" ? outcome : undefined;
  }

  /** Among the documents that the project has. */
  find(uri: string, from: SchemaDocument | undefined): Resource | undefined {
    const searched = this.#searches.get(from?.uri)?.get(uri);
    if (typeof searched === "object") return resourceOf(searched);
    if (from && leadsToDisk(from, uri)) return from.resources.find((resource) => resource.uri === uri);
    const named = this.#claimantsOf(uri, from);
    const own = named.find(({ root }) => root.document === from);
    if (own || this.project.host.redirect?.(uri, from?.uri) !== undefined) return own;
    // Versions of a schema often share an id, each in a folder with its own neighbours.
    const nearest = from && named.find(({ root }) => folderOf(root.document.uri) === folderOf(from.uri));
    const sure = this.project.documentAt(uri)?.root.resource ?? nearest;
    return sure ?? (from && this.#mayHaveOwnNeighbour(uri, from) ? undefined : named[0]);
  }

  /** Loads the document if the project lacks it, so that `find` has it next. `address` is `uri` as it was written. */
  async search(uri: string, address: string, from: SchemaDocument | undefined, referrer = from?.uri): Promise<void> {
    if (from) this.clusters.join(from, uri);
    const searches = entryOf(this.#searches, from?.uri, () => new Map());
    // Without a document to start from, what failed for one referrer may be open to another.
    if ((from && searches.has(uri)) || this.find(uri, from)) return;
    if (from && leadsToDisk(from, uri)) return void searches.set(uri, "a remote schema can't reach a local file");
    const outcome = await this.#searchPlaces(uri, address, from, referrer);
    const isLost = from && typeof outcome !== "object" && this.project.resourcesAt(uri).length === 0;
    searches.set(uri, (isLost && (await this.#searchByName(address, from))) || outcome);
  }

  async #searchPlaces(
    uri: string,
    address: string,
    from: SchemaDocument | undefined,
    referrer: string | undefined,
  ): Promise<Find | string | undefined> {
    const { project } = this;
    const redirected = project.host.redirect?.(uri, from?.uri);
    const wanted = redirected === undefined ? uri : resolveUri(splitFragment(redirected)[0]);
    const isDirect = redirected !== undefined || isOfficialMetaschema(uri);
    let reason: string | undefined;
    for (const place of isDirect ? [{ uri: wanted, needsId: false }] : placesFor(uri, address, from)) {
      if (from) this.clusters.join(from, place.uri);
      // No neighbour has the id, so the resource that another file gave it stands.
      if (!isDirect && place.uri === uri && project.resourcesAt(uri).length > 0) break;
      const known = project.documentAt(place.uri)?.root ?? this.#claimantsOf(place.uri, from)[0]?.root;
      if (known && known !== known.document.root) {
        if (place.needsId) continue;
        return { document: known.document, embedded: place.uri };
      }
      const loaded = known?.document ?? (await this.#load(place.uri, referrer));
      if (loaded && "reason" in loaded && place.uri === wanted) reason = loaded.reason;
      if (!loaded || "reason" in loaded || (place.needsId && idOf(loaded) !== uri)) continue;
      return this.#take(loaded, place.uri, from);
    }
    return reason;
  }

  async #searchByName(address: string, from: SchemaDocument): Promise<Find | undefined> {
    const name = nameMeantBy(address, from);
    if (name === undefined) return undefined;
    // What lies where the name says wins, so that a file means the same whichever others are in the run.
    for (const place of placesOfName(name, from)) {
      this.clusters.join(from, place);
      const loaded = this.project.documentAt(place) ?? (await this.#load(place, from.uri));
      if (loaded && !("reason" in loaded) && nameOf(loaded) === name) return this.#take(loaded, place, from);
    }
    this.beforeLookup?.(name);
    this.clusters.join(from, name);
    const document = nearestTo(from, this.#byName.get(name) ?? []);
    return document && { document, embedded: undefined };
  }

  #take(loaded: DocumentInput, place: string, from: SchemaDocument | undefined): Find {
    const document = this.project.add(loaded, from);
    this.clusters.join(document, place);
    return { document, embedded: undefined };
  }

  /** Bundles embed the official metaschemas, often altered. Such a copy stands in only for its own file. */
  #claimantsOf(uri: string, from: SchemaDocument | undefined): readonly Resource[] {
    const named = this.project.resourcesAt(uri);
    if (named.length === 0 || !isOfficialMetaschema(uri)) return named;
    return named.filter(({ root }) => root === root.document.root || root.document === from);
  }

  /** A version must look beside itself before it settles for what another version brought in. */
  #mayHaveOwnNeighbour(uri: string, from: SchemaDocument): boolean {
    if (!this.isLinking || this.hasSearched(uri, from)) return false;
    return this.project.resourcesAt(from.root.resource.uri).some(({ root }) => root.document !== from);
  }

  #load(uri: string, referrer: string | undefined): Promise<Loaded> {
    const read = async (): Promise<Loaded> => {
      const value = await officialMetaschema(uri);
      return value === undefined ? this.project.host.load?.(uri, referrer) : { uri, value };
    };
    const loads = entryOf(this.#loads, uri, () => new Map());
    return entryOf(loads, isRemoteUri(uri) ? referrer : undefined, read);
  }
}

import type { SchemaDocument } from "./document.js";

/**
 * Documents that have, or look for, the same URIs, directly or through each other. Nothing outside a cluster bears on
 * its documents. Inside, anything may: a fact can rest on what a subschema refers to, and on what refers to it.
 */
export class Cluster {
  readonly documents: SchemaDocument[];
  readonly uris: string[] = [];
  /** The documents whose memo holds something. */
  readonly remembering: SchemaDocument[] = [];

  constructor(first: SchemaDocument) {
    this.documents = [first];
  }

  /** Drops every derived fact. */
  forget(): void {
    while (this.remembering.length > 0) this.remembering.pop()!.memo.clear();
  }
}

/** The clusters of a project, by the URIs that their documents have or look for. */
export class Clusters {
  readonly #byUri = new Map<string, Cluster>();

  at(uri: string): Cluster | undefined {
    return this.#byUri.get(uri);
  }

  /** Notes that a document has or looks for a URI, and so belongs with all others that do. */
  join(document: SchemaDocument, uri: string): void {
    const [own, other] = [document.cluster, this.#byUri.get(uri)];
    if (other === own) return;
    if (!other) return this.#give(own, uri);
    const [small, large] = own.uris.length < other.uris.length ? [own, other] : [other, own];
    small.forget();
    large.forget();
    for (const moved of small.uris) this.#give(large, moved);
    for (const member of small.documents) {
      member.cluster = large;
      large.documents.push(member);
    }
  }

  delete(cluster: Cluster): void {
    for (const uri of cluster.uris) this.#byUri.delete(uri);
  }

  #give(cluster: Cluster, uri: string): void {
    cluster.uris.push(uri);
    this.#byUri.set(uri, cluster);
  }
}

// Gives each resource of a bundle an absolute id that says nothing of the machine, and that no other has.
import { stringify } from "../json/index.js";
import { isOfficialMetaschema } from "../schema/dialect/official-metaschemas.js";
import type { Subschema } from "../schema/index.js";
import { isAbsoluteUri, isRemoteUri, lastSegment, resolveUri, splitFragment, withoutQuery } from "../text/index.js";
import { Names } from "./names.js";
import type { Part } from "./parts.js";

/** The id as it is written, without a fragment. Empty if there is none. */
export function writtenAddressOf({ schema, dialect, parent, resource }: Subschema): string {
  const id = schema[dialect.idKeyword] ?? (parent && schema[parent.dialect.idKeyword]);
  return typeof id === "string" && resource.dialect.idsSetBase ? splitFragment(id)[0] : "";
}

const isPublic = (address: string): boolean => isAbsoluteUri(address) && !/^file:/i.test(address);

export const withoutCredentials = (uri: string): string => uri.replace(/^([a-z][\w+.-]*:\/\/)[^/?#]*@/i, "$1");

/** 32-bit FNV-1a. */
function digestOf(parts: readonly Part[]): string {
  let hash = 0x811c9dc5;
  for (const { top } of parts) {
    const text = stringify(top.value);
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function fileNameOfPart({ top: { document } }: Part): string {
  const isFile = /^(file|memory|https?):/.test(document.uri);
  return (isFile && lastSegment(withoutQuery(document.uri))) || "schema.json";
}

export class Ids {
  /** For what has no public address. It depends on the content, so that two bundles can share a validator. */
  readonly origin: string;
  readonly #byPart = new Map<Part, Map<Subschema, string>>();
  readonly #names = new Names();

  constructor(parts: readonly Part[]) {
    this.origin = `https://${digestOf(parts)}.bundle.invalid/`;
    const [entry] = parts;
    for (const part of parts) {
      this.#byPart.set(part, new Map());
      for (const node of resourceRootsOf(part)) {
        const address = writtenAddressOf(node);
        // A validator has the official metaschemas already, and refuses another schema with one of their ids.
        const mayKeep = node === entry!.top || !isOfficialMetaschema(resolveUri(address));
        if (isPublic(address) && mayKeep) this.#give(part, node, resolveUri(address));
      }
    }
    const { document, resource } = entry!.top;
    const isFetched = isRemoteUri(document.uri);
    // The query of a URL that a schema was fetched from often holds a token.
    this.#name(entry!, isFetched ? withoutQuery(resource.uri) : writtenAddressOf(entry!.top), this.origin);
    for (const part of parts) {
      for (const node of resourceRootsOf(part).slice(1)) {
        const outer = this.of(part, node.parent!);
        if (!this.#byPart.get(part)!.has(node)) this.#give(part, node, this.#resolve(writtenAddressOf(node), outer));
      }
      for (const { from, text, part: target, resource: named } of part.arrows) {
        // The address that a reference uses is the best id, since the reference can then stay as it is.
        const namesFile = named.root === target?.top.document.root || named.root.document.embedding;
        const address = namesFile ? withoutQuery(splitFragment(text)[0]) : "";
        if (target) this.#name(target, address, this.of(part, from));
      }
    }
  }

  /** The id of the resource that a subschema of a part is in. */
  of(part: Part, node: Subschema): string {
    return this.#byPart.get(part)!.get(this.rootOf(part, node))!;
  }

  /** The root of that resource. */
  rootOf(part: Part, { resource: { root } }: Subschema): Subschema {
    return root.path.length > part.top.path.length ? root : part.top;
  }

  #name(part: Part, address: string, base: string): void {
    if (this.#byPart.get(part)!.has(part.top)) return;
    // A path from the top of the disk names no more than its file here.
    const isOnDisk = /^file:/i.test(address) || (address.startsWith("/") && !isRemoteUri(part.top.document.uri));
    const uri = this.#resolve(address && !isOnDisk ? address : `./${fileNameOfPart(part)}`, base);
    const inner = part.top.path.at(-1);
    this.#give(part, part.top, inner === undefined ? uri : `${uri}.${String(inner).replace(/[^\w-]+/g, "_")}`);
  }

  #resolve(address: string, base: string): string {
    if (/^file:/i.test(address)) return this.origin + lastSegment(address);
    const uri = resolveUri(address, base);
    if (isOfficialMetaschema(uri)) return this.origin + uri.replace(/^.*?\.org\//, "");
    // Nothing is relative to a URN.
    return isAbsoluteUri(uri) ? uri : resolveUri(address, this.origin);
  }

  #give(part: Part, node: Subschema, wanted: string): void {
    const escaped = withoutCredentials(wanted).replace(/[ "<>\\^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
    this.#byPart.get(part)!.set(node, this.#names.take(escaped));
  }
}

/** The top of a part, and then each subschema in it that has an id. */
export function resourceRootsOf({ top, subschemas }: Part): Subschema[] {
  return subschemas.filter((node) => node === top || node.resource.root === node);
}

// A file's findings depend only on the files that references and ids join it to, directly or through others. Telling
// those from the texts spares a commit hook from parsing and indexing the rest. In doubt, two files count as joined.
import { isSharedSite } from "../../../rules/shared/own-ids.js";
import { addTo, entryOf } from "../../collections/maps.js";
import { referredNames } from "../../engine/index.js";
import { placesFor } from "../../schema/graph/places.js";
import { nameMeantBy, placesOfName } from "../../schema/graph/relative-ids.js";
import { formatOf, SyntaxFault } from "../../syntax/index.js";
import {
  canonicalFileUri,
  fileNameOf,
  folderOf,
  isAbsoluteUri,
  isRemoteUri,
  parentOf,
  resolveUri,
  splitFragment,
  withoutQuery,
} from "../../text/index.js";
import { topLevelsOf } from "../../syntax/yaml/top-level.js";
import { parseText, type FileText, type LinesTest } from "../file-text.js";
import type { Workspace } from "../workspace.js";
import { glanceAt, glanceAtOpening } from "./glance.js";
import { linksInJsonBytes } from "./links-in-bytes.js";
import { linksInText, linksInValue, mayDeclare, mayHaveLink, type Links } from "./links.js";
import { hasDocumentKey } from "./recognise.js";
import type { FoundFile } from "./walk.js";

type Located = Pick<FoundFile, "uri" | "realUri">;

/** Two files are joined if one has a key that the other wants: a name, a file's URI, an id, or a site. */
interface Node extends Located {
  has: string[];
  wants: string[];
  /** Its findings will be shown. */
  isGiven: boolean;
}

/** A reference may leave out the ending, and a file system may ignore case. */
const nameKey = (name: string): string => name.toLowerCase().replace(/(\.(schema|json|yaml))+$/, "");
const siteKey = (uri: string): string => `site ${uri.slice(0, uri.indexOf("/", "https://".length))}`;

/** Whatever base an address starts from, it ends in the same name. A query alone keeps that of the base. */
function nameKeysOf(address: string): string[] {
  if (/^\w[\w.-]*$/.test(address)) return [nameKey(address)];
  const name = nameKey(fileNameOf(withoutQuery(resolveUri(address, "file:///"))));
  return address.includes("?") ? [name, "?"] : [name];
}

class Relations {
  readonly nodes = new Map<string, Node>();
  /** The first file that says that it is a schema. */
  witness: Node | undefined;
  readonly #unread: Node[] = [];
  readonly #having = new Map<string, Node[]>();
  readonly #wanting = new Map<string, Node[]>();
  /** The files that take parsing, but that are no schemas of the run unless one refers to them. */
  readonly #deferred = new Set<Node>();
  readonly #listings = new Map<string, Set<string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly takesDescription: (uri: string) => boolean,
  ) {}

  add({ uri, realUri }: Located): Node {
    return entryOf(this.nodes, realUri, () => {
      const node = { uri, realUri, has: [], wants: [], isGiven: false };
      this.#unread.push(node);
      this.#has(node, realUri);
      this.#has(node, nameKey(fileNameOf(uri)));
      return node;
    });
  }

  async read(): Promise<void> {
    const { host, log } = this.workspace;
    for (let done = 0; ;) {
      for (; done < this.#unread.length; done++) {
        log.progress("Reading", done, this.#unread.length);
        const node = this.#unread[done]!;
        const links = node.uri.endsWith(".json") ? host.withBytes?.(node.uri, linksInJsonBytes) : undefined;
        if (links) this.#link(node, links);
        const read = links ? undefined : this.#linkByText(node, true);
        if (read && !this.#defer(node, read)) await this.#parse(node, read);
      }
      const wanted = [...this.#deferred].filter(({ has }) => has.some((key) => this.#wanting.has(key)));
      if (wanted.length === 0) return;
      for (const node of wanted) {
        this.#deferred.delete(node);
        await this.#parse(node, host.readText(node.uri));
      }
    }
  }

  joinedTo(start: readonly Node[]): Set<Node> {
    const joined = new Set(start);
    const follow = (keys: readonly string[], partners: Map<string, Node[]>): void => {
      for (const key of keys) {
        for (const partner of partners.get(key) ?? []) joined.add(partner);
        partners.delete(key);
      }
    };
    for (const { has, wants } of joined) {
      follow(has, this.#wanting);
      follow(wants, this.#having);
    }
    return joined;
  }

  #has(node: Node, key: string): void {
    node.has.push(key);
    addTo(this.#having, key, node);
  }

  #wants(node: Node, key: string): void {
    node.wants.push(key);
    addTo(this.#wanting, key, node);
  }

  /** Answers with the whole text if that doesn't show the links. */
  #linkByText(node: Node, sifts = false): FileText | undefined {
    let isManifest: boolean | undefined;
    const matter: LinesTest = (lines) => {
      isManifest ??= this.#isManifest(node, lines);
      return isManifest ? mayDeclare(lines) : mayHaveLink(lines);
    };
    const isToldBy = (opening: string): boolean => {
      if (this.#mayBeManifest(node) && glanceAtOpening(node.uri, opening)) isManifest = true;
      return isManifest === true;
    };
    const read = this.workspace.host.readText(node.uri, sifts ? { matter, isToldBy } : undefined);
    const isSifted = read.firstGap !== undefined;
    if (isManifest && isSifted) return mayDeclare(read.text) ? this.#linkByText(node) : void this.#deferred.add(node);
    const links = linksInText(read.text, formatOf(node.uri, read.text), isSifted);
    if (!links) return isSifted ? this.#linkByText(node) : read;
    if (links.addresses.size > 0) this.#wantReferredNames(node, read.text);
    this.#link(node, links);
    return undefined;
  }

  #mayBeManifest({ uri, isGiven }: Node): boolean {
    return !isGiven && /\.ya?ml$/.test(uri) && !this.takesDescription(uri);
  }

  /** Only a `$schema` at its top level can make a Kubernetes manifest a schema. A template of one never is. */
  #isManifest(node: Node, start: string): boolean {
    if (!this.#mayBeManifest(node)) return false;
    const documents = topLevelsOf(start.slice(0, start.lastIndexOf("\n") + 1));
    if (documents === "fault") return hasDocumentKey(start);
    return documents?.some((top) => top !== "list" && top.get("apiVersion") !== undefined) ?? false;
  }

  /** False if the file may be a schema of the run. */
  #defer(node: Node, { text, fault }: FileText): boolean {
    const glance = node.isGiven || fault ? undefined : glanceAt(node.uri, text);
    if (!glance || (glance.kind === "description" && this.takesDescription(node.uri))) return false;
    this.#deferred.add(node);
    if (glance.id) for (const name of nameKeysOf(glance.id)) this.#has(node, name);
    if (glance.kind === "unlikely") this.#wantReferredNames(node, text);
    return true;
  }

  async #parse(node: Node, read: FileText): Promise<void> {
    const { parsed } = await parseText(node.uri, read);
    this.#wantReferredNames(node, read.text);
    if (!(parsed instanceof SyntaxFault)) this.#link(node, linksInValue(parsed.value));
  }

  /** These decide whether a doubtful file is a schema, even in a comment or in a text that doesn't parse. */
  #wantReferredNames(node: Node, text: string): void {
    for (const name of new Set(referredNames(text))) this.#wants(node, nameKey(name));
  }

  #link(node: Node, { addresses, ids, namesDialect }: Links): void {
    if (namesDialect) this.witness ??= node;
    for (const id of ids) {
      const uri = isAbsoluteUri(id) || id.startsWith("//") ? resolveUri(id, "https://a") : "";
      if (isRemoteUri(uri)) this.#has(node, siteKey(uri));
      for (const name of nameKeysOf(id)) {
        this.#has(node, name);
        // Any id may turn out to be another file's too. Only of a whole URL do we know more than the name.
        if (!isRemoteUri(id)) this.#wants(node, name);
      }
      if (!isRemoteUri(id)) continue;
      this.#has(node, uri);
      this.#wants(node, uri);
    }
    if (addresses.size === 0) return;
    const withFolders = [...ids].filter((id) => /[/:]/.test(id)).map((id) => resolveUri(id, node.uri));
    const bases = new Map([node.uri, ...withFolders].map((base) => [folderOf(base), base]));
    for (const address of addresses) {
      for (const name of nameKeysOf(address)) this.#wants(node, name);
      for (const base of bases.values()) this.#follow(node, address, base);
      const from = { uri: node.uri, value: { $id: ids.values().next().value ?? "" } };
      const name = nameMeantBy(address, from);
      for (const place of name ? placesOfName(name, from) : []) this.#reach(node, place);
    }
  }

  #follow(node: Node, address: string, base: string): void {
    const uri = resolveUri(address, base);
    // The finding on a dead reference says whether it lies among the project's ids.
    if (node.isGiven && isRemoteUri(uri) && !isSharedSite(uri)) this.#wants(node, siteKey(uri));
    const redirected = this.workspace.loader.redirect(uri, node.uri);
    if (redirected !== undefined) {
      const target = resolveUri(splitFragment(redirected)[0]);
      for (const name of nameKeysOf(target)) this.#wants(node, name);
      return this.#reach(node, target);
    }
    for (const place of placesFor(uri, address, { uri: node.uri, root: { resource: { uri: base } } }))
      this.#reach(node, place.uri);
  }

  /** A reference may lead through a link, or to a file that the search passed over and that refers to others. */
  #reach(from: Node, place: string): void {
    const { host } = this.workspace;
    if (this.nodes.has(place)) return this.#wants(from, place);
    if (!this.#isListed(withoutQuery(place)) || host.kindAt(place) !== "file") return;
    const uri = canonicalFileUri(place);
    this.#wants(from, this.add({ uri, realUri: host.realUriOf(uri) }).realUri);
  }

  /** Most places are guesses, and one listing refutes many. */
  #isListed(uri: string): boolean {
    const { host } = this.workspace;
    const folder = parentOf(uri);
    const names = entryOf(this.#listings, folder, () => {
      const entries = host.isLocal(folder) ? host.list(folder) : [];
      return new Set(Array.isArray(entries) ? entries.map(({ name }) => name.toLowerCase()) : []);
    });
    return names.has(fileNameOf(uri).toLowerCase());
  }
}

export interface Neighbourhood {
  given: readonly Located[];
  /** The files of the option `resolve`. */
  references: readonly string[];
  takesDescription: (uri: string) => boolean;
}

/** Those of the found files that may bear on the given ones, and one that may show that the project has a schema. */
export async function relatedAmong(
  found: readonly FoundFile[],
  { given, references, takesDescription }: Neighbourhood,
  workspace: Workspace,
): Promise<{ related: FoundFile[]; witness: FoundFile | undefined }> {
  const relations = new Relations(workspace, takesDescription);
  for (const file of found) relations.add(file);
  for (const uri of references) relations.add({ uri, realUri: workspace.host.realUriOf(uri) });
  const start = given.map((file) => Object.assign(relations.add(file), { isGiven: true }));
  await relations.read();
  const joined = relations.joinedTo(start);
  return {
    related: found.filter(({ realUri }) => joined.has(relations.nodes.get(realUri)!)),
    witness: found.find(({ realUri }) => realUri === relations.witness?.realUri),
  };
}

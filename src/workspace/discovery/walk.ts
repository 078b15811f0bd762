import { childOf, fileNameOf, isWithin } from "../../text/index.js";
import { listOf } from "../config/configuration.js";
import type { Glob } from "../globs.js";
import type { EntryKind } from "../host.js";
import type { Workspace } from "../workspace.js";
import { gitignoredBy, gitignoresAround, gitignoresInside, type Gitignores } from "./gitignore.js";

export interface FoundFile {
  /** As it was reached. */
  uri: string;
  realUri: string;
  /** The user gave its very name, so it counts whatever it holds. */
  isNamed: boolean;
  /** It is a folder, which couldn't be listed for this reason. */
  folderError?: string | undefined;
}

export interface WalkOptions {
  /** The name endings to find, unless the options or a configuration give others. */
  extensions: readonly string[];
  /** Leaves the configuration's `extension` out, which speaks of schemas and not of data files. */
  findsData?: boolean;
  /** Finds a file whatever its ending, unless the options give the endings. */
  alsoFinds?: ((uri: string) => boolean) | undefined;
  /** Finds what the options, the configuration and Git ignore too. */
  seesIgnored?: boolean;
}

const FOREIGN_FOLDERS = new Map([
  ["node_modules", "it holds installed packages"],
  ...[".git", ".hg", ".svn", ".jj", ".bzr", ".sl", "_darcs", "CVS"].map(
    (name) => [name, "it belongs to version control"] as const,
  ),
]);

interface Entry {
  uri: string;
  realUri: string;
  gitignores: Gitignores;
  /** What it must match, unless a folder above it did. */
  glob: Glob | undefined;
  depth: number;
}

/** Collects files from folders, each once, under its own name rather than a link's where both are reached. */
export class Walker {
  readonly #found = new Map<string, FoundFile>();
  readonly #entered = new Map<Glob | undefined, Set<string>>();
  readonly #links: Entry[] = [];
  /** The globs that matched something, if only something to skip. */
  readonly matched = new Set<Glob>();

  constructor(
    readonly workspace: Workspace,
    readonly options: WalkOptions,
  ) {}

  addNamed(uri: string): void {
    if (!this.#skipsIgnored(uri)) this.#add({ uri, realUri: this.workspace.host.realUriOf(uri), isNamed: true });
  }

  addFolder(folder: string, glob?: Glob): void {
    if (this.#skipsIgnored(folder)) {
      if (glob) this.matched.add(glob);
      return;
    }
    const { host } = this.workspace;
    const gitignores = this.options.seesIgnored ? [] : gitignoresAround(host, folder, this.workspace.folder);
    this.#enter({ uri: folder, realUri: host.realUriOf(folder), gitignores, glob, depth: 0 });
  }

  /** Follows the links that were met, and answers with all files. */
  finish(): FoundFile[] {
    const { host } = this.workspace;
    for (const link of this.#links) {
      const kind = host.kindAt(link.uri);
      const realUri = host.realUriOf(link.uri);
      if (!kind) this.#skip(link.uri, "it is a link that leads nowhere");
      else if (isWithin(realUri, link.realUri)) this.#skip(link.uri, "it is a link to a folder above it");
      else this.#visit({ ...link, realUri }, kind);
    }
    return [...this.#found.values()];
  }

  #skip(uri: string, reason: string): void {
    const { log } = this.workspace;
    if (log.isVerbose) log.verbose(`skipped ${this.workspace.nameOf(uri)}: ${reason}`);
  }

  #skipsIgnored(uri: string): boolean {
    const reason = this.options.seesIgnored ? undefined : this.workspace.whyIgnored(uri);
    if (reason) this.#skip(uri, reason);
    return reason !== undefined;
  }

  #add(file: FoundFile): void {
    const known = this.#found.get(file.realUri);
    if (!known) return void this.#found.set(file.realUri, file);
    known.isNamed ||= file.isNamed;
    if (known.uri !== file.uri) this.#skip(file.uri, `it is ${this.workspace.nameOf(known.uri)} again`);
  }

  #enter(folder: Entry): void {
    const entered = this.#entered.get(folder.glob) ?? new Set();
    if (entered.has(folder.realUri)) return this.#skip(folder.uri, "the folder was read already");
    this.#entered.set(folder.glob, entered.add(folder.realUri));
    const { host } = this.workspace;
    const children = host.list(folder.uri);
    if (!Array.isArray(children)) {
      return this.#add({ uri: folder.uri, realUri: folder.realUri, isNamed: false, folderError: children.reason });
    }
    children.sort((a, b) => (a.name < b.name ? -1 : 1));
    const has = (name: string): boolean => children.some((child) => child.name === name);
    if (folder.depth > 0 && has("pyvenv.cfg")) return this.#skip(folder.uri, "it holds installed packages");
    const gitignores = this.options.seesIgnored ? [] : gitignoresInside(host, folder.gitignores, folder.uri, has);
    for (const child of children) {
      const uri = childOf(folder.uri, child.name);
      const realUri = folder.realUri === folder.uri ? uri : childOf(folder.realUri, child.name);
      const entry = { uri, realUri, gitignores, glob: folder.glob, depth: folder.depth + 1 };
      if (child.kind === "link") this.#links.push(entry);
      else this.#visit(entry, child.kind);
    }
  }

  #visit(entry: Entry, kind: EntryKind): void {
    const isFolder = kind === "folder";
    const isMatch = entry.glob?.matches(entry.uri) ?? false;
    if (isMatch) this.matched.add(entry.glob!);
    if (entry.glob && !isMatch && (!isFolder || entry.depth >= entry.glob.depth)) return;
    if (!isFolder && !entry.glob && !this.#hasExtension(entry.uri)) {
      if (this.workspace.log.isDebugging) this.#skip(entry.uri, "its name has another ending");
      return;
    }
    const foreign = isFolder ? FOREIGN_FOLDERS.get(fileNameOf(entry.uri)) : undefined;
    if (foreign) return this.#skip(entry.uri, foreign);
    const gitignore = gitignoredBy(entry.gitignores, entry.uri, isFolder);
    if (gitignore) return this.#skip(entry.uri, `${this.workspace.nameOf(gitignore)} names it`);
    if (this.#skipsIgnored(entry.uri)) return;
    if (isFolder) return this.#enter(isMatch && entry.glob!.depth !== Infinity ? { ...entry, glob: undefined } : entry);
    if (kind !== "file") return this.#skip(entry.uri, "it is no regular file");
    this.#add({ uri: entry.uri, realUri: entry.realUri, isNamed: false });
  }

  #hasExtension(uri: string): boolean {
    const { extensions = [] } = this.workspace.options;
    const configured = this.options.findsData ? [] : listOf(this.workspace.configurationOf(uri)?.options.extension);
    const chosen = [...configured, ...extensions];
    if (chosen.length === 0 && this.options.alsoFinds?.(uri)) return true;
    const name = fileNameOf(uri).toLowerCase();
    return (chosen.length > 0 ? chosen : this.options.extensions).some((ending) => {
      if (ending === "") return !name.includes(".");
      return name.endsWith((ending.startsWith(".") ? ending : `.${ending}`).toLowerCase());
    });
  }
}

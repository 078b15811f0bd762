import { entryOf } from "../../collections/maps.js";
import { childOf, fileNameOf, isWithin } from "../../text/index.js";
import { CONFIGURATION_NAME, listOf, type Configuration } from "../config/configuration.js";
import type { Glob, UriTest } from "../globs.js";
import type { EntryKind } from "../host.js";
import type { Workspace } from "../workspace.js";
import { gitignoredBy, gitignoresAround, gitignoresInside, type Gitignores } from "./gitignore.js";
import { Skipped, type OnSkip } from "./skipped.js";
import { trackedTest } from "./tracked.js";

export interface FoundFile {
  /** As it was reached. */
  uri: string;
  realUri: string;
  /** The user gave its very name, so it counts whatever it holds. */
  isNamed: boolean;
  /** It lies in a folder of examples or tests, below the one that the search started in, or is named as one. */
  isAmongExamples?: boolean | undefined;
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
  /** A path or glob may name nothing, as in another version of the project. */
  mayMiss?: boolean | undefined;
  /** Finds what the options, the configuration and Git ignore too. */
  seesIgnored?: boolean;
  /** By default, the verbose log hears of it. */
  onSkip?: OnSkip;
}

export const FOREIGN_FOLDERS = new Map([
  ["node_modules", "it holds installed packages"],
  ...[".git", ".hg", ".svn", ".jj", ".bzr", ".sl", "_darcs", "CVS"].map(
    (name) => [name, "it belongs to version control"] as const,
  ),
]);

const EXAMPLE_FOLDER = /^_*(examples?|samples?|fixtures?|(negative_)?tests?|test[-_]?(data|fixtures))_*$/i;
const EXAMPLE_FILE = /\.(example|sample|fixture)\.\w+$/i;

/** An empty ending stands for a name without one. */
const hasEnding = (name: string, endings: readonly string[]): boolean =>
  endings.some((ending) => (ending ? name.endsWith(ending) : !name.includes(".")));

interface Entry {
  uri: string;
  realUri: string;
  gitignores: Gitignores;
  /** What it must match, unless a folder above it did. */
  glob: Glob | undefined;
  depth: number;
  isAmongExamples?: boolean | undefined;
  /** The ignore file that names a folder above it, which was entered only for the files that Git tracks. */
  ignoredAbove?: string | undefined;
}

/** Collects files from folders, each once, under its own name rather than a link's where both are reached. */
export class Walker {
  readonly #found = new Map<string, FoundFile>();
  readonly #entered = new Map<Glob | undefined, Set<string>>();
  readonly #extensionTests = new Map<Configuration | undefined, UriTest>();
  readonly #links: Entry[] = [];
  /** The globs that matched something, if only something to skip. */
  readonly matched = new Set<Glob>();
  readonly #skip: OnSkip;
  readonly #isTracked: UriTest;

  constructor(
    readonly workspace: Workspace,
    readonly options: WalkOptions,
  ) {
    this.#skip = options.onSkip ?? new Skipped(workspace).add;
    this.#isTracked = trackedTest(workspace);
  }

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
      if (!kind) this.#skip(link.uri, "other", "it is a link that leads nowhere");
      else if (isWithin(realUri, link.realUri)) this.#skip(link.uri, "other", "it is a link to a folder above it");
      else this.#visit({ ...link, realUri }, kind);
    }
    return [...this.#found.values()];
  }

  #skipsIgnored(uri: string): boolean {
    const reason = this.options.seesIgnored ? undefined : this.workspace.whyIgnored(uri);
    if (reason) this.#skip(uri, "ignored", reason);
    return reason !== undefined;
  }

  #add(file: FoundFile): void {
    const known = this.#found.get(file.realUri);
    if (!known) return void this.#found.set(file.realUri, file);
    known.isNamed ||= file.isNamed;
    known.isAmongExamples &&= file.isAmongExamples;
    if (known.uri !== file.uri) this.#skip(file.uri, "other", `it is ${this.workspace.nameOf(known.uri)} again`);
  }

  #enter(folder: Entry): void {
    const { glob, depth } = folder;
    const isAmongExamples = folder.isAmongExamples || (depth > 0 && EXAMPLE_FOLDER.test(fileNameOf(folder.uri)));
    const entered = this.#entered.get(glob) ?? new Set();
    // A folder of examples is read again if it is an input too.
    const visit = `${isAmongExamples} ${folder.realUri}`;
    if (entered.has(visit)) return this.#skip(folder.uri, "other", "the folder was read already");
    this.#entered.set(glob, entered.add(visit));
    const { host } = this.workspace;
    const children = host.list(folder.uri);
    if (!Array.isArray(children)) {
      return this.#add({ uri: folder.uri, realUri: folder.realUri, isNamed: false, folderError: children.reason });
    }
    children.sort((a, b) => (a.name < b.name ? -1 : 1));
    // The file system may ignore case.
    if (children.every(({ name }) => name.toLowerCase() !== CONFIGURATION_NAME))
      this.workspace.unconfiguredFolders.add(folder.uri);
    const has = (name: string): boolean => children.some((child) => child.name === name);
    if (folder.depth > 0 && has("pyvenv.cfg")) return this.#skip(folder.uri, "ignored", "it holds installed packages");
    const gitignores = this.options.seesIgnored ? [] : gitignoresInside(host, folder.gitignores, folder.uri, has);
    const ignoredAbove = has(".git") ? undefined : folder.ignoredAbove;
    for (const child of children) {
      const uri = childOf(folder.uri, child.name);
      const realUri = folder.realUri === folder.uri ? uri : childOf(folder.realUri, child.name);
      const entry = { uri, realUri, gitignores, glob, depth: depth + 1, isAmongExamples, ignoredAbove };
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
      return this.#skip(entry.uri, "ending", "its name has another ending");
    }
    const foreign = isFolder ? FOREIGN_FOLDERS.get(fileNameOf(entry.uri)) : undefined;
    if (foreign) return this.#skip(entry.uri, "ignored", foreign);
    const gitignore = entry.ignoredAbove ?? gitignoredBy(entry.gitignores, entry.uri, isFolder);
    if (gitignore && !this.#isTracked(entry.uri)) {
      return this.#skip(entry.uri, "ignored", `${this.workspace.nameOf(gitignore)} names it`);
    }
    if (this.#skipsIgnored(entry.uri)) return;
    if (isFolder) {
      const glob = isMatch && entry.glob!.depth !== Infinity ? undefined : entry.glob;
      return this.#enter({ ...entry, glob, ignoredAbove: gitignore });
    }
    if (kind !== "file") return this.#skip(entry.uri, "other", "it is no regular file");
    const isAmongExamples = entry.isAmongExamples || EXAMPLE_FILE.test(entry.uri);
    this.#add({ uri: entry.uri, realUri: entry.realUri, isNamed: false, isAmongExamples });
  }

  #hasExtension(uri: string): boolean {
    const configuration = this.options.findsData ? undefined : this.workspace.configurationOf(uri);
    return entryOf(this.#extensionTests, configuration, () => this.#extensionTest(configuration))(uri);
  }

  #extensionTest(configuration: Configuration | undefined): UriTest {
    const chosen = [...listOf(configuration?.options.extension), ...(this.workspace.options.extensions ?? [])];
    const alsoFinds = chosen.length === 0 ? this.options.alsoFinds : undefined;
    const endings = (chosen.length > 0 ? chosen : this.options.extensions).map((ending) =>
      ending.replace(/^(?=[^.])/, ".").toLowerCase(),
    );
    return (uri) => alsoFinds?.(uri) || hasEnding(fileNameOf(uri).toLowerCase(), endings);
  }
}

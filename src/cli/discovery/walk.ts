import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../../node/paths.js";
import { realPathOf, statOf } from "../../node/read.js";
import { listOf } from "../config/configuration.js";
import type { Glob } from "../globs.js";
import type { Workspace } from "../workspace.js";
import { gitignoredBy, gitignoresAround, gitignoresInside, type Gitignores } from "./gitignore.js";

export interface FoundFile {
  /** Absolute, as it was reached. */
  path: string;
  realPath: string;
  /** The user gave its very name, so it counts whatever it holds. */
  isNamed: boolean;
  /** It is a folder, which couldn't be listed for this reason. */
  folderError?: unknown;
}

export interface WalkOptions {
  /** The name endings to find, unless `--extension` or a configuration gives others. */
  extensions: readonly string[];
  /** Leaves the configuration's `extension` out, which speaks of schemas and not of data files. */
  findsData?: boolean;
  /** Finds a file whatever its ending, unless `--extension` gives the endings. */
  alsoFinds?: ((file: string) => boolean) | undefined;
  /** Finds what `--ignore`, the configuration and Git ignore too, as `--resolve` does. */
  seesIgnored?: boolean;
}

const FOREIGN_FOLDERS = new Map([
  ["node_modules", "it holds installed packages"],
  ...[".git", ".hg", ".svn", ".jj", ".bzr", ".sl", "_darcs", "CVS"].map(
    (name) => [name, "it belongs to version control"] as const,
  ),
]);

interface Entry {
  path: string;
  realPath: string;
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

  addNamed(file: string): void {
    if (!this.#skipsIgnored(file)) this.#add({ path: file, realPath: realPathOf(file), isNamed: true });
  }

  addFolder(folder: string, glob?: Glob): void {
    if (this.#skipsIgnored(folder)) {
      if (glob) this.matched.add(glob);
      return;
    }
    const gitignores = this.options.seesIgnored ? [] : gitignoresAround(folder, this.workspace.cwd);
    this.#enter({ path: folder, realPath: realPathOf(folder), gitignores, glob, depth: 0 });
  }

  /** Follows the links that were met, and answers with all files. */
  finish(): FoundFile[] {
    for (const link of this.#links) {
      const stats = statOf(link.path);
      const realPath = realPathOf(link.path);
      if (!stats) this.#skip(link.path, "it is a link that leads nowhere");
      else if (isWithin(realPath, link.realPath)) this.#skip(link.path, "it is a link to a folder above it");
      else this.#visit({ ...link, realPath }, stats);
    }
    return [...this.#found.values()];
  }

  #skip(file: string, reason: string): void {
    const { terminal } = this.workspace;
    if (terminal.isVerbose) terminal.verbose(`skipped ${terminal.nameOf(file)}: ${reason}`);
  }

  #skipsIgnored(file: string): boolean {
    const reason = this.options.seesIgnored ? undefined : this.workspace.whyIgnored(file);
    if (reason) this.#skip(file, reason);
    return reason !== undefined;
  }

  #add(file: FoundFile): void {
    const known = this.#found.get(file.realPath);
    if (!known) return void this.#found.set(file.realPath, file);
    known.isNamed ||= file.isNamed;
    if (known.path !== file.path) this.#skip(file.path, `it is ${this.workspace.terminal.nameOf(known.path)} again`);
  }

  #enter(folder: Entry): void {
    const entered = this.#entered.get(folder.glob) ?? new Set();
    if (entered.has(folder.realPath)) return this.#skip(folder.path, "the folder was read already");
    this.#entered.set(folder.glob, entered.add(folder.realPath));
    let children: fs.Dirent[];
    try {
      children = fs.readdirSync(folder.path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (folderError) {
      return this.#add({ path: folder.path, realPath: folder.realPath, isNamed: false, folderError });
    }
    const has = (name: string): boolean => children.some((child) => child.name === name);
    if (folder.depth > 0 && has("pyvenv.cfg")) return this.#skip(folder.path, "it holds installed packages");
    const gitignores = this.options.seesIgnored ? [] : gitignoresInside(folder.gitignores, folder.path, has);
    for (const child of children) {
      const [file, realPath] = [path.join(folder.path, child.name), path.join(folder.realPath, child.name)];
      const entry = { path: file, realPath, gitignores, glob: folder.glob, depth: folder.depth + 1 };
      if (child.isSymbolicLink()) this.#links.push(entry);
      else this.#visit(entry, child);
    }
  }

  #visit(entry: Entry, kind: fs.Dirent | fs.Stats): void {
    const { terminal } = this.workspace;
    const isFolder = kind.isDirectory();
    const isMatch = entry.glob?.matches(entry.path) ?? false;
    if (isMatch) this.matched.add(entry.glob!);
    if (entry.glob && !isMatch && (!isFolder || entry.depth >= entry.glob.depth)) return;
    if (!isFolder && !entry.glob && !this.#hasExtension(entry.path)) {
      if (terminal.options.debug) this.#skip(entry.path, "its name has another ending");
      return;
    }
    const foreign = isFolder ? FOREIGN_FOLDERS.get(path.basename(entry.path)) : undefined;
    if (foreign) return this.#skip(entry.path, foreign);
    const gitignore = gitignoredBy(entry.gitignores, entry.path, isFolder);
    if (gitignore) return this.#skip(entry.path, `${terminal.nameOf(gitignore)} names it`);
    if (this.#skipsIgnored(entry.path)) return;
    if (isFolder) return this.#enter(isMatch && entry.glob!.depth !== Infinity ? { ...entry, glob: undefined } : entry);
    if (!kind.isFile()) return this.#skip(entry.path, "it is no regular file");
    this.#add({ path: entry.path, realPath: entry.realPath, isNamed: false });
  }

  #hasExtension(file: string): boolean {
    const { args } = this.workspace;
    const configured = this.options.findsData ? [] : listOf(this.workspace.configurationOf(file)?.options.extension);
    const chosen = [...configured, ...args.extension];
    if (chosen.length === 0 && this.options.alsoFinds?.(file)) return true;
    const name = path.basename(file).toLowerCase();
    return (chosen.length > 0 ? chosen : this.options.extensions).some((ending) => {
      if (ending === "") return !name.includes(".");
      return name.endsWith((ending.startsWith(".") ? ending : `.${ending}`).toLowerCase());
    });
  }
}

import { SILENT, type Log } from "../diagnostic/index.js";
import type { Timebox } from "../regex/matcher.js";
import { ancestorsOf, fileNameOf, isRemoteUri, parentOf } from "../text/index.js";
import { textOf, unreadable, type FileText } from "./file-text.js";
import type { Chunks, EntryKind, FolderEntry, Host, Replacement } from "./host.js";
import { chunksOf } from "./streams.js";

const NOT_GIVEN = "it is not among the inputs or `references`";

/** Files that are held in memory. Over another host they are unsaved buffers, which hide that host's files. */
export class MemoryHost implements Host {
  readonly timebox: Timebox;
  readonly log: Log;
  readonly fetcher: Host["fetcher"];
  readonly trackedDespiteIgnore: Host["trackedDespiteIgnore"];
  readonly prettierOptionsOf: Host["prettierOptionsOf"];
  readonly importModule: Host["importModule"];
  readonly #under: Host | undefined;
  readonly #texts = new Map<string, FileText>();
  /** The URIs of the files and folders in each folder that leads to a text. */
  readonly #children = new Map<string, Set<string>>();

  constructor(base: Host | { timebox: Timebox; log?: Log }) {
    this.timebox = base.timebox;
    this.log = base.log ?? SILENT;
    this.#under = "readText" in base ? base : undefined;
    this.fetcher = this.#under?.fetcher?.bind(this.#under);
    this.trackedDespiteIgnore = this.#under?.trackedDespiteIgnore?.bind(this.#under);
    this.importModule = this.#under?.importModule?.bind(this.#under);
    this.prettierOptionsOf = this.#under?.prettierOptionsOf?.bind(this.#under);
  }

  set(uri: string, text: string, format?: FileText["format"]): void {
    this.#texts.set(uri, { text, encoding: "utf-8", format });
    for (const child of ancestorsOf(uri)) {
      const folder = parentOf(child);
      if (folder !== child) this.#children.set(folder, (this.#children.get(folder) ?? new Set<string>()).add(child));
    }
  }

  delete(uri: string): void {
    this.#texts.delete(uri);
    for (const child of ancestorsOf(uri)) {
      if (this.#children.get(child)?.size) return;
      this.#children.delete(child);
      this.#children.get(parentOf(child))?.delete(child);
    }
  }

  isLocal(uri: string): boolean {
    return this.#under ? this.#under.isLocal(uri) : !isRemoteUri(uri);
  }

  kindAt(uri: string): EntryKind | undefined {
    if (this.#texts.has(uri)) return "file";
    return this.#children.has(uri) ? "folder" : this.#under?.kindAt(uri);
  }

  whyAbsent(uri: string): string | undefined {
    if (this.kindAt(uri)) return undefined;
    return this.#under ? this.#under.whyAbsent(uri) : NOT_GIVEN;
  }

  realUriOf(uri: string): string {
    return this.#under?.realUriOf(uri) ?? uri;
  }

  list(folder: string): FolderEntry[] | { reason: string } {
    const under = this.#under?.list(folder) ?? { reason: NOT_GIVEN };
    const children = this.#children.get(folder);
    if (!children) return under;
    const own = [...children].map((uri): FolderEntry => ({ name: fileNameOf(uri), kind: this.kindAt(uri)! }));
    // A link stays a link, so that its file is still found once.
    const entries = [...own, ...(Array.isArray(under) ? under : [])];
    return [...new Map(entries.map((entry) => [entry.name, entry])).values()];
  }

  readText(uri: string): FileText {
    return this.#texts.get(uri) ?? this.#under?.readText(uri) ?? unreadable("file", NOT_GIVEN);
  }

  stream(uri: string): Chunks {
    return this.#under && !this.#texts.has(uri) ? this.#under.stream(uri) : chunksOf(this.readText(uri).text);
  }

  stdin(): Chunks {
    return this.#under?.stdin() ?? chunksOf("");
  }

  /** A text in memory is never compressed, whatever its name says. */
  gunzip(chunks: Chunks): Chunks {
    return this.#under?.gunzip(chunks) ?? chunks;
  }

  whyReadOnly(): undefined {
    return undefined;
  }

  /** Only the memory changes. */
  async replace(groups: readonly (readonly Replacement[])[]): Promise<undefined[]> {
    for (const { uri, after } of groups.flat()) this.set(uri, textOf(after).text);
    return groups.map(() => undefined);
  }
}

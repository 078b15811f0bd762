import { ancestorsOf, childOf, isWithin, parentOf } from "../../text/index.js";
import type { FileText } from "../file-text.js";
import type { EntryKind, FolderEntry, Host } from "../host.js";
import { MemoryHost } from "../memory-host.js";

export interface FileChange {
  uri: string;
  /** It came or went, or is a folder. */
  isStructural: boolean;
}

/** Unsaved buffers over the disk. It notes what is looked at, to tell which changes on disk matter. */
export class TracedHost extends MemoryHost {
  declare readonly importModule: Host["importModule"];
  readonly #read = new Set<string>();
  readonly #kinds = new Map<string, EntryKind | undefined>();
  readonly #listings = new Map<string, Set<string>>();
  #trace: Set<string> | undefined;

  /** `watch` hears of each folder in which a change could matter, many times over. */
  constructor(
    private readonly disk: Host,
    private readonly watch: (folder: string) => void,
  ) {
    super(disk);
    this.importModule = (name, folder) => {
      this.#noteRead(name);
      return disk.importModule!(name, folder);
    };
  }

  /** Adds to `uris` the files and folders that are read during some work. */
  async tracing<T>(uris: Set<string>, work: () => Promise<T>): Promise<T> {
    this.#trace = uris;
    try {
      return await work();
    } finally {
      this.#trace = undefined;
    }
  }

  override kindAt(uri: string): EntryKind | undefined {
    const kind = super.kindAt(uri);
    this.#kinds.set(uri, kind);
    this.watch(parentOf(uri));
    return kind;
  }

  override readText(uri: string): FileText {
    this.#noteRead(uri);
    return super.readText(uri);
  }

  /** What is on disk below a buffer. */
  savedText(uri: string): FileText | undefined {
    return this.disk.kindAt(uri) === "file" ? this.disk.readText(uri) : undefined;
  }

  override list(folder: string): FolderEntry[] | { reason: string } {
    this.watch(folder);
    this.#trace?.add(folder);
    const entries = super.list(folder);
    if (Array.isArray(entries)) this.#listings.set(folder, new Set(entries.map(({ name }) => childOf(folder, name))));
    return entries;
  }

  /** What it means for the files that were looked at, if something happened on disk at a URI. */
  changesAt(uri: string): FileChange[] {
    const kind = this.disk.kindAt(uri);
    const entry = [...ancestorsOf(uri)].find((step) => this.#listings.has(parentOf(step)));
    const wasListed = entry !== undefined && this.#listings.get(parentOf(entry))!.has(entry);
    const isStructural =
      (this.#kinds.has(uri) && this.#kinds.get(uri) !== kind) ||
      (entry !== undefined && wasListed !== (this.disk.kindAt(entry) !== undefined));
    if (kind === "file" || !(isStructural || this.#listings.has(uri)))
      return isStructural || this.#read.has(uri) ? [{ uri, isStructural }] : [];
    // One event stands for all the files of a folder that is moved or removed.
    const below = [...this.#read, ...this.#kinds.keys()].filter((known) => isWithin(uri, known));
    return [...new Set([uri, ...below])].map((each) => ({ uri: each, isStructural: true }));
  }

  #noteRead(uri: string): void {
    this.#read.add(uri);
    this.#trace?.add(uri);
    this.watch(parentOf(uri));
  }
}

import fs from "node:fs";
import { childOf, isWithin } from "../text/index.js";
import { pathOf } from "./paths.js";

/** The system has a limit on watches, which other programs share. */
const MOST_FOLDERS = 8192;

/** Tells of changes to the entries of single folders. It keeps no process alive. */
export class FolderWatcher {
  readonly #watchers = new Map<string, fs.FSWatcher>();

  constructor(private readonly onChange: (uri: string) => void) {}

  /** A folder that can't be watched is passed over. */
  add(folder: string): void {
    if (this.#watchers.has(folder) || this.#watchers.size >= MOST_FOLDERS) return;
    const path = pathOf(folder);
    if (path === undefined || !fs.existsSync(path)) return;
    try {
      const watcher = fs.watch(path, { persistent: false }, (event, name) => this.#heard(event, folder, name));
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#remove(folder)),
      );
    } catch {
      // The folder is locked, or the system's limit is reached.
    }
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
    this.#watchers.clear();
  }

  #heard(event: fs.WatchEventType, folder: string, name: string | null): void {
    const uri = name === null ? folder : childOf(folder, name);
    // A watch stays with a folder that is moved or removed, and would miss a new one of that name.
    if (event === "rename" && this.#watchers.has(uri)) this.#remove(uri);
    this.onChange(uri);
  }

  #remove(top: string): void {
    for (const [folder, watcher] of this.#watchers) {
      if (!isWithin(top, folder)) continue;
      watcher.close();
      this.#watchers.delete(folder);
    }
  }
}

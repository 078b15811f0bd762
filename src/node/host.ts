import fs from "node:fs";
import type { Log } from "../diagnostic/index.js";
import { ReadFailure, type Chunks, type EntryKind, type Host } from "../workspace/host.js";
import { cacheFolderOf } from "./cache-folder.js";
import { mayTrack, trackedDespiteIgnore } from "./git.js";
import { pathOf, uriOf } from "./paths.js";
import { readText, realPathOf, reasonOf, statOf, withBytes } from "./read.js";
import type { Io } from "./stdio.js";
import { timebox } from "./timebox.js";
import { VERSION } from "./version.js";
import { replaceFiles, whyReadOnly } from "./write.js";

const kindOf = (entry: fs.Dirent | fs.Stats): EntryKind =>
  entry.isFile() ? "file" : entry.isDirectory() ? "folder" : "other";

/** No file has an empty path, so a URI that names none is simply not found. */
const fileAt = (uri: string): string => pathOf(uri) ?? "";

async function* failingPlainly(open: () => Chunks | Promise<Chunks>): Chunks {
  try {
    yield* await open();
  } catch (error) {
    throw error instanceof Error && "errno" in error ? new ReadFailure(reasonOf(error)) : error;
  }
}

/** The files, the network and the modules of this machine. */
export function nodeHost(io: Pick<Io, "env" | "stdin" | "shield">, log: Log): Host {
  return {
    timebox,
    log,
    isLocal: (uri) => pathOf(uri) !== undefined,
    kindAt(uri) {
      const stats = statOf(fileAt(uri));
      return stats && kindOf(stats);
    },
    whyAbsent(uri) {
      try {
        return void fs.statSync(fileAt(uri));
      } catch (error) {
        return (error as NodeJS.ErrnoException).code === "EACCES" ? undefined : reasonOf(error);
      }
    },
    realUriOf(uri) {
      const file = fileAt(uri);
      const real = realPathOf(file);
      return real === file ? uri : uriOf(real);
    },
    list(folder) {
      try {
        const entries = fs.readdirSync(fileAt(folder), { withFileTypes: true });
        return entries.map((entry) => ({ name: entry.name, kind: entry.isSymbolicLink() ? "link" : kindOf(entry) }));
      } catch (error) {
        return { reason: reasonOf(error) };
      }
    },
    readText: (uri, sieve) => readText(fileAt(uri), sieve),
    withBytes: (uri, use) => withBytes(fileAt(uri), use),
    stream: (uri) => failingPlainly(() => fs.createReadStream(fileAt(uri))),
    stdin: () => io.stdin(),
    gunzip: (chunks) => failingPlainly(async () => (await import("./gunzip.js")).gunzipped(chunks)),
    whyReadOnly: (uri) => whyReadOnly(fileAt(uri)),
    replace: replaceFiles,
    async fetcher({ cache, ...settings }) {
      const { Fetcher } = await import("./http/index.js");
      const fetcher = new Fetcher({
        ...settings,
        cacheFolder: cache === undefined ? cacheFolderOf("http", io.env) : cache === false ? undefined : pathOf(cache),
        env: io.env,
        userAgent: `jsonschema-tidy/${VERSION}`,
        log: (line) => log.verbose(line),
        warn: (message) => log.warn(message),
      });
      return (uri, from) => fetcher.load(uri, from);
    },
    trackedDespiteIgnore: (root) => trackedDespiteIgnore(fileAt(root), io.env),
    mayTrack: (root, name) => mayTrack(fileAt(root), name),
    async importModule(name, folder) {
      await io.shield?.((message) => log.warn(message));
      return (await import("./modules.js")).importPlugin(name, folder);
    },
    async prettierOptionsOf(uri, mayRunCode) {
      if (mayRunCode) await io.shield?.((message) => log.warn(message));
      return (await import("./prettier.js")).prettierOptionsOf(fileAt(uri), mayRunCode);
    },
  };
}

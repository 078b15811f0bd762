import type { Log } from "../diagnostic/index.js";
import type { JsonValue } from "../json/index.js";
import type { Timebox } from "../regex/matcher.js";
import type { Source } from "../syntax/index.js";
import type { FileText, Sieve } from "./file-text.js";
import type { HostRules } from "./remote/hosts.js";

/** As Node's `Buffer` has them. */
export interface Bytes extends ArrayLike<number> {
  indexOf(sought: string | number, from: number): number;
  toString(encoding: "utf8", start: number, end: number): string;
}

export type Chunks = AsyncIterable<Uint8Array>;

/** `other` is a pipe, a device or a socket. */
export type EntryKind = "file" | "folder" | "other";

export interface FolderEntry {
  name: string;
  kind: EntryKind | "link";
}

/** What a stream of a host throws. Its message is the reason, as in "permission denied". */
export class ReadFailure extends Error {}

export interface Replacement {
  uri: string;
  /** What the file held when it was read. Without it, whatever is there is replaced, or the file is created. */
  before?: Uint8Array | undefined;
  after: Uint8Array;
}

export interface WriteFailure {
  uri: string;
  reason: string;
}

export interface FetchSettings {
  headers: Readonly<Record<string, string>>;
  /** If there are any, they get `headers`, whoever refers to them, and no other origin does. */
  headerOrigins: readonly string[];
  timeoutMs: number;
  retries: number;
  maxBytes: number;
  maxDocuments: number;
  /** A folder's URI, or `false` for no cache. By default the host chooses. */
  cache: string | false | undefined;
  /** The rules for what a local file, or the user, asks for and for all that this leads to. */
  hostRulesOf: (from: string | undefined) => readonly HostRules[];
}

/** Fetches the document that `from` calls `uri`. It comes under the URI that its redirects end at. */
export type Fetch = (
  uri: string,
  from: string | undefined,
) => Promise<{ uri: string; value: JsonValue; source?: Source } | { reason: string }>;

/** All contact with the world outside. Everything is named by URI. */
export interface Host {
  /** Whether a URI names a place among this host's files, even if nothing is there. */
  isLocal(uri: string): boolean;
  /** What is there, through links. Nothing if it can't be reached. */
  kindAt(uri: string): EntryKind | undefined;
  /** Why nothing is there, as in "no such file". Nothing if something is, or may be behind a locked folder. */
  whyAbsent(uri: string): string | undefined;
  /** The URI without links, or itself if they can't be followed. */
  realUriOf(uri: string): string;
  list(folder: string): FolderEntry[] | { reason: string };
  /** With a sieve, it may leave out lines of a large file: never the first, nor those close to any that matter. */
  readText(uri: string, sieve?: Sieve): FileText;
  /** Lends a file's bytes, if that is quicker than reading its text. They are good until `use` returns. */
  withBytes?<T>(uri: string, use: (bytes: Bytes) => T): T | undefined;
  stream(uri: string): Chunks;
  stdin(): Chunks;
  gunzip(chunks: Chunks): Chunks;
  /** Why a file can't be replaced, if that shows beforehand. */
  whyReadOnly(uri: string): string | undefined;
  /** Replaces each group of files all or none, and answers with what stopped each one. */
  replace(groups: readonly (readonly Replacement[])[]): Promise<(WriteFailure | undefined)[]>;
  /** One fetcher serves a run, and keeps its limits. A host without a network has none. */
  fetcher?(settings: FetchSettings): Promise<Fetch>;
  /** The paths, from a repository's root, that Git tracks although an ignore file names them. */
  trackedDespiteIgnore?(root: string): string[] | { reason: string };
  /** False if Git surely tracks nothing at or below such a path. It is quicker than asking for all. */
  mayTrack?(root: string, path: string): boolean;
  /** What the project's Prettier configuration says about a file. It throws if that is a script and may not run. */
  prettierOptionsOf?(uri: string, mayRunCode: boolean): Promise<Record<string, unknown>>;
  /** Runs a plugin's module, by its URI or by a name that is looked up from `folder`, and answers with its exports. */
  importModule?(name: string, folder: string): Promise<unknown>;
  timebox: Timebox;
  log: Log;
}

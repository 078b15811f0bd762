import fs from "node:fs";
import { LIMITS } from "../json/index.js";
import {
  decode,
  decodeLossily,
  formatOf,
  loadSyntax,
  SyntaxFault,
  type Encoding,
  type SchemaFormat,
  type Source,
} from "../syntax/index.js";

/** A file's text. With a `fault`, it is as much as could be made out, and must never be written back. */
export interface FileText {
  text: string;
  encoding: Encoding;
  fault?: SyntaxFault;
  /** The system refused to open or read it. */
  isUnreadable?: boolean;
}

export interface ParsedFile extends FileText {
  format: SchemaFormat;
  parsed: Source | SyntaxFault;
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its name is too long",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it would pass the limit on file size",
  EROFS: "the file system is read-only",
};

/** What a system error means, without the call and the path. */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return REASONS[code ?? ""] ?? message;
}

/** What is at a path, through links. Nothing if it can't be reached. */
export function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path without links, or itself if they can't be followed. */
export function realPathOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

const START = { start: 0, end: 0 };
/** Enough of an oversized file to tell what it is. */
const SAMPLE_BYTES = 64 * 1024;

export function unreadable(what: "file" | "folder", error: unknown): FileText {
  // Node lists such a name with replacement characters, and then can't find it.
  const { code, path } = error as NodeJS.ErrnoException;
  const reason = code === "ENOENT" && path?.includes("\uFFFD") ? "its name is not valid UTF-8" : reasonOf(error);
  const fault = new SyntaxFault(`the ${what} can't be read: ${reason}`, START);
  return { text: "", encoding: "utf-8", fault, isUnreadable: true };
}

function oversized(start: Uint8Array): FileText {
  const message = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
  const fault = new SyntaxFault(message, START, "split it, or skip it with `--ignore`");
  return { text: decodeLossily(start.subarray(0, SAMPLE_BYTES)), encoding: "utf-8", fault };
}

export function textOf(bytes: Uint8Array): FileText {
  if (bytes.length > LIMITS.fileBytes) return oversized(bytes);
  const decoded = decode(bytes);
  return decoded instanceof SyntaxFault ? { text: decodeLossily(bytes), encoding: "utf-8", fault: decoded } : decoded;
}

/** Reads to the end, or to just past `most` bytes: a pipe or a device has no size to ask for. */
function readUpTo(fd: number, most: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= most;) {
    const chunk = Buffer.allocUnsafe(SAMPLE_BYTES);
    const count = fs.readSync(fd, chunk);
    if (count === 0) break;
    chunks.push(chunk.subarray(0, count));
    size += count;
  }
  return Buffer.concat(chunks);
}

export function readText(path: string): FileText {
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, "r");
    const stats = fs.fstatSync(fd);
    if (stats.size > LIMITS.fileBytes) return oversized(readUpTo(fd, SAMPLE_BYTES));
    return textOf(stats.isFile() ? fs.readFileSync(fd) : readUpTo(fd, LIMITS.fileBytes));
  } catch (error) {
    return unreadable("file", error);
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** Parses JSON, JSONC or YAML, whichever the name or the text says. */
export async function parseText(name: string, file: FileText): Promise<ParsedFile> {
  const format = formatOf(name, file.text);
  return { ...file, format, parsed: file.fault ?? (await loadSyntax(format)).parse(file.text) };
}

import fs from "node:fs";
import { LIMITS } from "../json/index.js";
import { oversized, SAMPLE_BYTES, textOf, unreadable, type FileText } from "../workspace/file-text.js";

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
  const { code, message, path } = error as NodeJS.ErrnoException;
  // Node lists such a name with replacement characters, and then can't find it.
  if (code === "ENOENT" && path?.includes("\uFFFD")) return "its name is not valid UTF-8";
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

/** Reading one file after another into the same buffer spares the system from handing out fresh memory for each. */
const SHARED_BYTES = 2 * 1024 * 1024;
let shared: Buffer | undefined;

/** The bytes are good until the next call. Nothing if the file isn't of the size that the system gave. */
function readSmall(fd: number, size: number): Uint8Array | undefined {
  if (size >= SHARED_BYTES) return undefined;
  shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES);
  return fs.readSync(fd, shared, 0, size + 1, 0) === size ? shared.subarray(0, size) : undefined;
}

export function readText(path: string): FileText {
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, "r");
    const stats = fs.fstatSync(fd);
    if (stats.size > LIMITS.fileBytes) return oversized(readUpTo(fd, SAMPLE_BYTES));
    return textOf(stats.isFile() ? (readSmall(fd, stats.size) ?? fs.readFileSync(fd)) : readUpTo(fd, LIMITS.fileBytes));
  } catch (error) {
    return unreadable("file", reasonOf(error));
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

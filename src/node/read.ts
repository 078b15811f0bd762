import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import { LIMITS } from "../json/index.js";
import { oversized, SAMPLE_BYTES, textOf, unreadable, type FileText, type Sieve } from "../workspace/file-text.js";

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
const SHARED_BYTES = 4 * 1024 * 1024;
let shared: Buffer | undefined;

const LINE_FEED = 0x0a;
const PIECE_BYTES = 8 * 1024;

/**
 * The bytes are good until the next call. They are a text if the opening is all that a sieve needs. Nothing for a larger
 * file, or for a pipe, which has no positions to read at.
 */
function readSmall(fd: number, sieve?: Sieve): Buffer | string | undefined {
  // Windows reads from a pipe whatever the position.
  if (process.platform === "win32") return undefined;
  shared ??= Buffer.allocUnsafeSlow(SHARED_BYTES);
  try {
    let size = sieve ? fs.readSync(fd, shared, 0, PIECE_BYTES, 0) : 0;
    if (size === PIECE_BYTES) {
      const opening = shared.toString("utf8", 0, shared.lastIndexOf(LINE_FEED, size - 1) + 1);
      if (sieve!.isToldBy(opening)) return opening;
    }
    for (let count; size < SHARED_BYTES; size += count) {
      if ((count = fs.readSync(fd, shared, size, SHARED_BYTES - size, size)) === 0) return shared.subarray(0, size);
    }
  } catch {
    // Any other error comes again.
  }
  return undefined;
}

/** A sieve also sees so much of the next piece, for what goes on over the end of a line. */
const OVERLAP = 512;

/** A large string costs several times as much for each byte as small ones, which die young. */
function sifted(bytes: Buffer, sieve: Sieve): FileText | undefined {
  if (bytes.length < 6 * PIECE_BYTES || bytes.subarray(0, 4 * PIECE_BYTES).includes(0) || !isUtf8(bytes))
    return undefined;
  const runs = [{ start: 0, end: 0 }];
  let matteredBefore = true;
  let kept = 0;
  for (let start = 0, end; start < bytes.length; start = end) {
    end = bytes.indexOf(LINE_FEED, start + PIECE_BYTES) + 1 || bytes.length;
    const matters = sieve.matter(bytes.toString("latin1", Math.max(start - 1, 0), end + OVERLAP));
    if (matters || matteredBefore) {
      // The whole text then costs little more.
      if (2 * (kept += end - start) > bytes.length) return undefined;
      if (runs.at(-1)!.end === start) runs.at(-1)!.end = end;
      else runs.push({ start, end });
    }
    matteredBefore = matters;
  }
  const texts = runs.map(({ start, end }) => bytes.toString("utf8", start, end));
  return { text: texts.join(""), encoding: "utf-8", firstGap: texts[0]!.length };
}

export function readText(path: string, sieve?: Sieve): FileText {
  let fd: number | undefined;
  try {
    fd = fs.openSync(path, "r");
    let bytes = readSmall(fd, sieve);
    if (typeof bytes === "string") return { text: bytes, encoding: "utf-8", firstGap: bytes.length };
    if (!bytes) {
      const stats = fs.fstatSync(fd);
      if (stats.size > LIMITS.fileBytes) return oversized(readUpTo(fd, SAMPLE_BYTES));
      if (!stats.isFile()) return textOf(readUpTo(fd, LIMITS.fileBytes));
      bytes = fs.readFileSync(fd);
    }
    return (sieve && sifted(bytes, sieve)) ?? textOf(bytes);
  } catch (error) {
    return unreadable("file", reasonOf(error));
  } finally {
    if (fd !== undefined) fs.closeSync(fd);
  }
}

/** Nothing for a file that is large or can't be read, which is for `readText` to deal with. */
export function withBytes<T>(path: string, use: (bytes: Buffer) => T): T | undefined {
  let fd: number;
  try {
    fd = fs.openSync(path, "r");
  } catch {
    return undefined;
  }
  const bytes = readSmall(fd);
  fs.closeSync(fd);
  return typeof bytes === "object" ? use(bytes) : undefined;
}
